using BtbScheduler.Records.Storage;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Alerts;

/// <summary>Raises one plan's alerts: in the log, and in the store for the pages and the webhook.</summary>
internal sealed class Alarm(Store store, string plan, WorkerOptions options, TimeProvider clock, ILogger logger)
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
        Raise(RefusedFile, null, $"{keptAs} {clock.GetUtcNow():yyyy-MM-dd}", message);

    public void CheckTargets(Run run, IReadOnlyList<string> missed)
    {
        if (missed.Count > 0)
        {
            Raise("missed_target", plan, run.ScheduledFor, $"{plan} misses a target: {string.Join("; ", missed)}.");
        }
    }

    /// <summary>Once a day, whichever plan finds it.</summary>
    public void CheckFreshness(IReadOnlyList<PastImport> imports, DateOnly day)
    {
        if (
            imports.LastOrDefault(import => import.Added + import.Cancelled > 0) is { } last
            && clock.GetUtcNow() - Timestamp.Read(last.ImportedAt) is var age
            && age > options.StaleAfter
        )
        {
            Raise(
                "stale_data",
                null,
                $"{day:O}",
                $"No new record has come for {Wording.Count(age.Days, "day")}, since {last.File} at {last.ImportedAt}. "
                    + $"Check what feeds {options.Inbox}."
            );
        }
    }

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

        if (store.Alerts.Raise(alert, occasion, toSend: options.Webhook is not null) && level != LogLevel.Error)
        {
            logger.Alerted(level, unexpected, kind, alert.Message);
        }
    }
}
