using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Logging;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Alerts;

/// <summary>Raises one plan's alerts: in the log, and in the store for the pages and the webhook.</summary>
internal sealed class AlertRaiser(Store store, string plan, WorkerOptions options, TimeProvider clock, ILogger logger)
{
    public const string RefusedFile = "refused_file";

    public void RunFailed(Run run, string reason, Exception? unexpected) =>
        Raise(
            "failed_run",
            plan,
            $"{run.RunId}",
            $"Run {run.RunId} of {plan} failed: {reason}",
            LogLevel.Error,
            unexpected
        );

    public void FileRefused(string keptAs, string message) =>
        Raise(RefusedFile, about: null, $"{keptAs} {clock.GetUtcNow():yyyy-MM-dd}", message);

    public void CheckTargets(Run run, IReadOnlyList<string> missed)
    {
        if (missed.Count > 0)
        {
            Raise("missed_target", plan, run.ScheduledFor, $"{plan} misses a target: {string.Join("; ", missed)}.");
        }
    }

    /// <summary>Raises an alert if the records have stopped coming: once a day, whichever plan finds it.</summary>
    public void CheckFreshness(IReadOnlyList<PastImport> imports, DateOnly day)
    {
        PastImport? last = imports.LastOrDefault(import => import.Added + import.Cancelled > 0);
        if (last is null || options.StaleAfter is not { } limit)
        {
            return;
        }

        TimeSpan age = clock.GetUtcNow() - Timestamp.Read(last.ImportedAt);
        if (age > limit)
        {
            string message =
                $"No new record has come for {Wording.Count(age.Days, "day")}, "
                + $"since {last.File} at {last.ImportedAt}. Check what feeds {options.Inbox}.";
            Raise("stale_data", about: null, $"{day:O}", message);
        }
    }

    /// <summary>An alert of one kind, about one plan, is raised only once for each occasion.</summary>
    private void Raise(
        string kind,
        string? about,
        string occasion,
        string message,
        LogLevel level = LogLevel.Warning,
        Exception? unexpected = null
    )
    {
        var alert = new Alert(
            0,
            kind,
            about,
            StoreAddress.Conceal(Wording.OneLine(message)),
            Timestamp.Write(clock.GetUtcNow())
        );

        // A failure is logged first, in case the store is what has failed.
        if (level == LogLevel.Error)
        {
            logger.Alerted(level, unexpected, kind, alert.Message);
        }

        bool isNew = store.Alerts.Raise(alert, occasion, toSend: options.Webhook is not null);
        if (isNew && level != LogLevel.Error)
        {
            logger.Alerted(level, unexpected, kind, alert.Message);
        }
    }
}
