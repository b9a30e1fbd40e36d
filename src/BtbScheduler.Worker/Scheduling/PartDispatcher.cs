using BtbScheduler.Records.Storage;
using Quartz;

namespace BtbScheduler.Worker.Scheduling;

/// <summary>Hands the parts of one run's evaluation to the cluster, and waits for their results.</summary>
internal sealed class PartDispatcher(IScheduler scheduler, Store store, long run, TimeProvider clock)
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    private long partsHandedOut;

    /// <summary>Every part is handed out at once. Each result is waited for only when it is read.</summary>
    public IEnumerable<byte[]> Run(IEnumerable<byte[]> tasks, CancellationToken cancellation)
    {
        List<long> parts = [];
        foreach (byte[] task in tasks)
        {
            partsHandedOut++;
            HandOut(partsHandedOut, task, cancellation);
            parts.Add(partsHandedOut);
        }

        return parts.Select(part => AwaitResult(part, cancellation));
    }

    private void HandOut(long part, byte[] task, CancellationToken cancellation)
    {
        store.Parts.Add(run, part, task);
        string name = PartJob.NameOf(run, part);
        IJobDetail job = JobBuilder.Create<PartJob>().WithIdentity(name, QuartzSetup.Parts).RequestRecovery().Build();
        ITrigger trigger = TriggerBuilder
            .Create(clock)
            .WithIdentity(name, QuartzSetup.Parts)
            .WithExecutionGroup(QuartzSetup.Parts)
            .StartNow()
            .Build();
        scheduler
            .ScheduleJob(job, trigger, ScheduleJobOptions.Replacing, cancellation)
            .AsTask()
            .GetAwaiter()
            .GetResult();
    }

    private byte[] AwaitResult(long part, CancellationToken cancellation)
    {
        byte[]? result = store.Parts.ResultOf(run, part);
        while (result is null)
        {
            Task.Delay(BetweenLooks, cancellation).GetAwaiter().GetResult();
            result = store.Parts.ResultOf(run, part);
        }

        if (result.Length == 0)
        {
            throw new IOException(
                $"part {part} of the evaluation failed. See each worker's log, and check that all have one version."
            );
        }

        return result;
    }
}
