using BtbScheduler.Application.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Logging;
using BtbScheduler.Worker.Nights;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>One plan's job. Stores record the jobs' types by name: each must keep its name and namespace.</summary>
[DisallowConcurrentExecution]
internal sealed class NightJob(
    NightRunner runner,
    WorkerOptions options,
    IReadOnlyList<NightlyPlan> plans,
    TimeProvider clock,
    ILogger<NightJob> logger
) : IJob
{
    private const string Unfinished = "unfinished";

    public static JobKey KeyOf(NightlyPlan plan) => new(plan.FileName, QuartzSetup.Plans);

    /// <summary>Finishes a run that Quartz does not know of, because --once or a restored store left it open.</summary>
    public static ITrigger ToFinish(NightlyPlan plan, TimeProvider clock) =>
        TriggerBuilder
            .Create(clock)
            .WithIdentity(plan.FileName, Unfinished)
            .ForJob(KeyOf(plan))
            .WithExecutionGroup(QuartzSetup.Plans)
            .UsingJobData(Unfinished, "yes")
            .StartNow()
            .Build();

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        if (plans.FirstOrDefault(each => KeyOf(each).Equals(context.JobDetail.Key)) is not { } plan)
        {
            logger.Warned(
                $"the plan {context.JobDetail.Key.Name} is due, and is not in this worker's settings. "
                    + "Give all workers the same plans."
            );
            return;
        }

        DateTimeOffset night = LatestNight(plan, context);
        WakeReason reason = ReasonFor(context);
        HelperFactory? helpers = null;
        if (StoreAddress.IsServer(options.Database))
        {
            helpers = (store, runId) => new PartDispatcher(context.Scheduler, store, runId, clock).Run;
        }

        await Outage.RideOutAsync(
            context,
            logger,
            () => runner.RunIfOwed(plan, night, reason, helpers, cancellationToken),
            cancellationToken
        );
        if (options.Webhook is not null)
        {
            await context.Scheduler.TriggerJob(AlertJob.Key, cancellationToken: cancellationToken);
        }
    }

    private static WakeReason ReasonFor(IJobExecutionContext context)
    {
        if (context.MergedJobDataMap.ContainsKey(Unfinished))
        {
            return WakeReason.Unfinished;
        }

        return context.Recovering || context.RefireCount > 0 ? WakeReason.Again : WakeReason.Due;
    }

    /// <summary>However late or often Quartz calls, the night to do is the latest one on the schedule.</summary>
    private DateTimeOffset LatestNight(NightlyPlan plan, IJobExecutionContext context)
    {
        DateTimeOffset now = clock.GetUtcNow();
        if (context.ScheduledFireTimeUtc is { } scheduled && scheduled > now)
        {
            now = scheduled;
        }

        // The search is for a time strictly before its start, and a night may fall in this very second.
        var nextSecond = DateTimeOffset.FromUnixTimeSeconds(now.ToUnixTimeSeconds() + 1);
        return plan.Cron.GetPreviousValidTimeBefore(nextSecond) ?? now;
    }
}
