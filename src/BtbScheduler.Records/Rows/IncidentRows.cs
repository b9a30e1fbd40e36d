using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>An authority's own record of each herd's incidents.</summary>
internal static class IncidentRows
{
    /// <summary>What a heading or a file's name may call an incident.</summary>
    public static readonly string[] Words = ["incident", "breakdown", "restriction"];

    public static readonly Field Start = new(1, "start_date", FieldType.Date, Need.Value)
    {
        Synonyms =
        [
            "start",
            .. Named("start"),
            .. Headings.Date(["start", "incident", "breakdown", .. Named("start")]),
        ],
    };

    public static readonly Field End = new(2, "end_date", FieldType.EndDate)
    {
        Synonyms = ["end", .. Named("end"), .. Headings.Date(["end", .. Named("end")])],
    };

    public static readonly Field Confirmed = new(3, "confirmed", FieldType.CountOrFlag);

    public static readonly RecordKind Kind = new(9, "incidents", Book.Incidents, HerdRows.Herd, Start, End, Confirmed)
    {
        IsList = true,
        Topic = Topic.Tb,
        Key = [Start],
        Settle = row =>
            row.Day(End) < row.Day(Start)
                ? RowFault.Impossible.Because("end_date is before start_date. Correct one of them")
                : null,
    };

    public static (HoldingId, RecordedIncident) Read(Row row)
    {
        bool? confirmed = row.Number(Confirmed) is { } count ? count > 0 : null;
        return (new HoldingId(row.Subject), new RecordedIncident(row.Day(Start)!.Value, row.Day(End), confirmed));
    }

    private static string[] Named(string end) => Array.ConvertAll(Words, word => word + end);
}
