using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>The records that give the risk of each area, from a date.</summary>
internal static class AreaRows
{
    public static readonly RecordField Area = new(0, "area", FieldType.Id, Requirement.Value)
    {
        Synonyms = ["area_code", "area_id", "parish", "county_code", "county", "region"],
    };

    public static readonly RecordField From = new(1, "from", FieldType.Date)
    {
        Synonyms = ["valid_from", .. Headings.Date("from", "start")],
    };
    public static readonly RecordField To = new(2, "to", FieldType.EndDate)
    {
        Synonyms = ["valid_to", .. Headings.Date("to", "end")],
    };

    public static readonly RecordField Risk = new(3, "risk", FieldType.Text, Requirement.Value)
    {
        Synonyms = ["risk_area", "risk_level", "risk_class", "risk_category", "tb_risk"],
    };

    public static readonly RecordKind Kind = new(code: 2, "areas", RecordGroup.Areas, Area, From, To, Risk)
    {
        IsList = true,
        KeyFields = [From],
        ColumnsOfOtherKinds = ["herd_id", "animal_id"],
        CompleteAndCheck = row =>
            row.EndsBeforeItStarts(From, To)
                ? RowFault.Impossible.Because("'to' is before 'from'. Correct one of them")
                : null,
    };

    public static AreaRisk Read(RecordRow row) => new(row.Subject, row.Text(Risk)!, row.Day(From), row.Day(To));
}
