using BtbScheduler.Application.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Logging;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>Brings the jobs in Quartz's store into line with the plans, before the scheduler starts.</summary>
internal sealed class NightlySchedule(
    ISchedulerFactory schedulers,
    WorkerOptions options,
    IReadOnlyList<NightlyPlan> plans,
    TimeProvider clock,
    ILogger<NightlySchedule> logger
) : IHostedService
{
    /// <summary>Stores of format 3 and before have one job for all rule sets.</summary>
    private static readonly JobKey OneForAll = new("night");

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        // Workers that start together would each create Quartz's tables.
        using var store = Store.OpenExisting(options.Database);
        using IDisposable turn = store.Lock("schedule", shared: false, cancellationToken);
        IScheduler scheduler = await schedulers.GetScheduler(cancellationToken);
        ITrigger? inherited = await scheduler.GetTrigger(new TriggerKey("nightly"), cancellationToken);
        foreach (NightlyPlan plan in plans)
        {
            DateTimeOffset? next = await KeepAsync(scheduler, plan, inherited, cancellationToken);
            logger.Scheduled(plan.Name, plan.Cron.CronExpressionString, plan.Cron.TimeZone.Id, next);
            Run? last = store.Runs.Latest(1, plan.Name).SingleOrDefault();
            bool wasCutShort = last?.Status == Run.Running || last?.Message == RunLog.Interrupted;
            if (wasCutShort)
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

    /// <summary>Keeps a plan's trigger if its schedule is unchanged, and otherwise replaces it.</summary>
    /// <returns>The time of its next night.</returns>
    private async Task<DateTimeOffset?> KeepAsync(
        IScheduler scheduler,
        NightlyPlan plan,
        ITrigger? inherited,
        CancellationToken cancellation
    )
    {
        var key = new TriggerKey(plan.FileName, QuartzSetup.Plans);
        DateTimeOffset now = clock.GetUtcNow();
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
        DateTimeOffset? wasNext = (stored ?? inherited)?.NextFireTimeUtc;
        bool isOwed = wasNext is not null && wasNext < now;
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
