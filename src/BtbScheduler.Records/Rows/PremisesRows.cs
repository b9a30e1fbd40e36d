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

    public static readonly Field Type = PremisesTypes.Field(
        1,
        "premises_type",
        "loc_premises_type",
        "prem_type",
        "location_type"
    ) with
    {
        Words = PremisesTypes.Kinds,
    };

    public static readonly Field Cph = new(2, "cph", FieldType.Herd) { Synonyms = ["cphh", "cph_number"] };

    /// <summary>When the location took the CPH.</summary>
    public static readonly Field From = new(3, "from", FieldType.Date);

    /// <summary>Which of a location's identifiers the row is, so that one can be deleted and the others stay.</summary>
    public static readonly Field Identifier = new(4, "lid_id", FieldType.Id) { IsSerial = true };

    /// <summary>When the location gave the CPH up.</summary>
    public static readonly Field To = new(5, "lid_effective_to_date", FieldType.EndDate);

    public static readonly RecordKind Kind = new(8, "premises", Book.Premises, Id, Type, Cph, From, Identifier, To)
    {
        IsList = true,
        Key = [Identifier],
        OwnLayout = [Id, Type, Cph, From],
        NotWith = ["herd_id", "animal_id", "date", "year"],
        Reconcile = (first, second) =>
            second.With(field =>
                field == Type
                    ? (PremisesTypes.Outranks(second.Text(Type), first.Text(Type)) ? second : first)[field]
                    : (Recency(second).CompareTo(Recency(first)) > 0 ? second : first)[field]
            ),
    };

    /// <param name="rows">All of one location: its own row, and one for each identifier that the tracing system has given it.</param>
    public static Premises Read(List<Row> rows)
    {
        Row? own = rows.Find(row => row[Identifier] is null);
        Row[] identifiers = [.. rows.Where(row => row[Identifier] is not null && row[Cph] is not null)];
        bool isOwnLater = own?[Cph] is not null && Array.TrueForAll(identifiers, row => row.Import < own.Import);
        string? cph = (isOwnLater ? own : identifiers.MaxBy(Recency))?.Text(Cph);
        return new Premises(
            new HoldingId(rows[0].Subject),
            PremisesTypes.KindOf(own?.Text(Type)),
            cph is null ? null : new HoldingId(cph)
        );
    }

    private static (bool, bool, DateOnly?, string?) Recency(Row row) =>
        (row[Cph] is not null, row[To] is null, row.Day(From), row.Text(Cph));
}
