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
    private static readonly string[] CapacityColumns = [.. TestColumns, .. CattleColumns];
    private static readonly string[] Remarks = ["", "note", "notes", "comment", "comments", "remark", "remarks"];

    private readonly SourceTable table;
    private readonly long headerLine;
    private readonly string[] columns;

    /// <summary>Every other column names a team, such as an area or a practice.</summary>
    private readonly string[] teamColumns;

    private CapacityFile(SourceTable table, TextRow header)
    {
        this.table = table;
        headerLine = header.Line;
        columns = Array.ConvertAll(header.Cells, ColumnName.Normalise);
        teamColumns = [.. columns.Except([.. CapacityColumns, .. Remarks, "month", "year"])];
    }

    /// <param name="path">Null for no limits.</param>
    /// <exception cref="BadInputException">The message gives the line and the remedy.</exception>
    public static IReadOnlyList<CapacityLimit> Load(string? path)
    {
        if (path is null)
        {
            return [];
        }

        // Any opening row may be the header. Of those that name a capacity, the one with most headings is taken.
        CapacityFile? file = SourceTable
            .AllIn(path)
            .SelectMany(readings => readings)
            .SelectMany(table => table.Opening.Select(row => new CapacityFile(table, row)))
            .Where(candidate => candidate.columns.Intersect(CapacityColumns).Any())
            .MaxBy(candidate => candidate.columns.Count(name => name.Length > 0));
        if (file is null)
        {
            throw new BadInputException(
                $"{path} has no column 'tests' or 'cattle'. Give it a header such as: area,month,tests,cattle."
            );
        }

        return file.Read();
    }

    /// <summary>
    /// Reads 2027-03, March 2027 or a whole date, and gives a day of that month; null for other text.
    /// </summary>
    private static DateOnly? DayInMonth(string text)
    {
        // A month alone is read as a date by giving it a first day: after 2027-03, or before March 2027.
        bool mayBeYearAndMonth = text.Length <= "2027-03".Length && char.IsAsciiDigit(text[0]);
        if (mayBeYearAndMonth && DateForms.Read($"{text}-1").DayFirst is { } first)
        {
            return first;
        }

        return DateForms.Read($"1-{text.Replace(' ', '-')}").DayFirst ?? DateForms.Read(text).DayFirst;
    }

    private List<CapacityLimit> Read()
    {
        List<CapacityLimit> limits = [];
        Dictionary<CapacityLimit, long> firstLines = [];
        using RowReader row = table.Open();
        while (row.Read())
        {
            if (row.Line <= headerLine)
            {
                continue;
            }

            CapacityLimit limit = ReadRow(row);
            CapacityLimit teamAndMonth = limit with
            {
                Team = NameComparer.KeyOf(limit.Team ?? ""),
                Tests = null,
                Cattle = null,
            };
            bool isFirst = firstLines.TryAdd(teamAndMonth, row.Line);
            if (!isFirst && !limits.Contains(limit))
            {
                throw Error(
                    row,
                    $"line {firstLines[teamAndMonth]} gives another capacity for the same month. "
                        + "Keep one of the two rows."
                );
            }

            limits.Add(limit);
        }

        if (limits.Count == 0)
        {
            throw new BadInputException(
                $"{table.Name} has no row under its header. Add the capacities, or leave out --capacity."
            );
        }

        return [.. limits.Distinct()];
    }

    private CapacityLimit ReadRow(RowReader row)
    {
        string[] teams = [.. teamColumns.Where(name => Cell(row, name) is not null)];
        if (teams.Length > 1)
        {
            throw Error(
                row,
                $"this row gives {Wording.List(teams, "and")}. "
                    + "Give each capacity for one of them, and put remarks under 'notes'."
            );
        }

        if (row.Cells().Skip(columns.Length).Any(cell => cell.Length > 0))
        {
            throw Error(
                row,
                "this row has more cells than the header. Put quotes around a value that holds the separator."
            );
        }

        (int? year, int? month) = ReadMonth(row);
        int? tests = Number(row, FieldType.Count, TestColumns);
        int? cattle = Number(row, FieldType.Count, CattleColumns);
        year ??= Number(row, FieldType.Year, "year");
        if (tests is null && cattle is null)
        {
            throw Error(row, "this row gives no capacity. Give tests or cattle, or remove it.");
        }

        return new CapacityLimit(teams.FirstOrDefault(), Cell(row, teams), tests, cattle)
        {
            Month = month,
            Year = year,
        };
    }

    private (int? Year, int? Month) ReadMonth(RowReader row)
    {
        if (Cell(row, "month") is not { } text)
        {
            return (null, null);
        }

        if (Season.MonthOf(CellText.Digits(text).ToString()) is { } month)
        {
            return (null, month);
        }

        if (DayInMonth(text) is { } day)
        {
            return (day.Year, day.Month);
        }

        throw Error(
            row,
            $"month is {Wording.Quote(text)}. Write it as 3, March or 2027-03, or leave it empty for every month."
        );
    }

    private int? Number(RowReader row, FieldType type, params string[] names)
    {
        if (Cell(row, names) is not { } text)
        {
            return null;
        }

        if (CellText.ReadNumber(type, text, table.HasDecimalComma) is not int number)
        {
            throw Error(row, $"{names[0]} is {Wording.Quote(text)}. Give a whole number, or leave it empty.");
        }

        return number;
    }

    /// <summary>
    /// The text in the first column that has one of the names; null if there is no such column, or no value in it.
    /// </summary>
    private string? Cell(RowReader row, params string[] names)
    {
        int column = Array.FindIndex(columns, names.Contains);
        ReadOnlySpan<char> text = CellText.Unwrap(row[column]);
        return CellText.IsNoValue(text) ? null : text.ToString();
    }

    private BadInputException Error(RowReader row, string problem) =>
        BadInputException.At(table.Name, row.Line, problem);
}
