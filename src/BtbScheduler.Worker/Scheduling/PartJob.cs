using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Logging;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>One part of a large evaluation. All that it needs is in the store, so any worker can run it.</summary>
internal sealed class PartJob(WorkerOptions options, ILogger<PartJob> logger) : IJob
{
    /// <summary>The job's name says which part of which run it is.</summary>
    public static string NameOf(long run, long part) => $"{run}-{part}";

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        string[] numbers = context.JobDetail.Key.Name.Split('-');
        long run = long.Parse(numbers[0], provider: null);
        long part = long.Parse(numbers[1], provider: null);
        await Outage.RideOutAsync(context, logger, () => Run(run, part, cancellationToken), cancellationToken);
    }

    private void Run(long run, long part, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(options.Database);
        if (store.Parts.TaskOf(run, part) is not { } task)
        {
            return;
        }

        logger.BeganPart(run, part);
        byte[] result = [];
        try
        {
            result = SimulationPart.Run(task, cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // An empty result fails the run, which would otherwise wait for ever.
            logger.Warned($"part {part} of run {run} failed: {error}");
        }

        store.Parts.Finish(run, part, result);
    }
}
