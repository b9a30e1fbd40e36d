using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>How well a layout fits a row of headings.</summary>
internal sealed class LayoutFit
{
    // With these points, a fit by synonyms must explain two columns more than an exact fit to beat it.
    private const int PointsForColumn = 2;
    private const int PointsForExactFit = 3;
    private readonly string[] letters;
    private readonly List<FieldPlacement> placements = [];

    private LayoutFit(FileLayout layout, string[] letters)
    {
        Layout = layout;
        this.letters = letters;
    }

    public FileLayout Layout { get; }

    public RecordKind Kind => Layout.Kind;

    public IReadOnlyList<FieldPlacement> Placements => placements;

    /// <summary>The names of the fields that the layout needs and the headings lack.</summary>
    public string[] Missing { get; private set; } = [];

    /// <summary>Whether every column that the layout needs has its own name.</summary>
    public bool IsExact =>
        placements.TrueForAll(placement => placement.IsExact || placement.Field.Requirement == Requirement.Optional);

    /// <summary>Ranks fits. The count of exact headings settles a tie in points.</summary>
    public (int Points, int ExactHeadings) Score
    {
        get
        {
            int points = (PointsForColumn * placements.Count) + (IsExact ? PointsForExactFit : 0);
            return (points, ExactHeadings);
        }
    }

    /// <summary>Whether a column that it leaves unread belongs to another kind.</summary>
    public bool IsContradicted => Kind.ColumnsOfOtherKinds.SelectMany(HeadingsFor).Any(IsStray);

    /// <summary>Whether the header is plainly of this kind, with nothing in it that points to another.</summary>
    public bool IsPlain => !IsContradicted && HasSignOfKind();

    private int ExactHeadings => placements.Count(placement => placement.IsExact);

    /// <summary>Whether the date has a heading such as "kill date" or "test date", which names the event.</summary>
    private bool HasTellingDateHeading =>
        placements.Exists(placement => placement.Field.Name == "date" && !placement.IsExact);

    /// <summary>
    /// Gives each of a layout's fields a column: first by the fields' own names, and then by their synonyms.
    /// </summary>
    /// <param name="layout">The layout.</param>
    /// <param name="letters">The <see cref="ColumnName.Letters"/> of each heading.</param>
    public static LayoutFit Match(FileLayout layout, string[] letters)
    {
        var fit = new LayoutFit(layout, letters);
        RecordField[] fields = [.. layout.Fields.Where(field => field.Type != FieldType.FurtherColumns)];
        foreach (RecordField field in fields)
        {
            fit.Place(field, [field.Name], exact: true);
        }

        foreach (RecordField field in fields)
        {
            if (!fit.Has(field))
            {
                fit.Place(field, field.Synonyms, exact: false);
            }
        }

        fit.Missing =
        [
            .. fields
                .Where(field => field.Requirement != Requirement.Optional && !fit.Has(field))
                .Select(field => field.Name),
        ];
        return fit;
    }

    public bool Has(RecordField field) => placements.Exists(placement => placement.Field.Slot == field.Slot);

    public int ColumnOf(RecordField field) => placements.Find(placement => placement.Field.Slot == field.Slot)!.Column;

    public bool Reads(int column) => placements.Exists(placement => placement.Column == column);

    private static bool Means(string heading, string name) =>
        name.EndsWith('*')
            ? heading.StartsWith(name[..^1], StringComparison.Ordinal)
            : heading == name.Replace("_", "", StringComparison.Ordinal);

    /// <summary>
    /// Whether a field's column shows that rows are of animals tested. An action or a confirmation may be of a
    /// slaughter too.
    /// </summary>
    private static bool IsSignOfTest(RecordField field) =>
        field.Requirement == Requirement.Optional && !field.IsDetail && field.Name is not ("action" or "confirmed");

    /// <summary>
    /// Some layouts need so few columns that those alone prove nothing. This looks for a further sign of them.
    /// </summary>
    private bool HasSignOfKind()
    {
        if (Layout == TestLayouts.OfAnimals)
        {
            return placements.Exists(placement => IsSignOfTest(placement.Field)) || HasTellingDateHeading;
        }

        if (Kind == RecordKind.Slaughter)
        {
            // An animal and a date, beside columns that we cannot name, are as likely a movement as a slaughter.
            bool hasOnlyAnimalAndDate = IsExact && letters.Count(heading => heading.Length > 0) == 2;
            return ExactHeadings > 2
                || hasOnlyAnimalAndDate
                || Has(SlaughterRows.Abattoir)
                || Has(SlaughterRows.Lesion)
                || HasTellingDateHeading;
        }

        if (Kind == RecordKind.Premises)
        {
            return placements.Count > 1;
        }

        // The columns of incidents are a register's too, so their sign is looked for when a layout is chosen.
        return Kind != RecordKind.Incidents;
    }

    // A file that needs synonyms may use them for another kind's columns too.
    private IEnumerable<string> HeadingsFor(string name) =>
        IsExact
            ? [name]
            : RecordKind
                .All.SelectMany(kind => kind.Fields)
                .Where(field => field.Name == name)
                .SelectMany(field => field.Synonyms)
                .Append(name);

    private bool IsStray(string name) => FreeColumn(name) >= 0;

    /// <summary>Finds the first column with a name that no field has taken; -1 if there is none.</summary>
    private int FreeColumn(string name)
    {
        for (int column = 0; column < letters.Length; column++)
        {
            if (Means(letters[column], name) && !Reads(column))
            {
                return column;
            }
        }

        return -1;
    }

    private void Place(RecordField field, string[] names, bool exact)
    {
        foreach (string name in names)
        {
            int column = FreeColumn(name);
            if (column >= 0)
            {
                placements.Add(new FieldPlacement(field, column, exact));
                return;
            }
        }
    }
}
