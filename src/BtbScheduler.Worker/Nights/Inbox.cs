using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Worker.Nights;

/// <summary>The folder where records arrive. A file is moved on once it is dealt with, and is never deleted.</summary>
internal sealed class Inbox(WorkerOptions options)
{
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

    /// <summary>Imports each file by itself, in order of name, so that a bad one holds up no other.</summary>
    public IEnumerable<ImportResult> Take(Store store, TimeProvider clock, Action<string> warn, CancellationToken cancellation)
    {
        Directory.CreateDirectory(options.Inbox);
        foreach (string path in RecordFile.InFolder(options.Inbox, warn))
        {
            IReadOnlyList<ImportResult> results;
            try
            {
                results = new Importer(store, clock, warn).Import(Open(path, warn), cancellation);
            }
            catch (BadInputException refusal)
            {
                string kept = MoveTo("rejected", path);
                File.WriteAllText(kept + ".reason.txt", refusal.Message + Environment.NewLine);
                warn($"{refusal.Message} The file is now {kept}.");
                continue;
            }

            // Killed just here, the worker imports the file again, which adds nothing.
            Rejects.SaveBeside(options.Database, results, warn);
            MoveTo("imported", path);
            foreach (ImportResult result in results)
            {
                yield return result;
            }
        }
    }

    private IReadOnlyList<RecordFile> Open(string path, Action<string> warn) =>
        RecordFile.OpenAll(path, kind: null, map is not null && RecordFile.Suits(path, map) ? map : null, warn);

    private string MoveTo(string subfolder, string path)
    {
        string folder = Directory.CreateDirectory(Path.Combine(options.Inbox, subfolder)).FullName;
        string target = Enumerable.InfiniteSequence(2, 1)
            .Select(copy => $"{Path.GetFileNameWithoutExtension(path)}-{copy}{Path.GetExtension(path)}")
            .Prepend(Path.GetFileName(path))
            .Select(name => Path.Combine(folder, name))
            .First(candidate => !Path.Exists(candidate));
        File.Move(path, target);
        return target;
    }
}
