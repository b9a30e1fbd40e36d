using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>The risk of each area, from a date.</summary>
internal static class AreaRows
{
    public static readonly Field Area = new(0, "area", FieldType.Id, Need.Value)
    {
        Synonyms = ["area_code", "area_id", "parish", "county_code", "county", "region"],
    };

    public static readonly Field From = new(1, "from", FieldType.Date)
    {
        Synonyms = ["valid_from", .. Headings.Date("from", "start")],
    };
    public static readonly Field To = new(2, "to", FieldType.EndDate)
    {
        Synonyms = ["valid_to", .. Headings.Date("to", "end")],
    };

    public static readonly Field Risk = new(3, "risk", FieldType.Text, Need.Value)
    {
        Synonyms = ["risk_area", "risk_level", "risk_class", "risk_category", "tb_risk"],
    };

    public static readonly RecordKind Kind = new(2, "areas", Book.Areas, Area, From, To, Risk)
    {
        IsList = true,
        Key = [From],
        NotWith = ["herd_id", "animal_id"],
        Settle = row =>
            row.Day(To) < row.Day(From)
                ? RowFault.Impossible.Because("'to' is before 'from'. Correct one of them")
                : null,
    };

    public static AreaRisk Read(Row row) => new(row.Subject, row.Text(Risk)!, row.Day(From), row.Day(To));
}
