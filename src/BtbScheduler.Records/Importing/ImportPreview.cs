using System.Text;
using BtbScheduler.Records.ColumnChecks;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;

namespace BtbScheduler.Records.Importing;

/// <summary>How one column of a file would be read.</summary>
/// <param name="Heading">The heading, as the file has it.</param>
/// <param name="ReadAs">The field or, in a register, the fact. Null if it would not be read.</param>
/// <param name="Example">Its first cell that is not empty.</param>
public sealed record ColumnReading(string Heading, string? ReadAs, string? Example);

/// <summary>How a file, or one sheet of a workbook, would be imported. Making one stores nothing.</summary>
/// <param name="File">The name that messages give it.</param>
/// <param name="Kind">The kind of its records. Null if it would be refused or passed over.</param>
/// <param name="Columns">How each column would be read, in the file's order.</param>
/// <param name="StarterMap">
/// A map that reads it as now, with comments where a choice is left. Null if none would help.
/// </param>
public sealed record ImportPreview(
    string File,
    RecordKind? Kind,
    IReadOnlyList<ColumnReading> Columns,
    string? StarterMap
)
{
    private const int RowsLookedAt = 10_000;

    /// <summary>
    /// Previews each table of a file. What would refuse a table is a warning here, so that its columns are shown.
    /// </summary>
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

        List<ImportPreview> previews = [];
        foreach (Header header in headers)
        {
            RecordFile? file = files.FirstOrDefault(each => each.Table.Name == header.Table.Name);
            previews.Add(file is null ? OfUnrecognised(header, kind) : OfRecords(file.Table, warn));
        }

        return previews;
    }

    private static ImportPreview OfRecords(RecordTable table, Action<string> warn)
    {
        Header header = table.Header;
        var unread = new UnreadColumns(table);
        string?[] examples = new string?[header.Columns.Length];
        foreach (RowReader row in table.Body().Take(RowsLookedAt))
        {
            unread.Examine(row);
            for (int column = 0; column < examples.Length; column++)
            {
                if (examples[column] is null && !row[column].IsEmpty)
                {
                    examples[column] = row[column].ToString();
                }
            }
        }

        SuspectColumn[] suspects = [.. unread.Suspects];
        ColumnWarnings.Give(table, suspects, warn);
        bool isRegister = table.Fit.Kind == RecordKind.Herds;
        IEnumerable<int> ignored = [];
        if (!isRegister)
        {
            ignored = table.UnplacedColumns.Except(suspects.Select(suspect => suspect.Column));
        }

        return new ImportPreview(
            table.Name,
            table.Fit.Kind,
            Describe(header, ReadAs, examples),
            StarterMapText.For(header, table.Fit, suspects, ignored)
        );

        string? ReadAs(int column)
        {
            if (table.UseOf(column) is { } use)
            {
                return use;
            }

            // Every other named column of a register is a fact.
            string name = header.Columns[column];
            return isRegister && name.Length > 0 ? name : null;
        }
    }

    private static ImportPreview OfUnrecognised(Header header, RecordKind? kind)
    {
        string?[] examples =
        [
            .. header.Columns.Select((_, column) => header.FirstCells(column).FirstOrDefault(cell => cell.Length > 0)),
        ];
        string? map = StarterMapText.ForUnrecognised(header, kind);
        return new ImportPreview(header.Table.Name, Kind: null, Describe(header, _ => null, examples), map);
    }

    private static List<ColumnReading> Describe(Header header, Func<int, string?> readAs, string?[] examples)
    {
        List<ColumnReading> readings = [];
        foreach ((int column, string heading) in header.Row.Cells.Index())
        {
            string? example = examples[column];
            if (heading.Length > 0 || (example is not null && !header.IsBulk))
            {
                readings.Add(new ColumnReading(heading, readAs(column), example));
            }
        }

        return readings;
    }
}
