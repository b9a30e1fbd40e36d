using System.Text;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;

namespace BtbScheduler.Records.Importing;

/// <summary>How one column of a file would be read.</summary>
/// <param name="Heading">As the file has it.</param>
/// <param name="ReadAs">The field or, in a register, the fact. Null if it would not be read.</param>
/// <param name="Example">Its first cell that is not empty.</param>
public sealed record ColumnReading(string Heading, string? ReadAs, string? Example);

/// <summary>How a file, or one sheet of a workbook, would be imported. Making one stores nothing.</summary>
/// <param name="File">The name that messages give it.</param>
/// <param name="Kind">Null if it would be refused or passed over.</param>
/// <param name="Columns">In the file's order.</param>
/// <param name="StarterMap">A map that reads it as now, with comments where a choice is left. Null if none would help.</param>
public sealed record ImportPreview(
    string File,
    RecordKind? Kind,
    IReadOnlyList<ColumnReading> Columns,
    string? StarterMap
)
{
    private const int RowsLookedAt = 10_000;

    /// <summary>One for each table of a file. What would refuse a table is a warning here, so that its columns are shown.</summary>
    /// <exception cref="BadInputException">The file is missing, empty or damaged.</exception>
    public static IReadOnlyList<ImportPreview> Of(
        string path,
        RecordKind? kind,
        ColumnMap? map,
        Encoding? encoding,
        Action<string> warn
    )
    {
        kind ??= map?.Kind;
        Header[] headers = RecordFile.HeadersIn(path, kind, map, encoding);
        IReadOnlyList<RecordFile> files = [];
        try
        {
            files = RecordFile.OpenAll(path, kind, map, encoding, warn);
        }
        catch (BadInputException refusal)
        {
            warn($"this would be refused: {refusal.Message}");
        }

        return Array.ConvertAll(headers, header =>
            files.FirstOrDefault(file => file.Table.Name == header.Table.Name) is { } file
                ? OfRecords(file.Table, warn)
                : OfUnrecognised(header, kind)
        );
    }

    private static ImportPreview OfRecords(RecordTable table, Action<string> warn)
    {
        Header header = table.Header;
        var unread = new UnreadColumns(table);
        string?[] examples = new string?[header.Columns.Length];
        foreach (RowReader row in table.Body().Take(RowsLookedAt))
        {
            unread.See(row);
            for (int column = 0; column < examples.Length; column++)
            {
                examples[column] ??= row[column].IsEmpty ? null : row[column].ToString();
            }
        }

        Suspect[] suspects = [.. unread.Suspects];
        ColumnWarnings.Give(table, suspects, warn);
        bool isRegister = table.Fit.Kind == RecordKind.Herds;
        IEnumerable<int> ignored = isRegister
            ? []
            : table.UnplacedColumns.Except(suspects.Select(suspect => suspect.Column));
        return new ImportPreview(
            table.Name,
            table.Fit.Kind,
            Describe(header, ReadAs, examples),
            MapOf(header, table.Fit, suspects, ignored)
        );

        string? ReadAs(int column) =>
            table.UseOf(column) ?? (isRegister && header.Columns[column].Length > 0 ? header.Columns[column] : null);
    }

    private static ImportPreview OfUnrecognised(Header header, RecordKind? kind)
    {
        string?[] examples =
        [
            .. header.Columns.Select((_, column) => header.FirstCells(column).FirstOrDefault(cell => cell.Length > 0)),
        ];
        LayoutFit? nearest = new KindChoice(header, kind).Nearest();
        string? map =
            header.IsUnneededBulkTable ? null
            : nearest is null
                ? "# Name the kind, and give each of its columns the heading that the file has for it.\nas: KIND\ncolumns: {}\n"
            : MapOf(header, nearest, [], []);
        return new ImportPreview(header.Table.Name, Kind: null, Describe(header, _ => null, examples), map);
    }

    private static ColumnReading[] Describe(Header header, Func<int, string?> readAs, string?[] examples) =>
        [
            .. header
                .Row.Cells.Select((heading, column) => new ColumnReading(heading, readAs(column), examples[column]))
                .Where(reading => reading.Heading.Length > 0 || (reading.Example is not null && !header.IsBulk)),
        ];

    private static string MapOf(Header header, LayoutFit fit, Suspect[] suspects, IEnumerable<int> ignored)
    {
        List<string> lines = [$"as: {fit.Kind}", "columns:"];
        lines.AddRange(
            fit.Placings.OrderBy(placing => placing.Column)
                .Select(placing => $"  {placing.Field.Name}: {Heading(placing.Column)}")
        );
        lines.AddRange(fit.Missing.Select(name => $"  # {name}: the heading of this column, which is needed"));
        lines.AddRange(suspects.Select(suspect => $"  # {suspect.Fields[0]}: {Heading(suspect.Column)}"));
        if (ignored.Any())
        {
            lines.Add($"ignore: [{string.Join(", ", ignored.Select(Heading))}]");
        }

        return string.Join('\n', lines) + '\n';

        string Heading(int column)
        {
            string text = Wording.OneLine(header.Row.Cells[column]);
            bool isPlain = text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or ' ') && text != "null";
            return isPlain ? text : $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
        }
    }
}
