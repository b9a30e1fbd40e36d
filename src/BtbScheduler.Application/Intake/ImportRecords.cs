using System.Text;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Planning;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Worker;

namespace BtbScheduler.Application.Intake;

/// <summary>Files of records, and how to read them.</summary>
/// <param name="Paths">Files or folders, or the name of the bundled table of British areas.</param>
internal sealed record ImportSources(IReadOnlyList<string> Paths)
{
    /// <summary>Null to tell each file's kind from its header.</summary>
    public RecordKind? Kind { get; init; }

    public string? MapFile { get; init; }

    /// <summary>Null to tell each file's encoding from its bytes.</summary>
    public Encoding? Encoding { get; init; }
}

/// <summary>What an import does with the rows that it reads.</summary>
internal sealed record ImportOptions
{
    public Strictness Strictness { get; init; }

    public ImportMode Mode { get; init; }

    public bool PlainNumbers { get; init; }

    /// <summary>The days for which the files are said to hold every record.</summary>
    public DateRange? Covers { get; init; }

    /// <summary>Asked just before the import is committed. If it answers false, nothing is stored.</summary>
    public Func<bool>? IsStillWanted { get; init; }
}

/// <summary>One file to take the rejected rows of a whole import.</summary>
internal sealed record RejectsFile(string Path, OutputFormat Format);

/// <summary>Loads records into the store, and takes them out again.</summary>
internal static class ImportRecords
{
    /// <summary>How each table would be read. Nothing is stored.</summary>
    public static IReadOnlyList<ImportPreview> Preview(ImportSources sources, Action<string> warn) =>
        [
            .. FilesOf(sources, warn)
                .SelectMany(file => ImportPreview.Of(file.Path, file.Kind, file.Map, file.Encoding, warn)),
        ];

    /// <summary>
    /// Imports all of the files or none. The store is created only once their headers have been read.
    /// </summary>
    /// <param name="sources">The files.</param>
    /// <param name="options">What to do with their rows.</param>
    /// <param name="rejects">Null to write rejected rows to a folder beside the store.</param>
    /// <param name="store">The store's address.</param>
    /// <param name="caller">Who asks.</param>
    public static IReadOnlyList<ImportResult> Run(
        ImportSources sources,
        ImportOptions options,
        RejectsFile? rejects,
        string store,
        Caller caller
    )
    {
        IReadOnlyList<RecordFile> files = Open(sources, caller.Warn);
        if (rejects is not null && files.Any(file => Path.GetFullPath(file.Path) == Path.GetFullPath(rejects.Path)))
        {
            throw new BadInputException(
                $"--rejects would write over {rejects.Path}, which is being imported. Name another file."
            );
        }

        using var context = StoreContext.OpenOrCreate(store, caller);
        IReadOnlyList<ImportResult> results = Into(context, files, options);
        if (rejects is null)
        {
            Rejects.SaveBeside(store, results, caller.Warn);
        }
        else
        {
            Rejects.Save(results, rejects.Path, rejects.Format, caller.Warn);
        }

        return results;
    }

    /// <summary>Reads the header of every table in the sources.</summary>
    public static IReadOnlyList<RecordFile> Open(ImportSources sources, Action<string> warn)
    {
        List<SourceFile> files = FilesOf(sources, warn);
        RecordFile[] tables =
        [
            .. files.SelectMany(file => RecordFile.OpenAll(file.Path, file.Kind, file.Map, file.Encoding, warn)),
        ];
        if (tables.Length == 0)
        {
            throw new BadInputException(
                $"{Wording.List(files.Select(file => file.Path), "and")}: no CTS table here is needed. "
                    + "Import the movements, the locations and the location identifiers."
            );
        }

        return tables;
    }

    /// <summary>Imports files that are already open, in one transaction.</summary>
    public static IReadOnlyList<ImportResult> Into(
        StoreContext context,
        IReadOnlyList<RecordFile> files,
        ImportOptions options
    ) => ImporterFor(context, options).Import(files, context.Cancellation);

    /// <summary>Leaves the records as if an import had never been made.</summary>
    public static PastImport Undo(StoreContext context, long importId) =>
        ImporterFor(context, new ImportOptions()).Undo(importId, context.Cancellation);

    /// <summary>Works every history out again from the imported rows.</summary>
    /// <returns>The number of animals.</returns>
    public static long Rebuild(StoreContext context)
    {
        Importer importer = ImporterFor(context, new ImportOptions());
        importer.Rebuild(context.Cancellation);
        return importer.AnimalsTraced;
    }

    private static Importer ImporterFor(StoreContext context, ImportOptions options) =>
        new(context.Store, context.Caller.Clock, context.Warn)
        {
            Strictness = options.Strictness,
            Mode = options.Mode,
            PlainNumbers = options.PlainNumbers,
            Covers = options.Covers,
            IsStillWanted = options.IsStillWanted,
            Progress = context.Caller.Progress,
        };

    private static List<SourceFile> FilesOf(ImportSources sources, Action<string> warn)
    {
        ColumnMap? map = sources.MapFile is null ? null : ColumnMap.Load(sources.MapFile);
        List<SourceFile> files = [];
        foreach (string path in sources.Paths.SelectMany(path => FilesAt(path, warn)))
        {
            // The user's kind, map and encoding describe the user's own files.
            bool isBundled = path == BritishAreas.Path;
            files.Add(isBundled ? new SourceFile(path) : new SourceFile(path, sources.Kind, map, sources.Encoding));
        }

        return files;
    }

    private static IReadOnlyList<string> FilesAt(string path, Action<string> warn)
    {
        if (path == BritishAreas.Name && !Path.Exists(path))
        {
            return [BritishAreas.Path];
        }

        if (!Directory.Exists(path))
        {
            return [path];
        }

        IReadOnlyList<string> found = RecordFile.InFolder(path, warn);
        if (found.Count == 0)
        {
            throw new BadInputException(
                $"{path} holds no CSV, TSV, xlsx, xls or gzip file. Name other files one by one."
            );
        }

        return found;
    }

    private sealed record SourceFile(
        string Path,
        RecordKind? Kind = null,
        ColumnMap? Map = null,
        Encoding? Encoding = null
    );
}
