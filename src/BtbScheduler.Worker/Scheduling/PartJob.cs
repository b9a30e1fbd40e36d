using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Records.Storage;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>One part of a large evaluation. All that it needs is in the store, so any worker can run it.</summary>
internal sealed class PartJob(WorkerOptions options, ILogger<PartJob> logger) : IJob
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    /// <summary>Makes a job of each part of a run, and waits for their results.</summary>
    public static PartRunner Helpers(IScheduler scheduler, Store store, long run, TimeProvider clock)
    {
        long count = 0;
        return (tasks, cancellation) =>
            tasks.Select(task => Hand(task, cancellation)).ToArray().Select(part => Await(part, cancellation));

        long Hand(byte[] task, CancellationToken cancellation)
        {
            store.Parts.Add(run, ++count, task);
            IJobDetail job = JobBuilder
                .Create<PartJob>()
                .WithIdentity($"{run}-{count}", QuartzSetup.Parts)
                .RequestRecovery()
                .Build();
            ITrigger trigger = TriggerBuilder
                .Create(clock)
                .WithIdentity($"{run}-{count}", QuartzSetup.Parts)
                .WithExecutionGroup(QuartzSetup.Parts)
                .StartNow()
                .Build();
            scheduler
                .ScheduleJob(job, trigger, ScheduleJobOptions.Replacing, cancellation)
                .AsTask()
                .GetAwaiter()
                .GetResult();
            return count;
        }

        byte[] Await(long part, CancellationToken cancellation)
        {
            byte[]? result;
            while ((result = store.Parts.ResultOf(run, part)) is null)
            {
                Task.Delay(BetweenLooks, cancellation).GetAwaiter().GetResult();
            }

            return result.Length > 0
                ? result
                : throw new IOException(
                    $"part {part} of the evaluation failed. See each worker's log, and check that all have one version."
                );
        }
    }

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default) =>
        await Outage.RideOutAsync(
            context,
            logger,
            () => Run(Array.ConvertAll(context.JobDetail.Key.Name.Split('-'), long.Parse), cancellationToken),
            cancellationToken
        );

    private void Run(long[] key, CancellationToken cancellation)
    {
        (long run, long part) = (key[0], key[1]);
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
