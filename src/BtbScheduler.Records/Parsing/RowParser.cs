using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>Turns the rows of one table into records.</summary>
internal sealed class RowParser
{
    /// <summary>A date further ahead than this is a slip. A nearer one gets a warning, since plans may be tried on made-up years.</summary>
    public const int MostYearsAhead = 10;

    private const int MostCodesNamed = 20;

    private readonly RecordTable table;
    private readonly DateOnly today;
    private readonly DateOnly lastBelievableDay;
    private readonly Correction correction;
    private readonly Action<string> warn;
    private readonly ColumnReader[] columns;
    private readonly int columnsGiven;
    private readonly int lastNeededColumn;
    private readonly bool endsInIgnoredText;

    /// <summary>Columns that only a synonym brought into an otherwise exact file. They may hold something else altogether.</summary>
    private readonly HashSet<int> guessed;
    private readonly HashSet<int> warnedOf = [];

    /// <param name="table">What to read.</param>
    /// <param name="spellings">How the store spells holdings.</param>
    /// <param name="mode">What a row does unless it says otherwise.</param>
    /// <param name="today">The day of the import.</param>
    /// <param name="warn">Told of doubts.</param>
    public RowParser(RecordTable table, Spellings spellings, ImportMode mode, DateOnly today, Action<string> warn)
    {
        this.table = table;
        this.warn = warn;
        this.today = today;

        // A register or a table of areas may well say what will hold in years to come.
        bool isOfEvents = table.Fit.Kind.Book is not (Book.Herds or Book.Areas or Book.Premises);
        lastBelievableDay = isOfEvents ? today.AddYears(MostYearsAhead) : DateOnly.MaxValue;
        correction = mode switch
        {
            ImportMode.Amend => Correction.Amend,
            ImportMode.Cancel => Correction.Cancel,
            _ => Correction.None,
        };
        IReadOnlyList<Placing> placings = table.Fit.Placings;
        List<DateColumn> dates = [];
        columns =
        [
            .. placings
                .OrderBy(placing => placing.Column)
                .Select(placing => new ColumnReader(
                    placing,
                    table.Header,
                    spellings,
                    placing.Field.Type is FieldType.Date or FieldType.EndDate
                        ? new DateColumn(table.Name, placing.Field.Name, table.CellsOf(placing.Column), dates, warn)
                        : null
                )),
        ];
        dates.AddRange(columns.Select(column => column.Dates).OfType<DateColumn>());
        columnsGiven = placings.Sum(placing => 1 << placing.Field.Slot);
        lastNeededColumn = placings
            .Where(placing => placing.Field.Need != Need.Optional)
            .Max(placing => placing.Column);
        endsInIgnoredText =
            table.Fit.Kind != RecordKind.Herds && table.UnplacedColumns.Contains(table.Header.Columns.Length - 1);
        guessed =
        [
            .. placings
                .Where(placing => !placing.Exact && (table.Fit.IsExact || placing.Field.IsDetail))
                .Select(each => each.Column),
        ];
    }

    /// <returns>Why the row is no record, or null.</returns>
    public Rejection? Parse(RowReader cells, out Row row)
    {
        FileLayout layout = table.Fit.Layout;
        row = new Row(layout.Kind, new object?[layout.Slots])
        {
            Line = cells.Line,
            Columns = columnsGiven,
            Correction = correction,
        };
        return ShapeProblem(cells)
            ?? OtherSpecies(cells)
            ?? table.Corrections?.Read(cells, row)
            ?? ReadCells(cells, row)
            ?? Settle(row);
    }

    /// <summary>A herd of 2.000 that was read as two would be exempt for its size. Call this once every row has been parsed.</summary>
    /// <exception cref="BadInputException">A column's counts can be read in two ways.</exception>
    public void RefuseDoubtfulCounts()
    {
        foreach (ColumnReader column in columns)
        {
            if (column.FindDoubtfulThousands() is var (doubtful, plain))
            {
                throw new BadInputException(
                    $"{table.Name}: {column.Field.Name} has both '{plain}' and '{doubtful}', which may be "
                        + $"{doubtful[..^4]} or {doubtful[..^4]}000. Write the counts with no decimals and no thousands separator."
                );
            }
        }
    }

    /// <summary>Warns of values that were read, but that are more likely slips.</summary>
    public void WarnOfValues()
    {
        // Any label is allowed, but "HRA" in place of "high" would hide every high-risk import.
        IEnumerable<string> risks = columns
            .Where(column => column.Field == AreaRows.Risk)
            .SelectMany(column => column.Values)
            .OfType<string>();
        if (
            risks.Except(["high", "edge", "low"], StringComparer.OrdinalIgnoreCase).Select(Wording.Quote).ToArray()
            is [_, ..] others
        )
        {
            warn(
                $"{table.Name}: only the risk 'high' makes an import high-risk, so not {Wording.List(others, "and")}. "
                    + "A map can translate labels."
            );
        }

        foreach (ColumnReader column in columns.Where(column => column.Field == TestLayouts.Result))
        {
            string[] codes = [.. column.TextsOf(TestLayouts.Unfamiliar).Select(Wording.Quote)];
            if (codes.Length > 0)
            {
                warn(
                    $"{table.Name}: the result {Wording.List(codes.Take(MostCodesNamed), "or")} is not known, so it is unknown whether "
                        + "those tests were clear. Undo the import, and translate each code to clear, reactor or inconclusive in a map."
                );
            }
        }

        IEnumerable<ColumnReader> believed = columns.Where(column =>
            !table.Fit.Kind.IsList && column.Latest.Day <= lastBelievableDay
        );
        foreach (ColumnReader column in believed.Where(column => column.Latest.Day > today.AddYears(1)))
        {
            warn(
                $"{table.Name}, line {column.Latest.Line}: {column.Field.Name} is {column.Latest.Day:O}, over a year from now. "
                    + "If that is a slip, undo the import and correct it."
            );
        }
    }

    private static bool IsTotals(ReadOnlySpan<char> first) =>
        first is ['T' or 't' or 'G' or 'g', ..]
        && first.Length < 13
        && first.TrimEnd(':').ToString().ToLowerInvariant() is "total" or "totals" or "grand total";

    // A row cut short would read as a death, and a stray separator would shift every value after it.
    private Rejection? ShapeProblem(RowReader cells)
    {
        if (IsTotals(cells.FirstFilled))
        {
            return RowFault.Totals.Because("this is a row of totals");
        }

        if (table.Header.IsBulk && cells[0] is not "D")
        {
            return RowFault.Unreadable.Because("the line does not start with H, C, D or T. Export the file again");
        }

        int width = table.Header.Columns.Length;
        bool cutShort = cells.Count <= lastNeededColumn && table.Header.Table is DelimitedFile,
            tooLong = false;
        for (
            int column = width;
            column < cells.Count && !endsInIgnoredText && table.Header.Table is DelimitedFile;
            column++
        )
        {
            tooLong |= !cells[column].IsEmpty;
        }

        return cutShort || tooLong
            ? RowFault.Unreadable.Because(
                $"the row has {Wording.Count(cells.Count, "cell")} and the header {width}. "
                    + (
                        cutShort
                            ? "Complete it, or export the file again"
                            : "Put quotes around a value that holds the separator"
                    )
            )
            : null;
    }

    private Rejection? OtherSpecies(RowReader cells) =>
        table.Species is { SetsAside: true } species ? species.Read(cells) : null;

    /// <summary>A record of such a day may still be cancelled, since an earlier version took it.</summary>
    private Rejection? FarInFuture(ColumnReader column, Row row)
    {
        bool isFar =
            column.Field.Type == FieldType.Year
                ? row.Number(column.Field) > lastBelievableDay.Year
                : column.Latest.Day > lastBelievableDay && row.Day(column.Field) > lastBelievableDay;
        return isFar && !row.Removes
            ? RowFault.Impossible.Because(
                $"{column.Field.Name} is over {MostYearsAhead} years in the future. Correct it"
            )
            : null;
    }

    private Rejection? ReadCells(RowReader cells, Row row)
    {
        foreach (ColumnReader column in columns)
        {
            object? value = column.Read(cells);
            if (value is not Rejection problem)
            {
                row[column.Field] = value;
            }
            else if (!guessed.Contains(column.Column))
            {
                return problem;
            }
            else if (warnedOf.Add(column.Column))
            {
                warn(
                    $"{table.Name}, line {cells.Line}: {problem.Reason}. "
                        + $"Such cells of '{table.Header.Columns[column.Column]}' are passed over."
                );
            }
        }

        if (row.Kind == RecordKind.Herds)
        {
            row[HerdRows.Further] = ReadFurther(cells);
        }

        return null;
    }

    private Rejection? Settle(Row row)
    {
        // A cancellation need only say which record it means.
        bool subjectSuffices =
            row.Correction == Correction.Cancel
            && (
                (row.Kind.IsList && row.Kind != RecordKind.Incidents)
                || (row.RecordId is not null && row.Values[0] is not null)
            );
        foreach (ColumnReader column in columns)
        {
            if (
                column.Field.Need == Need.Value
                && row[column.Field] is null
                && (column.Field.Slot == 0 || !subjectSuffices)
            )
            {
                return RowFault.MissingValue.Because($"{column.Field.Name} is empty");
            }

            if (FarInFuture(column, row) is { } far)
            {
                return far;
            }
        }

        Rejection? problem = table.Fit.Layout.Adapt(row) ?? (subjectSuffices ? null : row.Kind.Settle(row));

        // Amendments with ids may come with new records. A batch is filed by its day, so its id may lie under another.
        if (
            row.Correction == Correction.Restate
            || (row.Correction == Correction.Amend && correction == Correction.Amend)
        )
        {
            row.Correction =
                row.RecordId is not null && row.Book != Book.Batches ? Correction.Restate
                : correction == Correction.Amend || row.RecordId is not null ? Correction.Amend
                : Correction.None;
        }

        return problem;
    }

    private FurtherColumns ReadFurther(RowReader cells) =>
        new(
            table.OtherColumns.ToDictionary(
                column => table.Header.Columns[column],
                column =>
                    cells[column].ToString() is var text
                        ? Cells.ReadFurther(
                            table.Header.Map?.CodesOf(table.Header.Columns[column])?.GetValueOrDefault(text) ?? text,
                            table.Header.Table.Separator == ';'
                        )
                        : null
            )
        );
}
