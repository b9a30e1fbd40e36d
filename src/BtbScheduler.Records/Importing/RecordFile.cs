using System.Text;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;

namespace BtbScheduler.Records.Importing;

/// <summary>A user's file, or one sheet of a workbook, whose header has been recognised.</summary>
public sealed class RecordFile
{
    /// <summary>A sheet with fewer known columns than this is taken for notes.</summary>
    private const int LeastColumnsOfRecords = 2;

    private RecordFile(RecordTable table, bool isKindGiven)
    {
        Table = table;
        IsKindGiven = isKindGiven;
    }

    public string Path => Table.Header.Table.Path;

    /// <summary>The sheet's title; null for a text file.</summary>
    public string? Sheet => (Table.Header.Table as Worksheet)?.Title;

    public RecordKind Kind => Table.Fit.Kind;

    /// <summary>The columns that become facts, if this is a register.</summary>
    public IEnumerable<string> RegisterColumns =>
        Kind == RecordKind.Herds ? Table.OtherColumns.Select(index => Table.Header.Columns[index]) : [];

    internal RecordTable Table { get; }

    /// <summary>The file's name without its folder, and its sheet's.</summary>
    internal string ShortName => System.IO.Path.GetFileName(Path) + (Sheet is null ? "" : $" [{Sheet}]");

    /// <summary>Whether the user named its kind.</summary>
    internal bool IsKindGiven { get; }

    /// <summary>Opens a text file, or the first sheet of a workbook that holds records.</summary>
    /// <exception cref="BadInputException">The file is missing, or its header names no kind.</exception>
    public static RecordFile Open(string path, RecordKind? kind = null, ColumnMap? map = null)
    {
        IReadOnlyList<RecordFile> files = OpenAll(path, kind, map, warn: _ => { });
        if (files.Count == 0)
        {
            throw new BadInputException($"{path} holds no records that are read.");
        }

        return files[0];
    }

    /// <summary>
    /// Opens a text file, or each sheet of a workbook that holds records. Sheets that are passed over are warned of.
    /// </summary>
    /// <exception cref="BadInputException">The file is missing, or has no header that names a kind.</exception>
    public static IReadOnlyList<RecordFile> OpenAll(
        string path,
        RecordKind? kind,
        ColumnMap? map,
        Action<string> warn
    ) => OpenAll(path, kind, map, encoding: null, warn);

    /// <summary>
    /// Does the same, with text in an encoding that the user has named. It gives nothing for a CTS table that is not
    /// needed.
    /// </summary>
    /// <exception cref="BadInputException">The file is missing, or has no header that names a kind.</exception>
    public static IReadOnlyList<RecordFile> OpenAll(
        string path,
        RecordKind? kind,
        ColumnMap? map,
        Encoding? encoding,
        Action<string> warn
    )
    {
        kind ??= map?.Kind;
        Header[] headers = HeadersIn(path, kind, map, encoding);
        Header likeliest = headers.MaxBy(header => (!IsHidden(header), header.KnownColumns(kind)))!;
        if (likeliest.IsUnneededBulkTable && kind is null)
        {
            string? first = likeliest.Row.Cells.FirstOrDefault(cell => cell.Length > 0 && !BulkFile.IsOfEnvelope(cell));
            warn(
                $"{path} is passed over: it is a CTS table that is not needed, "
                    + $"whose columns begin with {Wording.Quote(first ?? "")}."
            );
            return [];
        }

        List<RecordFile> files = [];
        foreach (Header header in headers)
        {
            if (header != likeliest && IsHidden(header))
            {
                warn($"{header.Table.Name} is hidden, and is not read. If it holds records, unhide it.");
                continue;
            }

            try
            {
                var table = new RecordTable(header, header.Recognise(kind));
                files.Add(new RecordFile(table, isKindGiven: kind is not null));
            }
            catch (BadInputException refusal) when (MayBePassedOver(header))
            {
                warn($"a sheet is not read. {refusal.Message}");
            }
        }

        return files;

        static bool IsHidden(Header header) => header.Table is Worksheet { IsHidden: true };

        // A sheet of notes is passed over. One that is nearly a table of records refuses the workbook, unless the user
        // has said what to look for.
        bool MayBePassedOver(Header header) =>
            header != likeliest
            && (header.KnownColumns(kind) < LeastColumnsOfRecords || kind is not null || map is not null);
    }

    /// <summary>Whether a file has every column that a map names.</summary>
    public static bool Suits(string path, ColumnMap map) =>
        Header.Suits(SourceTable.AllIn(path, map.TextEncoding).SelectMany(readings => readings), map);

    /// <summary>
    /// Finds the tables directly in a folder, in order of name. Other files that may hold records are warned of.
    /// </summary>
    public static IReadOnlyList<string> InFolder(string folder, Action<string> warn) =>
        FolderSearch.FindTables(folder, warn);

    /// <summary>Finds the header of a text file, or of each sheet of a workbook.</summary>
    /// <exception cref="BadInputException">The file is missing or empty.</exception>
    internal static Header[] HeadersIn(string path, RecordKind? kind, ColumnMap? map, Encoding? encoding)
    {
        IEnumerable<IReadOnlyList<SourceTable>> tables = SourceTable.AllIn(path, encoding ?? map?.TextEncoding);
        Header[] headers = [.. tables.Select(readings => Header.Find(readings, kind, map)).OfType<Header>()];
        if (headers.Length == 0)
        {
            throw new BadInputException($"{path} is empty. Export it again.");
        }

        return headers;
    }
}
