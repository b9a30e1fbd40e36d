using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>A column that no field takes, and the fields that the file lacks and that it could be.</summary>
internal sealed record Suspect(int Column, string Heading, IReadOnlyList<string> Fields)
{
    public string CouldBe => Wording.List(Fields.Select(name => $"'{name}'"));
}

/// <summary>Watches the columns that no field takes, for any whose cells all suit a field that the file lacks.</summary>
/// <remarks>A column of lesions under an unfamiliar name would otherwise read as a file with no lesions.</remarks>
internal sealed class UnreadColumns
{
    /// <summary>A larger number is more likely a code than a count of reactors, lesions or consignments.</summary>
    private const int LargestSmallCount = 999;

    private const int DigitsOfEarTag = 10;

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
    private readonly UnreadTb tb;
    private readonly List<Watch> watches = [];

    public UnreadColumns(RecordTable table)
    {
        this.table = table;
        tb = new UnreadTb(table);

        // An authority's table is known, and its other columns are none of ours.
        List<Field> absent = table.Fit.Layout.Name is not null ? [] : [.. table.Fit.Layout.Fields.Where(CouldMatter)];

        // Rows of single animals would each be taken for a test of the whole herd.
        if (table.Fit.Layout == TestLayouts.OfHerds && !table.Fit.Has(TestRows.Animals))
        {
            absent.Add(TestLayouts.Animal);
        }

        foreach (int column in table.UnplacedColumns.Where(column => !Harmless.Contains(table.Header.Columns[column])))
        {
            string? near = Wording.Nearest(table.Header.Columns[column], absent.Select(field => field.Name));
            watches.AddRange(absent.Select(field => new Watch(column, field) { IsNearInName = field.Name == near }));
        }
    }

    /// <summary>Once every row has been seen.</summary>
    public IEnumerable<Suspect> Suspects
    {
        get
        {
            // Beside the file's own count of reactors, a second one is more of those, whatever else its cells would suit.
            IEnumerable<Suspect> all = table.Fit.Has(tb.Field)
                ? OfTb.Concat(LikeAbsentFields)
                : LikeAbsentFields.Concat(OfTb);
            return all.DistinctBy(suspect => suspect.Column).OrderBy(suspect => suspect.Column);
        }
    }

    private IEnumerable<Suspect> OfTb =>
        tb.Columns.Select(column => new Suspect(column, table.Header.Row.Cells[column], [tb.Field.Name]));

    private IEnumerable<Suspect> LikeAbsentFields =>
        from watch in watches
        where watch.IsNearInName || (watch.HasValue && (watch.HasBlank || !IsRegistersEndDate(watch.Field)))
        orderby watch.Column, !watch.IsNearInName
        group watch by watch.Column into column
        let fields = column.Where(watch => watch.IsNearInName || !column.Any(other => other.IsNearInName))
        select new Suspect(
            column.Key,
            table.Header.Row.Cells[column.Key],
            [.. fields.Select(watch => watch.Field.Name)]
        );

    public void See(RowReader cells)
    {
        tb.See(cells);
        for (int index = watches.Count - 1; index >= 0; index--)
        {
            Watch watch = watches[index];
            if (!watch.IsNearInName && !watch.Takes(cells[watch.Column]))
            {
                watches.RemoveAt(index);
            }
        }
    }

    // Most herds are open, so a register's column in which every row has a date is some other date.
    private static bool IsRegistersEndDate(Field field) => field == HerdRows.End;

    private bool CouldMatter(Field field) =>
        !table.Fit.Has(field)
        && field.Type is not (FieldType.FurtherColumns or FieldType.Id)
        && field.Name != "action"
        && !(field == MovementRows.Count && table.Fit.Has(MovementRows.Animal))
        && !(field == TestLayouts.Result && TestLayouts.GivesResults(table.Fit));

    private sealed class Watch(int column, Field watched)
    {
        private const int MostRemembered = 5000;

        private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> taken =
            new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

        public int Column => column;

        public Field Field => watched;

        public bool IsNearInName { get; init; }

        /// <summary>Whether any cell would have said something, had it been read.</summary>
        public bool HasValue { get; private set; }

        public bool HasBlank { get; private set; }

        /// <summary>False where a cell shows that the column is not the field.</summary>
        public bool Takes(ReadOnlySpan<char> cell)
        {
            if (Cells.IsNoValue(cell))
            {
                HasBlank = true;
                return true;
            }

            if (taken.Contains(cell))
            {
                return true;
            }

            bool? saysSomething = Read(cell.ToString());
            HasValue |= saysSomething == true;
            if (taken.Set.Count < MostRemembered)
            {
                taken.Add(cell);
            }

            return saysSomething is not null;
        }

        /// <returns>Null for text that is no value of the field, and false for one that changes nothing, such as 0.</returns>
        private bool? Read(string text) =>
            watched.Type switch
            {
                FieldType.Count or FieldType.CountOrFlag => Cells.Number(
                    FieldType.CountOrFlag,
                    text,
                    decimalComma: false
                )
                    is int count
                && (count <= LargestSmallCount || watched == TestRows.Animals)
                    ? count > 0
                    : null,
                FieldType.Word => Cells.Word(watched, text) is { } word and not TestLayouts.Unfamiliar
                    ? word.Length > 0
                    : null,
                FieldType.Date when watched == HerdRows.Start => null,
                FieldType.Date or FieldType.EndDate => IsDate(text) ? true : null,
                FieldType.Holding => Cph.FromParts(text) is null ? null : true,
                FieldType.Animal => text.Count(char.IsAsciiDigit) >= DigitsOfEarTag && !IsDate(text) ? true : null,
                FieldType.Text when watched.Name == TestRows.Type.Name => TestTypes.Bundled.Find(text) is not null,
                _ => null,
            };

        private static bool IsDate(string text) =>
            Cells.IsOpenEnd(text) || (text.Length > 5 && DateForms.Read(text) != (null, null));
    }
}
