using BtbScheduler.Planning.History;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>Yearly figures that the user supplies.</summary>
internal static class HerdYearRows
{
    public static readonly RecordField Year = new(1, "year", FieldType.Year, Requirement.Value)
    {
        Synonyms = ["calendar_year", "yr"],
    };

    public static readonly RecordField Size = new(2, "size", FieldType.Count, Requirement.Column)
    {
        Synonyms = ["herd_size", "cattle", "number_of_cattle", "head", "headcount", "animals"],
    };

    public static readonly RecordField Slaughtered = new(3, "slaughtered", FieldType.Count, Requirement.Column)
    {
        Synonyms =
        [
            "number_slaughtered",
            "animals_slaughtered",
            "cattle_slaughtered",
            "n_slaughtered",
            "slaughter",
            "killed",
        ],
    };

    public static readonly RecordField Animals = new(4, "high_risk_animals", FieldType.Count);
    public static readonly RecordField Consignments = new(5, "high_risk_consignments", FieldType.Count);
    public static readonly RecordField Breakdowns = new(6, "breakdowns", FieldType.CountOrFlag)
    {
        Synonyms = ["tb_breakdowns", "incidents"],
    };
    public static readonly RecordField Introduction = new(7, "p_intro", FieldType.Probability)
    {
        Synonyms = ["p_introduction"],
    };

    public static readonly RecordKind Kind = new(
        code: 6,
        "herd_years",
        RecordGroup.HerdYears,
        HerdRows.Herd,
        Year,
        Size,
        Slaughtered,
        Animals,
        Consignments,
        Breakdowns,
        Introduction
    )
    {
        IsList = true,
        KeyFields = [Year],
    };

    public static SuppliedYear Read(RecordRow row) =>
        new(
            new HerdYear(
                row.Number(Year)!.Value,
                row.Number(Size),
                row.Number(Slaughtered),
                row.Number(Animals),
                row.Number(Consignments),
                row.Number(Breakdowns),
                (double?)row[Introduction]
            ),
            (int)row.Import
        );
}
