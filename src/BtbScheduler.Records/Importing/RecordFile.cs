using System.Security.Cryptography;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Records.Files;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Importing;

/// <summary>A row of a file: a record, or the reason why it is none.</summary>
/// <param name="Source">The text.</param>
/// <param name="Record">Null where there is a problem.</param>
/// <param name="Problem">What is wrong.</param>
/// <param name="Grave">The problem refuses the file, unless the import is lenient.</param>
internal sealed record ReadRow(TextRow Source, Row? Record, string? Problem = null, bool Grave = false);

/// <summary>A user's file whose header has been recognised.</summary>
public sealed class RecordFile
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".psv"];
    private static readonly string[] NeverRecords = [".md", ".yaml", ".yml", ".tmp", ".part"];

    private readonly Header header;
    private readonly int[] columnOfField;
    private readonly int[] otherColumns;
    private readonly int lastNeededColumn;
    private readonly bool endsInIgnoredText;

    private RecordFile(Header header, RecordKind kind)
    {
        this.header = header;
        Kind = kind;
        string[] columns = header.Columns;
        columnOfField = [.. kind.Fields.Select(field => field.Type == FieldType.FurtherColumns ? -1 : Array.IndexOf(columns, field.Name))];
        otherColumns = [.. Enumerable.Range(0, columns.Length).Where(index => columns[index].Length > 0).Except(columnOfField)];
        lastNeededColumn = columnOfField.Where((_, field) => kind.Fields[field].Need != Need.Optional).Max();
        endsInIgnoredText = kind != RecordKind.Herds && otherColumns.Contains(columns.Length - 1);
    }

    public string Path => header.File.Path;

    public RecordKind Kind { get; }

    /// <summary>The columns that become facts, if this is a register.</summary>
    public IEnumerable<string> RegisterColumns => Kind == RecordKind.Herds ? otherColumns.Select(index => header.Columns[index]) : [];

    internal char Separator => header.File.Separator;

    private bool DecimalComma => Separator == ';';

    /// <exception cref="BadInputException">The file is missing, or its header names no kind.</exception>
    public static RecordFile Open(string path, RecordKind? kind = null, ColumnMap? map = null)
    {
        (Header header, RecordKind found) = Header.Find(path, kind, map);
        return new RecordFile(header, found);
    }

    /// <summary>Whether a file has every column that a map names.</summary>
    public static bool Suits(string path, ColumnMap map) => Header.Suits(path, map);

    /// <summary>The tables directly in a folder, in order of name. Other files that may hold records are warned of.</summary>
    public static IReadOnlyList<string> InFolder(string folder, Action<string> warn)
    {
        ILookup<bool, string> files = Directory.EnumerateFiles(folder)
            .Where(file => System.IO.Path.GetFileName(file) is not ['.' or '~', ..] && !HasExtension(file, NeverRecords))
            .Order(StringComparer.Ordinal)
            .ToLookup(file => HasExtension(file, Extensions));
        if (files[false].Any())
        {
            warn($"only {Wording.List(Extensions, "and")} files are read from a folder, so not {Wording.Some([.. files[false]])}.");
        }

        return [.. files[true]];
    }

    internal bool HasColumnFor(int field) => columnOfField[field] >= 0;

    internal string Fingerprint()
    {
        using StreamReader text = TextFile.Open(Path);
        text.BaseStream.Position = 0;
        return Convert.ToHexStringLower(SHA256.HashData(text.BaseStream));
    }

    internal IEnumerable<ReadRow> Rows(Action<string> warn)
    {
        WarnOfOtherColumns(warn);
        if (Kind == RecordKind.Areas)
        {
            WarnOfOtherRisks(warn);
        }

        DateColumn[] dates = [.. Kind.Fields.Select((field, index) => new DateColumn(
            Path, field.Name, Body().Select(row => (row.Line, Cell(row, columnOfField[index]))), warn))];
        return Body().Select(row => Read(row, dates));
    }

    private static bool HasExtension(string file, string[] extensions) =>
        extensions.Contains(System.IO.Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);

    // Files joined end to end repeat their header.
    private IEnumerable<TextRow> Body() =>
        header.File.Rows().Where(row => row.Line > header.Row.Line && !row.Cells.SequenceEqual(header.Row.Cells));

    private string Cell(TextRow row, int column) =>
        column >= 0 && column < row.Cells.Length ? header.Translate(header.Columns[column], row.Cells[column]) : "";

    private ReadRow Read(TextRow source, DateColumn[] dates)
    {
        if (Array.Find(source.Cells, cell => cell.Length > 0)?.TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "grand total")
        {
            return new ReadRow(source, null, "this is a row of totals");
        }

        if (ShapeProblem(source) is { } misshapen)
        {
            return new ReadRow(source, null, misshapen, Grave: true);
        }

        var record = new Row(Kind, new object?[Kind.Fields.Count]);
        string? problem = null;
        foreach ((int index, Field field) in Kind.Fields.Index())
        {
            string text = Cell(source, columnOfField[index]);
            if (field.Type == FieldType.FurtherColumns)
            {
                record.Values[index] = ReadFurther(source);
            }
            else if (Cells.IsBlank(text) || Cells.IsOpenEnd(field, text))
            {
                problem ??= field.Need == Need.Value ? $"{field.Name} is empty" : null;
            }
            else if ((record.Values[index] = Cells.Read(field, text, dates[index], DecimalComma)) is null)
            {
                return new ReadRow(source, null, Cells.Complain(field, text), Grave: true);
            }
        }

        if (problem is null && Kind.Settle(record) is { } impossible)
        {
            // Leaving out a herd or an area would take herds off the list, so the user must mend it.
            return new ReadRow(source, null, impossible, Grave: Kind.KeyLength > 0);
        }

        return new ReadRow(source, problem is null ? record : null, problem);
    }

    // A row cut short would read as a death, and a stray separator would shift every value after it.
    private string? ShapeProblem(TextRow row)
    {
        bool cutShort = row.Cells.Length <= lastNeededColumn;
        bool tooLong = !endsInIgnoredText && row.Cells.Skip(header.Columns.Length).Any(cell => cell.Length > 0);
        return cutShort || tooLong
            ? $"the row has {Wording.Count(row.Cells.Length, "cell")} and the header {header.Columns.Length}. "
                + (cutShort ? "Complete it, or export the file again" : "Put quotes around a value that holds the separator")
            : null;
    }

    private string ReadFurther(TextRow row) => FurtherColumns.Write(otherColumns.ToDictionary(
        column => header.Columns[column], column => Cells.ReadFurther(Cell(row, column), DecimalComma)));

    // Any label is allowed, but "HRA" in place of "high" would hide every high-risk import.
    private void WarnOfOtherRisks(Action<string> warn)
    {
        IEnumerable<string> labels = Body().Select(row => Cell(row, columnOfField[Kind.IndexOf("risk")]));
        if (labels.Except(["high", "edge", "low", ""], StringComparer.OrdinalIgnoreCase).Select(Wording.Quote).ToArray() is [_, ..] others)
        {
            warn($"{Path}: only the risk 'high' makes an import high-risk, so not {Wording.Some(others)}. A map can translate labels.");
        }
    }

    private void WarnOfOtherColumns(Action<string> warn)
    {
        string[] absent = [.. Kind.Fields.Select(field => field.Name).Except(header.Columns)];
        foreach (string column in otherColumns.Select(index => header.Columns[index]))
        {
            if (Wording.Nearest(column, absent) is { } field)
            {
                warn($"{Path}: the column '{column}' is not read as '{field}'. If it should be, rename it or give --map.");
            }
            else if (Kind == RecordKind.Herds && HerdFacts.Hides(column))
            {
                warn($"{Path}: rules read the built-in fact '{column}', not this file's column. Rename the column to use it.");
            }
        }
    }
}
