using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>The records of the register, which lists the herds and other holdings.</summary>
internal static class HerdRows
{
    /// <summary>
    /// The column that marks a register as APHA's, which lists the flocks and herds of every species.
    /// </summary>
    public const string AphaSpeciesColumn = "animal_species_code";

    public static readonly RecordField Herd = new(0, "herd_id", FieldType.Herd, Requirement.Value)
    {
        Synonyms = Headings.Herd,
    };

    public static readonly RecordField Type = PremisesTypes.MakeField(1, "kind") with
    {
        Synonyms =
        [
            "premises_type",
            "prem_type",
            "holding_kind",
            "cph_type",
            "premises_type_code",
            "loc_premises_type",
        ],
        Words = PremisesTypes.Kinds,
    };

    public static readonly RecordField Area = new(2, "area", FieldType.Text) { Synonyms = ["area_code", "area_id"] };
    public static readonly RecordField HerdType = new(3, "herd_type", FieldType.Text)
    {
        Synonyms = ["production_type", "enterprise_type"],
    };
    public static readonly RecordField Start = new(4, "start_date", FieldType.Date)
    {
        Synonyms = [.. Headings.Date("start", "opened", "registered"), "animal_group_id_mch_frm_dat"],
    };

    public static readonly RecordField End = new(5, "end_date", FieldType.EndDate)
    {
        Synonyms = [.. Headings.Date("end", "closed", "closure"), "animal_group_id_mch_to_dat"],
    };

    public static readonly RecordField Further = new(6, "further_columns", FieldType.FurtherColumns);

    public static readonly RecordKind Kind = new(
        code: 1,
        "herds",
        RecordGroup.Herds,
        Herd,
        Type,
        Area,
        HerdType,
        Start,
        End,
        Further
    )
    {
        IsList = true,
        ColumnsOfOtherKinds =
        [
            "animal_id",
            "date",
            "date_in",
            "year",
            "slaughtered",
            "test_type",
            "reactors",
            "direction",
            .. NeighbourRows.HeadingsOfPairs,
            .. Headings.Reactors,
        ],
        CompleteAndCheck = Check,
        Reconcile = Reconcile,
    };

    public static Holding Read(RecordRow row) =>
        new(new HoldingId(row.Subject), PremisesTypes.KindOf(TypeOf(row))!.Value)
        {
            Area = row.Text(Area),
            HerdType = row.Text(HerdType),
            StartDate = row.Day(Start),
            EndDate = row.Day(End),
            Columns = ((FurtherColumns)row[Further]!).Cells,
        };

    private static Rejection? Check(RecordRow row)
    {
        if (row.EndsBeforeItStarts(Start, End))
        {
            return RowFault.Impossible.Because("end_date is before start_date. Correct one of them");
        }

        // Coordinates stay among the further columns, where rules and notices can read them too.
        if (row[Further] is not FurtherColumns { Cells.Count: > 0 } further || row.Removes)
        {
            return null;
        }

        string? problem = LocationColumns.Read(new HoldingId(row.Subject), further.Cells).Problem;
        return problem is null ? null : RowFault.Impossible.Because($"{Wording.Quote(row.Subject)}: {problem}");
    }

    private static RecordRow? Reconcile(RecordRow first, RecordRow second)
    {
        if (TypeOf(first) != TypeOf(second))
        {
            return PremisesTypes.Outranks(TypeOf(second), TypeOf(first)) ? second : first;
        }

        // APHA's register has a row for each herd mark that a herd has had, and the herd is open while any of them is.
        if (((FurtherColumns)second[Further]!).Cells.ContainsKey(AphaSpeciesColumn))
        {
            return ClosesLater(first, second) ? first : second;
        }

        return null;
    }

    /// <summary>
    /// Whether one entry closes after another. An entry with no end date closes after any that has one.
    /// </summary>
    private static bool ClosesLater(RecordRow one, RecordRow other)
    {
        if (other.Day(End) is not { } otherEnd)
        {
            return false;
        }

        DateOnly? end = one.Day(End);
        return end is null || end.Value > otherEnd;
    }

    private static string TypeOf(RecordRow row) => row.Text(Type) ?? PremisesTypes.Herd;
}
