using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>One way in which files hold a kind of record: our own columns, or an authority's.</summary>
/// <param name="kind">What its rows become.</param>
/// <param name="fields">Its columns. Those with slots beyond the kind's are for <see cref="Adapt"/> to read.</param>
internal sealed class FileLayout(RecordKind kind, params Field[] fields)
{
    /// <summary>Of two layouts that fit a header equally well, the earlier is taken.</summary>
    public static IReadOnlyList<FileLayout> All =>
        field ??= [
            .. RecordKind.All.Select(kind =>
                kind == TestRows.Kind ? TestLayouts.OfHerds : new FileLayout(kind, kind.OwnLayout)
            ),
            TestLayouts.OfAnimals,
            OnOffRows.Layout,
            Batches.Plain,
            Batches.ScotEid,
            Apha.Movements,
            Cts.Movements,
            Cts.Locations,
            Cts.Identifiers,
        ];

    public RecordKind Kind { get; } = kind;

    public Field[] Fields { get; } = fields;

    public int Slots { get; } = Math.Max(kind.Fields.Length, fields.Max(field => field.Slot) + 1);

    /// <summary>The authority's name for it; null for our own columns.</summary>
    public string? Name { get; init; }

    /// <summary>Turns the layout's own fields into the kind's. Returns why it cannot, or null.</summary>
    public Func<Row, Rejection?> Adapt { get; init; } = _ => null;

    /// <summary>A British extract that gives no premises type still shows a slaughterhouse by its four-digit number.</summary>
    public static void MarkFourDigits(Row movement)
    {
        Mark(MovementRows.From, MovementRows.FromType);
        Mark(MovementRows.To, MovementRows.ToType);

        void Mark(Field end, Field type) =>
            movement[type] ??=
                Cells.Digits(movement.Holding(end)?.Id.Text) is { Length: 4 } id
                && !id.ContainsAnyExceptInRange('0', '9')
                    ? PremisesTypes.FourDigits
                    : null;
    }
}
