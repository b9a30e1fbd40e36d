using BtbScheduler.Worker.Nights;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>Stores record this type by name: it must keep its name and namespace.</summary>
[DisallowConcurrentExecution]
internal sealed class NightJob(Night night) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default) =>
        await night.RunAsync(context.ScheduledFireTimeUtc ?? context.FireTimeUtc, context.Recovering, cancellationToken);
}
