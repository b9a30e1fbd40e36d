using BtbScheduler.Planning.Locations;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Parsing;

/// <summary>Turns the rows of one table into records.</summary>
internal sealed class RowParser
{
    /// <summary>
    /// A date further ahead than this is a slip. A nearer one gets a warning, since plans may be tried on made-up
    /// years.
    /// </summary>
    public const int MostYearsAhead = 10;

    private readonly RecordTable table;
    private readonly DateOnly lastBelievableDay;
    private readonly Correction defaultCorrection;
    private readonly Action<string> warn;
    private readonly ColumnReader[] columns;
    private readonly int columnsGiven;
    private readonly RowShape shape;

    /// <summary>
    /// Columns that only a synonym brought into an otherwise exact file. They may hold something else altogether.
    /// </summary>
    private readonly HashSet<int> guessedColumns;
    private readonly HashSet<int> warnedOf = [];

    /// <param name="table">What to read.</param>
    /// <param name="spellings">How the store spells holdings.</param>
    /// <param name="defaultCorrection">What a row does unless it says otherwise.</param>
    /// <param name="today">The day of the import.</param>
    /// <param name="warn">Is told of doubts.</param>
    public RowParser(
        RecordTable table,
        HoldingSpellings spellings,
        Correction defaultCorrection,
        DateOnly today,
        Action<string> warn
    )
    {
        this.table = table;
        this.defaultCorrection = defaultCorrection;
        this.warn = warn;

        // A register or a table of areas may well say what will hold in years to come.
        bool isOfEvents = table.Fit.Kind.Group is not (RecordGroup.Herds or RecordGroup.Areas or RecordGroup.Premises);
        lastBelievableDay = isOfEvents ? today.AddYears(MostYearsAhead) : DateOnly.MaxValue;
        columns = MakeReaders(table, spellings, warn);
        Checks = new ValueChecks(table, columns, today, lastBelievableDay, warn);

        IReadOnlyList<FieldPlacement> placements = table.Fit.Placements;
        columnsGiven = placements.Sum(placement => placement.Field.Bit);
        shape = new RowShape(table);
        guessedColumns =
        [
            .. placements
                .Where(placement => !placement.IsExact && (table.Fit.IsExact || placement.Field.IsDetail))
                .Select(placement => placement.Column),
        ];
    }

    /// <summary>The checks to make once every row has been parsed.</summary>
    public ValueChecks Checks { get; }

    /// <returns>Why the row is no record, or null.</returns>
    public Rejection? Parse(RowReader cells, out RecordRow row)
    {
        FileLayout layout = table.Fit.Layout;
        row = new RecordRow(layout.Kind, new object?[layout.Slots])
        {
            Line = cells.Line,
            GivenColumns = columnsGiven,
            Correction = defaultCorrection,
        };

        // The steps run in this order, and the first that finds a problem ends the row.
        return shape.Check(cells)
            ?? CheckSpecies(cells)
            ?? table.Corrections?.Read(cells, row)
            ?? ReadCells(cells, row)
            ?? Complete(row);
    }

    private static ColumnReader[] MakeReaders(RecordTable table, HoldingSpellings spellings, Action<string> warn)
    {
        List<ColumnReader> readers = [];

        // Every date column is given this list, so that it can consult the others on the order of day and month.
        List<DateColumn> dateColumns = [];
        foreach (FieldPlacement placement in table.Fit.Placements.OrderBy(placement => placement.Column))
        {
            DateColumn? dates = null;
            if (placement.Field.Type is FieldType.Date or FieldType.EndDate)
            {
                dates = new DateColumn(
                    table.Name,
                    placement.Field.Name,
                    table.CellsOf(placement.Column),
                    dateColumns,
                    warn
                );
                dateColumns.Add(dates);
            }

            readers.Add(new ColumnReader(placement, table.Header, spellings, dates));
        }

        return [.. readers];
    }

    /// <summary>
    /// Whether a row is a cancellation that has said which record it means, and so needs no other value.
    /// </summary>
    private static bool NeedsOnlySubject(RecordRow row)
    {
        if (row.Correction != Correction.Cancel)
        {
            return false;
        }

        bool isFoundBySubject =
            row.Kind.IsList && row.Kind != RecordKind.Incidents && row.Kind != RecordKind.Neighbours;
        bool isFoundById = row.RecordId is not null && row.Values[0] is not null;
        return isFoundBySubject || isFoundById;
    }

    private Rejection? CheckSpecies(RowReader cells) =>
        table.Species is { SetsAside: true } species ? species.Read(cells) : null;

    /// <summary>
    /// Rejects a date or a year that lies too far ahead. A record of such a day may still be cancelled, since an
    /// earlier version took it.
    /// </summary>
    private Rejection? FarInFuture(ColumnReader column, RecordRow row)
    {
        bool isFar =
            column.Field.Type == FieldType.Year
                ? row.Number(column.Field) > lastBelievableDay.Year
                : column.Latest.Day > lastBelievableDay && row.Day(column.Field) > lastBelievableDay;
        if (!isFar || row.Removes)
        {
            return null;
        }

        return RowFault.Impossible.Because(
            $"{column.Field.Name} is over {MostYearsAhead} years in the future. Correct it"
        );
    }

    private Rejection? ReadCells(RowReader cells, RecordRow row)
    {
        foreach (ColumnReader column in columns)
        {
            object? value = column.Read(cells);
            if (value is not Rejection problem)
            {
                row[column.Field] = value;
            }
            else if (guessedColumns.Contains(column.Column))
            {
                WarnOnce(column.Column, cells.Line, problem);
            }
            else
            {
                return problem;
            }
        }

        if (row.Kind == RecordKind.Herds)
        {
            row[HerdRows.Further] = ReadFurther(cells);
        }

        return null;
    }

    private void WarnOnce(int column, long line, Rejection problem)
    {
        bool isFirst = warnedOf.Add(column);
        if (isFirst)
        {
            warn(
                $"{table.Name}, line {line}: {problem.Reason}. "
                    + $"Such cells of '{table.Header.Columns[column]}' are passed over."
            );
        }
    }

    /// <summary>Checks that the row has the values that it needs, and fills in what they imply.</summary>
    private Rejection? Complete(RecordRow row)
    {
        bool needsOnlySubject = NeedsOnlySubject(row);
        foreach (ColumnReader column in columns)
        {
            RecordField field = column.Field;
            bool isNeeded = field.Requirement == Requirement.Value && (field.Slot == 0 || !needsOnlySubject);
            if (isNeeded && row[field] is null)
            {
                return RowFault.MissingValue.Because($"{field.Name} is empty");
            }

            if (FarInFuture(column, row) is { } far)
            {
                return far;
            }
        }

        Rejection? problem = table.Fit.Layout.Adapt(row);
        if (problem is null && !needsOnlySubject)
        {
            problem = row.Kind.CompleteAndCheck(row);
        }

        row.Correction = FinalCorrection(row);
        return problem;
    }

    /// <summary>Decides what a row does that may be either an amendment or a new record.</summary>
    private Correction FinalCorrection(RecordRow row)
    {
        bool isFileOfAmendments = defaultCorrection == Correction.Amend;
        bool mayBeEither =
            row.Correction == Correction.Restate || (row.Correction == Correction.Amend && isFileOfAmendments);
        if (!mayBeEither)
        {
            return row.Correction;
        }

        if (row.RecordId is null)
        {
            return isFileOfAmendments ? Correction.Amend : Correction.None;
        }

        // Amendments with ids may come with new records. But a batch is filed by its day, so its id may lie under
        // another day, and it must not be taken for new.
        return row.Group == RecordGroup.Batches ? Correction.Amend : Correction.Restate;
    }

    private FurtherColumns ReadFurther(RowReader cells)
    {
        Header header = table.Header;
        Dictionary<string, string?> further = new(table.OtherColumns.Length);
        foreach (int column in table.OtherColumns)
        {
            string text = header.Translate(column, cells[column].ToString());

            // Degrees never run to thousands, so the point of 57.285 is a decimal one in any file.
            bool hasDecimalPoint = LocationColumns.IsOfDegrees(header.Columns[column]) && text.Contains('.');
            bool decimalComma = header.Table.HasDecimalComma && !hasDecimalPoint;
            further.Add(header.Columns[column], CellText.ReadFurther(text, decimalComma));
        }

        return new FurtherColumns(further);
    }
}
