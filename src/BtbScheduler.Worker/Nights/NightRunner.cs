using System.Data.Common;
using BtbScheduler.Application.Nights;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Alerts;
using BtbScheduler.Worker.Logging;
using Microsoft.Extensions.Logging;
using Quartz;

namespace BtbScheduler.Worker.Nights;

/// <summary>Why the schedule has woken a plan.</summary>
internal enum WakeReason
{
    /// <summary>A night has come, or has been missed.</summary>
    Due,

    /// <summary>An earlier call was cut short, perhaps before or after its run.</summary>
    Again,

    /// <summary>Only to finish a run that was cut short.</summary>
    Unfinished,
}

/// <summary>Gives the means for other workers to take parts of one run's evaluation.</summary>
internal delegate PartRunner HelperFactory(Store store, long runId);

/// <summary>A run as it is on record, and its error if it failed.</summary>
internal sealed record RunOutcome(Run Run, Exception? Failure);

/// <summary>
/// Sees that a plan's runs never overlap, that each night is done once, and that every run ends on record.
/// </summary>
internal sealed class NightRunner(WorkerOptions options, TimeProvider clock, ILogger<NightRunner> logger)
{
    public RunOutcome RunNow(NightlyPlan plan, DateTimeOffset now, CancellationToken cancellation) =>
        InTurn(plan, store => Attempt(store, plan, now, helpers: null, cancellation), cancellation);

    /// <param name="plan">The plan.</param>
    /// <param name="night">The latest time on its schedule.</param>
    /// <param name="reason">Why the schedule has called.</param>
    /// <param name="helpers">Null where there are no other workers.</param>
    /// <param name="cancellation">Stops the work, and marks the run as failed.</param>
    /// <exception cref="IOException">The store has gone away, and the run is still open.</exception>
    public void RunIfOwed(
        NightlyPlan plan,
        DateTimeOffset night,
        WakeReason reason,
        HelperFactory? helpers,
        CancellationToken cancellation
    )
    {
        InTurn(plan, AttemptIfOwed, cancellation);

        RunOutcome? AttemptIfOwed(Store store)
        {
            DateTimeOffset? owed = NightOwed(LastRun(store, plan), night, reason);
            if (owed is null || store.Runs.HasSucceeded(owed.Value, plan.Name))
            {
                return null;
            }

            return Attempt(store, plan, owed.Value, helpers, cancellation);
        }
    }

    /// <summary>The night to run for; null if the last run has left nothing to do.</summary>
    private static DateTimeOffset? NightOwed(Run? last, DateTimeOffset night, WakeReason reason)
    {
        // The store marks a run that was cut short as failed, with this one message.
        if (last is { Message: RunLog.Interrupted })
        {
            // A new night takes the place of the one that was cut short.
            return reason == WakeReason.Due ? night : Timestamp.Read(last.ScheduledFor);
        }

        bool wasTried = last?.ScheduledFor == Timestamp.Write(night);
        return wasTried || reason == WakeReason.Unfinished ? null : night;
    }

    private static Run? LastRun(Store store, NightlyPlan plan) => store.Runs.Latest(1, plan.Name).SingleOrDefault();

    private static void MarkInterrupted(Store store, NightlyPlan plan)
    {
        store.Runs.FailUnfinished(plan.Name);
        store.Parts.Sweep();
    }

    /// <summary>Does some work on the store, while no restore and no other run of this plan can.</summary>
    private T InTurn<T>(NightlyPlan plan, Func<Store, T> work, CancellationToken cancellation)
    {
        using var store = Store.OpenOrCreate(options.Database);
        using IDisposable noRestore = store.Lock(RunLog.Lock, shared: true, cancellation);
        using IDisposable turn = store.Lock($"plan-{plan.FileName}", shared: false, cancellation);
        FailKilledRun(store, plan);
        return work(store);
    }

    /// <summary>We hold the plan's lock, so a run that still shows as running belongs to a worker that died.</summary>
    private void FailKilledRun(Store store, NightlyPlan plan)
    {
        if (LastRun(store, plan) is { Status: Run.Running } killed)
        {
            AlertsOf(store, plan).RunFailed(killed, RunLog.Interrupted, unexpected: null);
            MarkInterrupted(store, plan);
        }
    }

    private AlertRaiser AlertsOf(Store store, NightlyPlan plan) => new(store, plan.Name, options, clock, logger);

    private RunOutcome Attempt(
        Store store,
        NightlyPlan plan,
        DateTimeOffset night,
        HelperFactory? helpers,
        CancellationToken cancellation
    )
    {
        Run run = store.Runs.Start(night, plan.Name, plan.RuleSet, plan.Source, clock.GetUtcNow());
        logger.Began(run.RunId, plan.Name, run.ScheduledFor);
        AlertRaiser alerts = AlertsOf(store, plan);
        var work = new PlanRun(options, plan, store, alerts, clock, logger)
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
            MarkInterrupted(store, plan);
            cancellation.ThrowIfCancellationRequested();
            throw new IOException($"the parts of run {run.RunId} could not be scheduled.", error);
        }
        catch (Exception error)
        {
            failure = error;
            bool isExpected = error is BadInputException or IOException or UnauthorizedAccessException or DbException;
            alerts.RunFailed(run, error.Message, unexpected: isExpected ? null : error);
            store.Runs.Fail(run.RunId, $"{error.Message} {work.Warnings}".Trim(), clock.GetUtcNow());
        }

        store.Parts.Sweep();
        if (options.KeepRuns is { } kept)
        {
            store.Runs.Prune(clock.GetUtcNow() - kept);
        }

        return new RunOutcome(store.Runs.Latest(1, plan.Name)[0], failure);
    }
}
