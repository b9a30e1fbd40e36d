using BtbScheduler.Rules.Input;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>Puts the nightly job in Quartz's store before the scheduler starts.</summary>
internal sealed class NightlySchedule(
    ISchedulerFactory schedulers, CronExpression cron, TimeProvider clock, ILogger<NightlySchedule> logger)
    : IHostedService
{
    private static readonly TriggerKey Key = new("nightly");

    /// <exception cref="BadInputException">The text is no schedule.</exception>
    public static CronExpression Parse(string text)
    {
        CronFormat format = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 5 ? CronFormat.Unix : CronFormat.Quartz;
        return CronExpression.TryParse(text, format, out CronExpression? cron)
            ? cron
            : throw new BadInputException($"--cron {Wording.Quote(text)} is not a schedule. For 04:30 each night, give \"30 4 * * *\".");
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        IScheduler scheduler = await schedulers.GetScheduler(cancellationToken);
        ITrigger? stored = await scheduler.GetTrigger(Key, cancellationToken);

        // Replacing an unchanged trigger would forget a night that was missed while the worker was down.
        if (stored is not ICronTrigger kept
            || kept.CronExpressionString != cron.CronExpressionString
            || kept.TimeZone.Id != cron.TimeZone.Id)
        {
            IJobDetail job = JobBuilder.Create<NightJob>().WithIdentity("night").RequestRecovery().Build();
            ITrigger trigger = TriggerBuilder.Create(clock)
                .WithIdentity(Key)
                .WithCronSchedule(CronScheduleBuilder.Create(cron).WithMisfireInstruction(CronTriggerMisfireInstruction.FireAndProceed))
                .Build();
            await scheduler.ScheduleJob(job, trigger, ScheduleJobOptions.Replacing, cancellationToken);
            stored = await scheduler.GetTrigger(Key, cancellationToken);
        }

        logger.Scheduled(cron.CronExpressionString, stored?.NextFireTimeUtc);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
