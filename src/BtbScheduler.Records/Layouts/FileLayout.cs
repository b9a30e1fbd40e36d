using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>One way in which files hold a kind of record: our own columns, or an authority's.</summary>
/// <param name="kind">What its rows become.</param>
/// <param name="fields">Its columns. Those with slots beyond the kind's are for <see cref="Adapt"/> to read.</param>
internal sealed class FileLayout(RecordKind kind, params RecordField[] fields)
{
    /// <summary>Every layout. Of two that fit a header equally well, the earlier is taken.</summary>
    public static IReadOnlyList<FileLayout> All =>
        field ??= [
            .. RecordKind.All.Select(kind =>
                kind == TestRows.Kind ? TestLayouts.OfHerds : new FileLayout(kind, kind.OwnLayout)
            ),
            TestLayouts.OfAnimals,
            OnOffLayout.Layout,
            BatchLayouts.Plain,
            BatchLayouts.ScotEid,
            AphaLayouts.Movements,
            CtsLayouts.Movements,
            CtsLayouts.Locations,
            CtsLayouts.Identifiers,
        ];

    public RecordKind Kind { get; } = kind;

    public RecordField[] Fields { get; } = fields;

    /// <summary>How many values a row needs, with the layout's own fields.</summary>
    public int Slots { get; } = Math.Max(kind.Fields.Length, fields.Max(field => field.Slot) + 1);

    /// <summary>The authority's name for it; null for our own columns.</summary>
    public string? Name { get; init; }

    /// <summary>Turns the layout's own fields into the kind's. Returns why it cannot, or null.</summary>
    public Func<RecordRow, Rejection?> Adapt { get; init; } = _ => null;

    /// <summary>
    /// A British extract that gives no premises type still shows a slaughterhouse by its four-digit number.
    /// </summary>
    public static void MarkFourDigits(RecordRow movement)
    {
        movement[MovementRows.FromType] ??= TypeFromId(movement.Holding(MovementRows.From));
        movement[MovementRows.ToType] ??= TypeFromId(movement.Holding(MovementRows.To));
    }

    private static string? TypeFromId(KnownHolding? holding)
    {
        ReadOnlySpan<char> id = CellText.Digits(holding?.Id.Text);
        bool isFourDigits = id.Length == 4 && !id.ContainsAnyExceptInRange('0', '9');
        return isFourDigits ? PremisesTypes.FourDigits : null;
    }
}
