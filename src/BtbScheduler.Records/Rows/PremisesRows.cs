using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>A tracing system's locations: the type of each, and the CPH that its number stands for.</summary>
internal static class PremisesRows
{
    public static readonly Field Id = new(0, "premises_id", FieldType.Herd, Need.Value)
    {
        Synonyms = ["location_id", "loc_id"],
        IsSerial = true,
    };

    public static readonly Field Type = PremisesTypes.Field(1, "premises_type", "loc_premises_type", "prem_type", "location_type") with
    {
        Words = PremisesTypes.Kinds,
    };

    public static readonly Field Cph = new(2, "cph", FieldType.Herd) { Synonyms = ["cphh", "cph_number"] };

    /// <summary>When the location took the CPH.</summary>
    public static readonly Field From = new(3, "from", FieldType.Date);

    public static readonly RecordKind Kind = new(8, "premises", Book.Premises, Id, Type, Cph, From)
    {
        IsList = true,
        NotWith = ["herd_id", "animal_id", "date", "year"],
        Reconcile = (first, second) => second.With(field => field == Type
            ? (PremisesTypes.Outranks(second.Text(Type), first.Text(Type)) ? second : first)[field]
            : (Recency(second).CompareTo(Recency(first)) > 0 ? second : first)[field]),
    };

    public static Premises Read(Row row) =>
        new(new HoldingId(row.Subject), PremisesTypes.KindOf(row.Text(Type)), row.Text(Cph) is { } cph ? new HoldingId(cph) : null);

    private static (bool, DateOnly?, string?) Recency(Row row) => (row[Cph] is not null, row.Day(From), row.Text(Cph));
}
