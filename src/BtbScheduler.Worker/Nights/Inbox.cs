using BtbScheduler.Records.Importing;

namespace BtbScheduler.Worker.Nights;

/// <summary>The folder where records arrive. A file is moved on once it is dealt with, and is never deleted.</summary>
internal sealed class Inbox(WorkerOptions options)
{
    private static readonly Action<string> IgnoreWarning = _ => { };

    private readonly ColumnMap? map = options.MapFile is null ? null : ColumnMap.Load(options.MapFile);

    /// <summary>The files that are waiting, in order of name.</summary>
    public InboxFile[] Files(Action<string> warn)
    {
        Directory.CreateDirectory(options.Inbox);
        return [.. RecordFile.InFolder(options.Inbox, warn).Select(path => new InboxFile(path))];
    }

    /// <summary>The facts that a register would bring, if one is waiting.</summary>
    public IEnumerable<string> WaitingRegisterColumns() =>
        Directory.Exists(options.Inbox)
            ? RecordFile.InFolder(options.Inbox, IgnoreWarning).SelectMany(RegisterColumnsOf)
            : [];

    /// <summary>Reads a file's header. The map applies only if the file has the columns that it names.</summary>
    public IReadOnlyList<RecordFile> Open(string path, Action<string> warn)
    {
        bool suitsMap = map is not null && RecordFile.Suits(path, map);
        return RecordFile.OpenAll(path, kind: null, suitsMap ? map : null, warn);
    }

    /// <summary>Where a file can go in a subfolder without replacing an earlier one of its name.</summary>
    public string FreePlace(string subfolder, string path)
    {
        string folder = Directory.CreateDirectory(Path.Combine(options.Inbox, subfolder)).FullName;
        string place = Path.Combine(folder, Path.GetFileName(path));
        for (int copy = 2; Path.Exists(place); copy++)
        {
            place = Path.Combine(folder, $"{Path.GetFileNameWithoutExtension(path)}-{copy}{Path.GetExtension(path)}");
        }

        return place;
    }

    private IEnumerable<string> RegisterColumnsOf(string path)
    {
        try
        {
            return Open(path, IgnoreWarning).SelectMany(file => file.RegisterColumns);
        }
        catch (BadInputException)
        {
            // The run will set it aside, and say why.
            return [];
        }
    }
}
