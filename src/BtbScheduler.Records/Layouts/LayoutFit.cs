using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>The column that holds a field, and whether it has the field's own name.</summary>
internal sealed record Placing(Field Field, int Column, bool Exact);

/// <summary>How well a layout fits a row of headings.</summary>
internal sealed class LayoutFit
{
    private readonly string[] letters;
    private readonly List<Placing> placings = [];

    /// <param name="layout">The layout.</param>
    /// <param name="letters">The <see cref="ColumnName.Letters"/> of each heading.</param>
    public LayoutFit(FileLayout layout, string[] letters)
    {
        (Layout, this.letters) = (layout, letters);
        Field[] fields = [.. layout.Fields.Where(field => field.Type != FieldType.FurtherColumns)];
        foreach (Field field in fields)
        {
            Place(field, [field.Name], exact: true);
        }

        foreach (Field field in fields.Where(field => !Has(field)))
        {
            Place(field, field.Synonyms, exact: false);
        }

        Missing = [.. fields.Where(field => field.Need != Need.Optional && !Has(field)).Select(field => field.Name)];
    }

    public FileLayout Layout { get; }

    public RecordKind Kind => Layout.Kind;

    public IReadOnlyList<Placing> Placings => placings;

    public string[] Missing { get; }

    /// <summary>Every column that the layout needs has its own name.</summary>
    public bool IsExact => placings.TrueForAll(placing => placing.Exact || placing.Field.Need == Need.Optional);

    /// <summary>A fit by synonyms must explain two columns more than an exact one to beat it.</summary>
    public (int, int) Score => ((2 * placings.Count) + (IsExact ? 3 : 0), placings.Count(placing => placing.Exact));

    /// <summary>Whether a column that it leaves unread belongs to another kind.</summary>
    public bool IsContradicted => Kind.NotWith.SelectMany(Spellings).Any(IsStray);

    /// <summary>Nothing in the header points to another kind.</summary>
    public bool IsPlain =>
        !IsContradicted
        && Kind switch
        {
            _ when Layout == TestLayouts.OfAnimals => placings.Exists(each =>
                each.Field is { Need: Need.Optional, IsDetail: false, Name: not ("action" or "confirmed") }
            ) || placings.Exists(each => each is { Field.Name: "date", Exact: false }),

            // An animal and a date, beside columns that we cannot name, are as likely a movement as a slaughter.
            _ when Kind == RecordKind.Slaughter => placings.Count(placing => placing.Exact) > 2
                || (IsExact && letters.Count(heading => heading.Length > 0) == 2)
                || Has(SlaughterRows.Abattoir)
                || Has(SlaughterRows.Lesion)
                || placings.Exists(each => each is { Field.Name: "date", Exact: false }),
            _ when Kind == RecordKind.Premises => placings.Count > 1,

            // Its columns are a register's too, so KindChoice looks for a further sign.
            _ when Kind == RecordKind.Incidents => false,
            _ => true,
        };

    public bool Has(Field field) => placings.Exists(placing => placing.Field.Slot == field.Slot);

    public int ColumnOf(Field field) => placings.Find(placing => placing.Field.Slot == field.Slot)!.Column;

    public bool Reads(int column) => placings.Exists(placing => placing.Column == column);

    private static bool Means(string heading, string name) =>
        name.EndsWith('*')
            ? heading.StartsWith(name[..^1], StringComparison.Ordinal)
            : heading == name.Replace("_", "", StringComparison.Ordinal);

    // A file that needs synonyms may use them for another kind's columns too.
    private IEnumerable<string> Spellings(string name) =>
        IsExact
            ? [name]
            : RecordKind
                .All.SelectMany(kind => kind.Fields)
                .Where(field => field.Name == name)
                .SelectMany(field => field.Synonyms)
                .Append(name);

    private bool IsStray(string name) => FreeColumn(name) >= 0;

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

    private void Place(Field field, string[] names, bool exact)
    {
        foreach (string name in names)
        {
            if (FreeColumn(name) is var column and >= 0)
            {
                placings.Add(new Placing(field, column, exact));
                return;
            }
        }
    }
}
