using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Nights;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>One plan's job. Stores record the jobs' types by name: each must keep its name and namespace.</summary>
[DisallowConcurrentExecution]
internal sealed class NightJob(
    Night night,
    WorkerOptions options,
    IReadOnlyList<Plan> plans,
    TimeProvider clock,
    ILogger<NightJob> logger
) : IJob
{
    private const string Unfinished = "unfinished";

    public static JobKey KeyOf(Plan plan) => new(plan.FileName, QuartzSetup.Plans);

    /// <summary>For a run that Quartz does not know of: one of <c>--once</c>, or of a restored store.</summary>
    public static ITrigger ToFinish(Plan plan, TimeProvider clock) =>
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
                $"the plan {context.JobDetail.Key.Name} is due, and is not in this worker's settings. Give all workers the same plans."
            );
            return;
        }

        // However late or often Quartz calls, the night is the latest on the schedule, and the store knows whether it is done.
        DateTimeOffset now = new[] { clock.GetUtcNow(), context.ScheduledFireTimeUtc ?? default }.Max();
        DateTimeOffset due = plan.Cron.GetPreviousValidTimeBefore(
            DateTimeOffset.FromUnixTimeSeconds(now.ToUnixTimeSeconds() + 1)
        ) ?? now;
        Call call =
            context.MergedJobDataMap.ContainsKey(Unfinished) ? Call.Unfinished
            : context.Recovering || context.RefireCount > 0 ? Call.Again
            : Call.Due;
        await Outage.RideOutAsync(
            context,
            logger,
            () =>
                night.RunIfOwed(
                    plan,
                    due,
                    call,
                    StoreAddress.IsServer(options.Database)
                        ? (store, run) => PartJob.Helpers(context.Scheduler, store, run, clock)
                        : null,
                    cancellationToken
                ),
            cancellationToken
        );
        if (options.Webhook is not null)
        {
            await context.Scheduler.TriggerJob(AlertJob.Key, cancellationToken: cancellationToken);
        }
    }
}
