using System.Data.Common;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Alerts;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Nights;

/// <summary>One night's runs, and the error of each that failed.</summary>
public sealed record NightResult(IReadOnlyList<Run> Runs, IReadOnlyList<Exception> Failures)
{
    /// <summary>Whether any list missed a target. Its run has still succeeded.</summary>
    public bool MissedTarget { get; init; }
}

/// <summary>Why the schedule has called.</summary>
internal enum Call
{
    /// <summary>A night has come, or has been missed.</summary>
    Due,

    /// <summary>An earlier call was cut short, perhaps before or after its run.</summary>
    Again,

    /// <summary>Only to finish a run that was cut short.</summary>
    Unfinished,
}

/// <summary>Sees that a plan's runs never overlap, that each night is done once, and that every run ends on record.</summary>
internal sealed class Night(WorkerOptions options, TimeProvider clock, ILogger<Night> logger)
{
    public (Run Run, Exception? Failure) RunNow(Plan plan, DateTimeOffset now, CancellationToken cancellation) =>
        InTurn(plan, (store, _) => Attempt(store, plan, now, helpers: null, cancellation), cancellation);

    /// <param name="plan">The plan.</param>
    /// <param name="night">The latest time on its schedule.</param>
    /// <param name="call">Why.</param>
    /// <param name="helpers">Gives those for the run with an id; null where there are none.</param>
    /// <param name="cancellation">Stops the work, and marks the run as failed.</param>
    /// <exception cref="IOException">The store has gone away, and the run is still open.</exception>
    public void RunIfOwed(
        Plan plan,
        DateTimeOffset night,
        Call call,
        Func<Store, long, PartRunner>? helpers,
        CancellationToken cancellation
    ) =>
        InTurn(
            plan,
            (store, last) =>
            {
                bool wasCutShort = last is { Message: RunLog.Interrupted };
                night = wasCutShort && call != Call.Due ? Timestamp.Read(last!.ScheduledFor) : night;
                bool isDone =
                    store.Runs.HasSucceeded(night, plan.Name)
                    || (!wasCutShort && (call == Call.Unfinished || last?.ScheduledFor == Timestamp.Write(night)));
                return isDone ? default : Attempt(store, plan, night, helpers, cancellation);
            },
            cancellation
        );

    private T InTurn<T>(Plan plan, Func<Store, Run?, T> work, CancellationToken cancellation)
    {
        using var store = Store.OpenOrCreate(options.Database);
        using IDisposable noRestore = store.Lock(RunLog.Lock, shared: true, cancellation);
        using IDisposable turn = store.Lock($"plan-{plan.FileName}", shared: false, cancellation);
        if (store.Runs.Latest(1, plan.Name) is [{ Status: Run.Running } killed])
        {
            Alarm(store, plan).RunFailed(killed, RunLog.Interrupted, unexpected: null);
            store.Runs.FailUnfinished(plan.Name);
            store.Parts.Sweep();
        }

        return work(store, store.Runs.Latest(1, plan.Name) is [var last] ? last : null);
    }

    private Alarm Alarm(Store store, Plan plan) => new(store, plan.Name, options, clock, logger);

    private (Run, Exception?) Attempt(
        Store store,
        Plan plan,
        DateTimeOffset night,
        Func<Store, long, PartRunner>? helpers,
        CancellationToken cancellation
    )
    {
        Run run = store.Runs.Start(night, plan.Name, plan.RuleSet, plan.Source, clock.GetUtcNow());
        logger.Began(run.RunId, plan.Name, run.ScheduledFor);
        var work = new PlanRun(options, plan, store, Alarm(store, plan), clock, logger)
        {
            Helpers = helpers?.Invoke(store, run.RunId),
        };
        Exception? failure = null;
        try
        {
            work.Do(run, cancellation);
        }
        catch (Exception error) when (!store.IsConnected)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new IOException($"the connection to {store.Address} was lost in run {run.RunId}.", error);
        }
        catch (Exception error) when (cancellation.IsCancellationRequested || error is SchedulerException)
        {
            // A schedule that is stopping, or has lost its server, takes no parts. Neither is the plan's fault.
            store.Runs.FailUnfinished(plan.Name);
            store.Parts.Sweep();
            cancellation.ThrowIfCancellationRequested();
            throw new IOException($"the parts of run {run.RunId} could not be scheduled.", error);
        }
        catch (Exception error)
        {
            bool expected =
                (failure = error) is BadInputException or IOException or UnauthorizedAccessException or DbException;
            Alarm(store, plan).RunFailed(run, error.Message, expected ? null : error);
            store.Runs.Fail(run.RunId, $"{error.Message} {work.Warnings}".Trim(), clock.GetUtcNow());
        }

        store.Parts.Sweep();
        if (options.KeepRuns is { } kept)
        {
            store.Runs.Prune(clock.GetUtcNow() - kept);
        }

        return (store.Runs.Latest(1, plan.Name)[0], failure);
    }
}
