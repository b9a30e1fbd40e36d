using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>A tracing system's locations: the type of each, and the CPH that its number stands for.</summary>
internal static class PremisesRows
{
    public static readonly RecordField Id = new(0, "premises_id", FieldType.Herd, Requirement.Value)
    {
        Synonyms = ["location_id", "loc_id"],
        IsSerial = true,
    };

    public static readonly RecordField Type = PremisesTypes.MakeField(
        1,
        "premises_type",
        "loc_premises_type",
        "prem_type",
        "location_type"
    ) with
    {
        Words = PremisesTypes.Kinds,
    };

    public static readonly RecordField Cph = new(2, "cph", FieldType.Herd) { Synonyms = ["cphh", "cph_number"] };

    /// <summary>When the location took the CPH.</summary>
    public static readonly RecordField From = new(3, "from", FieldType.Date);

    /// <summary>Which of a location's identifiers the row is, so that one can be deleted and the others stay.</summary>
    public static readonly RecordField Identifier = new(4, "lid_id", FieldType.Id) { IsSerial = true };

    /// <summary>When the location gave the CPH up.</summary>
    public static readonly RecordField To = new(5, "lid_effective_to_date", FieldType.EndDate);

    public static readonly RecordKind Kind = new(
        code: 8,
        "premises",
        RecordGroup.Premises,
        Id,
        Type,
        Cph,
        From,
        Identifier,
        To
    )
    {
        IsList = true,
        KeyFields = [Identifier],
        OwnLayout = [Id, Type, Cph, From],
        ColumnsOfOtherKinds = ["herd_id", "animal_id", "date", "year"],
        Reconcile = Reconcile,
    };

    /// <summary>
    /// Reads a location. Its CPH is that of its latest identifier, unless its own row gives one and was imported later.
    /// </summary>
    /// <param name="rows">
    /// All of one location: its own row, and one for each identifier that the tracing system has given it.
    /// </param>
    public static Premises Read(List<RecordRow> rows)
    {
        RecordRow? own = rows.Find(row => row[Identifier] is null);
        RecordRow[] identifiers = [.. rows.Where(row => row[Identifier] is not null && row[Cph] is not null)];
        bool isOwnLater = own?[Cph] is not null && Array.TrueForAll(identifiers, row => row.Import < own.Import);
        RecordRow? rowWithCph = isOwnLater ? own : identifiers.MaxBy(Recency);
        string? cph = rowWithCph?.Text(Cph);
        return new Premises(
            new HoldingId(rows[0].Subject),
            PremisesTypes.KindOf(own?.Text(Type)),
            cph is null ? null : new HoldingId(cph)
        );
    }

    /// <summary>Takes the type from the row whose type ranks higher, and all else from the more recent row.</summary>
    private static RecordRow Reconcile(RecordRow first, RecordRow second)
    {
        RecordRow higherRanked = PremisesTypes.Outranks(second.Text(Type), first.Text(Type)) ? second : first;
        RecordRow moreRecent = Recency(second).CompareTo(Recency(first)) > 0 ? second : first;
        return second.With(field => field == Type ? higherRanked[field] : moreRecent[field]);
    }

    /// <summary>Ranks a location's rows, so that the greatest is the one with its present CPH.</summary>
    private static (bool HasCph, bool IsOpen, DateOnly? Since, string? Cph) Recency(RecordRow row) =>
        (row[Cph] is not null, row[To] is null, row.Day(From), row.Text(Cph));
}
