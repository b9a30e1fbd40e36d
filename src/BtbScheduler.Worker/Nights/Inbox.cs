using System.Diagnostics;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Alerts;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Nights;

/// <summary>The folder where records arrive. A file is moved on once it is dealt with, and is never deleted.</summary>
internal sealed class Inbox(WorkerOptions options)
{
    private const int MostTries = 3;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(200);

    private readonly ColumnMap? map = options.MapFile is null ? null : ColumnMap.Load(options.MapFile);

    /// <summary>The facts that a register would bring, if one is waiting.</summary>
    public IEnumerable<string> WaitingRegisterColumns() =>
        (Directory.Exists(options.Inbox) ? RecordFile.InFolder(options.Inbox, _ => { }) : []).SelectMany(path =>
        {
            try
            {
                return Open(path, _ => { }).SelectMany(file => file.RegisterColumns);
            }
            catch (BadInputException)
            {
                // The run will set it aside, and say why.
                return [];
            }
        });

    /// <summary>Imports each file by itself, in order of name, so that a bad or unfinished one holds up no other for long.</summary>
    public void Take(
        Store store,
        TimeProvider clock,
        Alarm alarm,
        ILogger logger,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        Directory.CreateDirectory(options.Inbox);
        var waited = new Stopwatch();
        foreach (Arrival file in RecordFile.InFolder(options.Inbox, warn).Select(path => new Arrival(path)).ToArray())
        {
            bool dealtWith = false;
            for (int tries = 0; !dealtWith && tries < MostTries && AwaitReady(file); tries++)
            {
                dealtWith = Import(file);
            }

            if (!dealtWith && !file.IsGone)
            {
                warn($"{file.Path} is still being written, and is left for the next run.");
            }
        }

        bool AwaitReady(Arrival file)
        {
            bool ready = file.IsReady(options.Settle);
            if (!ready)
            {
                logger.Waiting(file.Path);
            }

            for (
                waited.Start();
                !ready && !file.IsGone && waited.Elapsed < options.InboxWait;
                ready = file.IsReady(options.Settle)
            )
            {
                Task.Delay(BetweenLooks, cancellation).GetAwaiter().GetResult();
            }

            waited.Stop();
            return ready && !file.IsGone;
        }

        // False if the file changed while it was read, in which case nothing of it is kept.
        bool Import(Arrival file)
        {
            try
            {
                var importer = new Importer(store, clock, warn) { IsStillWanted = () => !file.HasChanged };
                IReadOnlyList<ImportResult> results = importer.Import(Open(file.Path, warn), cancellation);

                // Killed just here, the worker imports the file again, which adds nothing.
                Rejects.SaveBeside(store.Address.File ?? Path.Combine(options.Inbox, "btb"), results, warn);
                File.Move(file.Path, FreePlace("imported", file.Path));
                foreach (ImportResult result in results)
                {
                    logger.Imported(
                        result.File,
                        result.Kind.Name,
                        result.Added,
                        result.Duplicates,
                        result.Rejected.Count
                    );
                }
            }
            catch (BadInputException) when (file.HasChanged)
            {
                return false;
            }
            catch (BadInputException refusal)
            {
                // The move comes last, so that a kill cannot leave a file set aside with no word of why.
                string kept = FreePlace("rejected", file.Path),
                    message = $"{refusal.Message} The file is now {kept}.";
                File.WriteAllText(kept + ".reason.txt", refusal.Message + Environment.NewLine);
                alarm.FileRefused(kept, message);
                File.Move(file.Path, kept);
                warn(message);
            }

            return true;
        }
    }

    private IReadOnlyList<RecordFile> Open(string path, Action<string> warn) =>
        RecordFile.OpenAll(path, kind: null, map is not null && RecordFile.Suits(path, map) ? map : null, warn);

    private string FreePlace(string subfolder, string path)
    {
        string folder = Directory.CreateDirectory(Path.Combine(options.Inbox, subfolder)).FullName;
        return Enumerable
            .InfiniteSequence(2, 1)
            .Select(copy => $"{Path.GetFileNameWithoutExtension(path)}-{copy}{Path.GetExtension(path)}")
            .Prepend(Path.GetFileName(path))
            .Select(name => Path.Combine(folder, name))
            .First(candidate => !Path.Exists(candidate));
    }
}
