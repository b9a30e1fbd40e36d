using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Nights;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>Brings the jobs in Quartz's store into line with the plans, before the scheduler starts.</summary>
internal sealed class NightlySchedule(
    ISchedulerFactory schedulers,
    WorkerOptions options,
    IReadOnlyList<Plan> plans,
    TimeProvider clock,
    ILogger<NightlySchedule> logger
) : IHostedService
{
    /// <summary>Stores of format 3 and before have one job for all rule sets.</summary>
    private static readonly JobKey OneForAll = new("night");

    /// <exception cref="FormatException">The text is no schedule.</exception>
    public static CronExpression Parse(string text)
    {
        CronFormat format =
            text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 5 ? CronFormat.Unix : CronFormat.Quartz;
        return CronExpression.TryParse(text, format, out CronExpression? cron)
            ? cron
            : throw new FormatException(
                $"{Wording.Quote(text)} is not a schedule. For 04:30 each night, give \"30 4 * * *\"."
            );
    }

    /// <exception cref="BadInputException">The cron is no schedule, or never comes.</exception>
    public static CronExpression Of(WorkerOptions plan, TimeProvider clock)
    {
        try
        {
            return
                Parse(plan.Cron).WithTimeZone(plan.TimeZone ?? clock.LocalTimeZone) is var cron
                && cron.GetNextValidTimeAfter(clock.GetUtcNow()) is not null
                ? cron
                : throw new FormatException($"{Wording.Quote(plan.Cron)} never comes. Check its day and year.");
        }
        catch (FormatException error)
        {
            throw new BadInputException($"--cron: {error.Message}", error);
        }
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        // Workers that start together would each create Quartz's tables.
        using var store = Store.OpenExisting(options.Database);
        using IDisposable turn = store.Lock("schedule", shared: false, cancellationToken);
        IScheduler scheduler = await schedulers.GetScheduler(cancellationToken);
        ITrigger? inherited = await scheduler.GetTrigger(new TriggerKey("nightly"), cancellationToken);
        foreach (Plan plan in plans)
        {
            DateTimeOffset? next = await KeepAsync(scheduler, plan, inherited, cancellationToken);
            logger.Scheduled(plan.Name, plan.Cron.CronExpressionString, plan.Cron.TimeZone.Id, next);
            if (store.Runs.Latest(1, plan.Name) is [{ Status: Run.Running } or { Message: RunLog.Interrupted }])
            {
                await scheduler.ScheduleJob(
                    NightJob.ToFinish(plan, clock),
                    ScheduleJobOptions.Replacing,
                    cancellationToken
                );
            }
        }

        IEnumerable<JobKey> stored = await scheduler.GetJobKeys(
            GroupMatcher<JobKey>.GroupEquals(QuartzSetup.Plans),
            cancellationToken
        );
        foreach (JobKey gone in stored.Except(plans.Select(NightJob.KeyOf)).Append(OneForAll))
        {
            await scheduler.DeleteJob(gone, cancellationToken);
        }

        await AlertJob.KeepAsync(scheduler, wanted: options.Webhook is not null, clock, cancellationToken);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private async Task<DateTimeOffset?> KeepAsync(
        IScheduler scheduler,
        Plan plan,
        ITrigger? inherited,
        CancellationToken cancellation
    )
    {
        (var key, DateTimeOffset now) = (new TriggerKey(plan.FileName, QuartzSetup.Plans), clock.GetUtcNow());
        ITrigger? stored = await scheduler.GetTrigger(key, cancellation);
        if (
            stored is ICronTrigger kept
            && kept.CronExpressionString == plan.Cron.CronExpressionString
            && kept.TimeZone.Id == plan.Cron.TimeZone.Id
        )
        {
            return kept.NextFireTimeUtc;
        }

        // A new trigger would forget a night that the old one was still owed.
        bool isOwed = (stored ?? inherited)?.NextFireTimeUtc < now;
        ITrigger trigger = TriggerBuilder
            .Create(clock)
            .WithIdentity(key)
            .WithExecutionGroup(QuartzSetup.Plans)
            .WithCronSchedule(
                CronScheduleBuilder
                    .Create(plan.Cron)
                    .WithMisfireInstruction(CronTriggerMisfireInstruction.FireAndProceed)
            )
            .Build();
        await scheduler.ScheduleJob(
            JobBuilder.Create<NightJob>().WithIdentity(NightJob.KeyOf(plan)).RequestRecovery().Build(),
            trigger,
            ScheduleJobOptions.Replacing,
            cancellation
        );
        if (isOwed)
        {
            await scheduler.TriggerJob(NightJob.KeyOf(plan), cancellationToken: cancellation);
        }

        return plan.Cron.GetNextValidTimeAfter(now);
    }
}
