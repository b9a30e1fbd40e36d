using System.Diagnostics;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Intake;
using BtbScheduler.Records.Importing;
using BtbScheduler.Worker.Alerts;
using BtbScheduler.Worker.Logging;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Nights;

/// <summary>
/// Imports each file of the inbox by itself, so that a bad or unfinished one holds up no other for long.
/// </summary>
internal sealed class InboxImport(WorkerOptions options, StoreContext context, AlertRaiser alerts, ILogger logger)
{
    private const int MostTries = 3;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(200);

    private readonly Inbox inbox = new(options);

    /// <summary>The time that this run has spent waiting, for all files together.</summary>
    private readonly Stopwatch waited = new();

    public void Run()
    {
        foreach (InboxFile file in inbox.Files(context.Warn))
        {
            bool isDealtWith = DealWith(file);
            if (!isDealtWith && !file.IsGone)
            {
                context.Warn($"{file.Path} is still being written, and is left for the next run.");
            }
        }
    }

    private bool DealWith(InboxFile file)
    {
        for (int tries = 0; tries < MostTries; tries++)
        {
            if (!AwaitReady(file))
            {
                return false;
            }

            try
            {
                Import(file);
                return true;
            }
            catch (BadInputException) when (file.HasChanged)
            {
                // It changed while it was being read. Nothing of it was kept, so it can be tried again.
            }
            catch (BadInputException refusal)
            {
                SetAside(file, refusal.Message);
                return true;
            }
        }

        return false;
    }

    private bool AwaitReady(InboxFile file)
    {
        bool isReady = file.IsReady(options.Settle);
        if (!isReady)
        {
            logger.Waiting(file.Path);
        }

        waited.Start();
        while (!isReady && !file.IsGone && waited.Elapsed < options.InboxWait)
        {
            Task.Delay(BetweenLooks, context.Cancellation).GetAwaiter().GetResult();
            isReady = file.IsReady(options.Settle);
        }

        waited.Stop();
        return isReady && !file.IsGone;
    }

    private void Import(InboxFile file)
    {
        IReadOnlyList<RecordFile> tables = inbox.Open(file.Path, context.Warn);
        var onlyIfUnchanged = new ImportOptions { IsStillWanted = () => !file.HasChanged };
        IReadOnlyList<ImportResult> results = ImportRecords.Into(context, tables, onlyIfUnchanged);

        // If the worker is killed just here, it imports the file again, which adds nothing.
        Rejects.SaveBeside(context.Store.Address.File ?? Path.Combine(options.Inbox, "btb"), results, context.Warn);
        File.Move(file.Path, inbox.FreePlace("imported", file.Path));
        foreach (ImportResult result in results)
        {
            logger.Imported(result.File, result.Kind.Name, result.Added, result.Duplicates, result.Rejected.Count);
        }
    }

    private void SetAside(InboxFile file, string reason)
    {
        string keptAs = inbox.FreePlace("rejected", file.Path);
        string message = $"{reason} The file is now {keptAs}.";
        File.WriteAllText(keptAs + ".reason.txt", reason + Environment.NewLine);
        alerts.FileRefused(keptAs, message);

        // The move comes last, so that a kill cannot leave a file set aside with no word of why.
        File.Move(file.Path, keptAs);
        context.Warn(message);
    }
}
