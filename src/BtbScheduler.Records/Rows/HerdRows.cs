using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>The register.</summary>
internal static class HerdRows
{
    public static readonly Field Herd = new(0, "herd_id", FieldType.Herd, Need.Value) { Synonyms = Headings.Herd };

    public static readonly Field Type = PremisesTypes.Field(1, "kind", "premises_type", "prem_type", "holding_kind") with
    {
        Words = PremisesTypes.Kinds,
    };

    public static readonly Field Area = new(2, "area", FieldType.Text) { Synonyms = ["area_code", "area_id"] };
    public static readonly Field HerdType = new(3, "herd_type", FieldType.Text) { Synonyms = ["production_type", "enterprise_type"] };
    public static readonly Field Start = new(4, "start_date", FieldType.Date) { Synonyms = Headings.Date("start", "opened", "registered") };
    public static readonly Field End = new(5, "end_date", FieldType.EndDate) { Synonyms = Headings.Date("end", "closed", "closure") };
    public static readonly Field Further = new(6, "further_columns", FieldType.FurtherColumns);

    public static readonly RecordKind Kind = new(1, "herds", Book.Herds, Herd, Type, Area, HerdType, Start, End, Further)
    {
        IsList = true,
        NotWith = ["animal_id", "date", "date_in", "year", "slaughtered", "test_type", "reactors"],
        Settle = row => row.Day(End) < row.Day(Start)
            ? RowFault.Impossible.Because("end_date is before start_date. Correct one of them")
            : null,
        Reconcile = (first, second) => TypeOf(first) == TypeOf(second) ? null
            : PremisesTypes.Outranks(TypeOf(second), TypeOf(first)) ? second
            : first,
    };

    public static Holding Read(Row row) => new(new HoldingId(row.Subject), PremisesTypes.KindOf(TypeOf(row))!.Value)
    {
        Area = row.Text(Area),
        HerdType = row.Text(HerdType),
        StartDate = row.Day(Start),
        EndDate = row.Day(End),
        Columns = ((FurtherColumns)row[Further]!).Cells,
    };

    private static string TypeOf(Row row) => row.Text(Type) ?? PremisesTypes.Herd;
}
