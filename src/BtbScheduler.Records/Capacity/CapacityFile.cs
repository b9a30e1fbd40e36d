using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Records.Settings;

/// <summary>Reads a table of how many tests or cattle each area or practice can take in a month.</summary>
public sealed class CapacityFile
{
    private static readonly string[] TestColumns = ["tests", "herds", "herd_tests", "max_tests", "max_herds"];
    private static readonly string[] CattleColumns = ["cattle", "animals", "cattle_tests", "max_cattle", "max_animals"];
    private static readonly string[] Remarks = ["", "note", "notes", "comment", "comments", "remark", "remarks"];

    private readonly SourceTable table;
    private readonly string[] columns;

    private CapacityFile(SourceTable table, string[] columns) => (this.table, this.columns) = (table, columns);

    /// <param name="path">Null for no limits.</param>
    /// <exception cref="BadInputException">The message gives the line and the remedy.</exception>
    public static IReadOnlyList<CapacityLimit> Load(string? path)
    {
        if (path is null)
        {
            return [];
        }

        (SourceTable Table, long Line, string[] Columns) header = SourceTable
            .AllIn(path)
            .SelectMany(readings => readings)
            .SelectMany(
                table => table.Opening,
                (table, row) => (table, row.Line, Columns: Array.ConvertAll(row.Cells, ColumnName.Normalise))
            )
            .Where(each => each.Columns.Intersect([.. TestColumns, .. CattleColumns]).Any())
            .OrderByDescending(each => each.Columns.Count(name => name.Length > 0))
            .FirstOrDefault();
        return header.Table is null
            ? throw new BadInputException(
                $"{path} has no column 'tests' or 'cattle'. Give it a header such as: area,month,tests,cattle."
            )
            : new CapacityFile(header.Table, header.Columns).Read(header.Line);
    }

    private List<CapacityLimit> Read(long headerLine)
    {
        List<CapacityLimit> limits = [];
        Dictionary<CapacityLimit, long> lines = [];
        using RowReader row = table.Open();
        while (row.Read())
        {
            if (row.Line > headerLine && ReadRow(row) is var limit)
            {
                CapacityLimit subject = limit with
                {
                    Team = NameComparer.KeyOf(limit.Team ?? ""),
                    Tests = null,
                    Cattle = null,
                };
                if (!lines.TryAdd(subject, row.Line) && !limits.Contains(limit))
                {
                    throw Error(
                        row,
                        $"line {lines[subject]} gives another capacity for the same month. Keep one of the two rows."
                    );
                }

                limits.Add(limit);
            }
        }

        return limits.Count > 0
            ? [.. limits.Distinct()]
            : throw new BadInputException(
                $"{table.Name} has no row under its header. Add the capacities, or leave out --capacity."
            );
    }

    private CapacityLimit ReadRow(RowReader row)
    {
        string[] teams =
        [
            .. columns
                .Except([.. TestColumns, .. CattleColumns, .. Remarks, "month", "year"])
                .Where(name => Cell(row, name) is not null),
        ];
        if (teams.Length > 1 || row.Cells().Skip(columns.Length).Any(cell => cell.Length > 0))
        {
            throw Error(
                row,
                teams.Length > 1
                    ? $"this row gives {Wording.List(teams, "and")}. Give each capacity for one of them, and put remarks under 'notes'."
                    : "this row has more cells than the header. Put quotes around a value that holds the separator."
            );
        }

        (int? year, int? month) = Cell(row, "month") is { } text ? MonthOf(row, text) : default;
        (int? tests, int? cattle) = (
            Number(row, FieldType.Count, TestColumns),
            Number(row, FieldType.Count, CattleColumns)
        );
        var limit = new CapacityLimit(teams.FirstOrDefault(), Cell(row, teams), tests, cattle)
        {
            Month = month,
            Year = year ?? Number(row, FieldType.Year, "year"),
        };
        return (tests ?? cattle) is null
            ? throw Error(row, "this row gives no capacity. Give tests or cattle, or remove it.")
            : limit;
    }

    private (int? Year, int? Month) MonthOf(RowReader row, string text) =>
        Season.MonthOf(Cells.Digits(text).ToString()) is { } month ? (null, month)
        : (
            DateForms.Read($"{text}-1").DayFirst is { } first && text.Length <= 7 && char.IsAsciiDigit(text[0])
                ? first
                : DateForms.Read($"1-{text.Replace(' ', '-')}").DayFirst ?? DateForms.Read(text).DayFirst
        )
            is { } day
            ? (day.Year, day.Month)
        : throw Error(
            row,
            $"month is {Wording.Quote(text)}. Write it as 3, March or 2027-03, or leave it empty for every month."
        );

    private int? Number(RowReader row, FieldType type, params string[] names) =>
        Cell(row, names) is { } text
            ? (int?)Cells.Number(type, text, table.Separator == ';')
                ?? throw Error(row, $"{names[0]} is {Wording.Quote(text)}. Give a whole number, or leave it empty.")
            : null;

    private string? Cell(RowReader row, params string[] names) =>
        Cells.Unwrap(row[Array.FindIndex(columns, names.Contains)]) is var text && !Cells.IsNoValue(text)
            ? text.ToString()
            : null;

    private BadInputException Error(RowReader row, string problem) =>
        BadInputException.At(table.Name, row.Line, problem);
}
