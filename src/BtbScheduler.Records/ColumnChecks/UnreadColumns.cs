using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.ColumnChecks;

/// <summary>
/// Watches the columns that no field takes, for any whose cells all suit a field that the file lacks.
/// </summary>
/// <remarks>A column of lesions under an unfamiliar name would otherwise read as a file with no lesions.</remarks>
internal sealed class UnreadColumns
{
    /// <summary>Columns that are common in such files, and that are plainly none of our fields.</summary>
    private static readonly string[] Harmless =
    [
        "id",
        "row",
        "index",
        "line",
        "note",
        "notes",
        "comment",
        "comments",
        "remark",
        "remarks",
        "breed",
        "sex",
        "age",
        "weight",
        "year",
        "month",
        "week",
        "quarter",
        "county",
        "parish",
        "dob",
        "date_of_birth",
        "birth_date",
        "herd_size",
        "size",
    ];

    private readonly RecordTable table;
    private readonly UnreadTbColumns tb;
    private readonly List<ColumnGuess> guesses = [];

    public UnreadColumns(RecordTable table)
    {
        this.table = table;
        tb = new UnreadTbColumns(table);

        // An authority's table is known, and its other columns are none of ours.
        List<RecordField> absent = [];
        if (table.Fit.Layout.Name is null)
        {
            absent.AddRange(table.Fit.Layout.Fields.Where(CouldMatter));
        }

        // Rows of single animals would each be taken for a test of the whole herd.
        if (table.Fit.Layout == TestLayouts.OfHerds && !table.Fit.Has(TestRows.Animals))
        {
            absent.Add(TestLayouts.Animal);
        }

        foreach (int column in table.UnplacedColumns.Where(column => !Harmless.Contains(table.Header.Columns[column])))
        {
            string? near = Wording.Nearest(table.Header.Columns[column], absent.Select(field => field.Name));
            guesses.AddRange(
                absent.Select(field => new ColumnGuess(column, field) { IsNearInName = field.Name == near })
            );
        }
    }

    /// <summary>The columns that could be fields, once every row has been seen.</summary>
    public IEnumerable<SuspectColumn> Suspects
    {
        get
        {
            // Beside the file's own count of reactors, a second one is more of those, whatever else its cells would
            // suit.
            IEnumerable<SuspectColumn> all = table.Fit.Has(tb.Field)
                ? SuspectsOfTb().Concat(SuspectsOfAbsentFields())
                : SuspectsOfAbsentFields().Concat(SuspectsOfTb());
            return all.DistinctBy(suspect => suspect.Column).OrderBy(suspect => suspect.Column);
        }
    }

    public void Examine(RowReader cells)
    {
        tb.Examine(cells);
        for (int index = guesses.Count - 1; index >= 0; index--)
        {
            ColumnGuess guess = guesses[index];
            bool stands = guess.IsNearInName || guess.Survives(cells[guess.Column]);
            if (!stands)
            {
                guesses.RemoveAt(index);
            }
        }
    }

    private static bool IsWorthReporting(ColumnGuess guess)
    {
        // Most herds are open, so a register's column in which every row has a date is some other date than the end.
        bool isOtherDate = guess.Field == HerdRows.End && !guess.HasBlank;
        return guess.IsNearInName || (guess.HasValue && !isOtherDate);
    }

    private IEnumerable<SuspectColumn> SuspectsOfTb() =>
        tb.Columns.Select(column => new SuspectColumn(column, table.Header.Row.Cells[column], [tb.Field.Name]));

    private IEnumerable<SuspectColumn> SuspectsOfAbsentFields()
    {
        foreach (IGrouping<int, ColumnGuess> ofColumn in guesses.Where(IsWorthReporting).GroupBy(guess => guess.Column))
        {
            // A heading that is nearly a field's name settles which field is meant.
            bool hasNearName = ofColumn.Any(guess => guess.IsNearInName);
            IEnumerable<ColumnGuess> likeliest = hasNearName ? ofColumn.Where(guess => guess.IsNearInName) : ofColumn;
            string heading = table.Header.Row.Cells[ofColumn.Key];
            yield return new SuspectColumn(ofColumn.Key, heading, [.. likeliest.Select(guess => guess.Field.Name)]);
        }
    }

    /// <summary>Whether the file lacks a field, and would be read differently if it had it.</summary>
    private bool CouldMatter(RecordField field) =>
        !table.Fit.Has(field)
        && field.Type is not (FieldType.FurtherColumns or FieldType.Id)
        && field.Name != "action"
        && !(field == MovementRows.Count && table.Fit.Has(MovementRows.Animal))
        && !(field == TestLayouts.Result && TestLayouts.GivesResults(table.Fit));
}
