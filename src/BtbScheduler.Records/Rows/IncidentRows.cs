using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Records.Importing;

namespace BtbScheduler.Records.Rows;

/// <summary>An authority's own record of each herd's incidents.</summary>
internal static class IncidentRows
{
    /// <summary>What a heading or a file's name may call an incident.</summary>
    public static readonly string[] Words = ["incident", "breakdown", "restriction"];

    public static readonly RecordField Start = new(1, "start_date", FieldType.Date, Requirement.Value)
    {
        Synonyms =
        [
            "start",
            .. WordsEndingIn("start"),
            .. Headings.Date(["start", "incident", "breakdown", .. WordsEndingIn("start")]),
        ],
    };

    public static readonly RecordField End = new(2, "end_date", FieldType.EndDate)
    {
        Synonyms = ["end", .. WordsEndingIn("end"), .. Headings.Date(["end", .. WordsEndingIn("end")])],
    };

    public static readonly RecordField Confirmed = new(3, "confirmed", FieldType.CountOrFlag);

    public static readonly RecordKind Kind = new(
        code: 9,
        "incidents",
        RecordGroup.Incidents,
        HerdRows.Herd,
        Start,
        End,
        Confirmed
    )
    {
        IsList = true,
        Topic = RecordTopic.Tb,
        KeyFields = [Start],
        CompleteAndCheck = row =>
            row.EndsBeforeItStarts(Start, End)
                ? RowFault.Impossible.Because("end_date is before start_date. Correct one of them")
                : null,
    };

    public static (HoldingId Herd, RecordedIncident Incident) Read(RecordRow row)
    {
        bool? confirmed = row.Number(Confirmed) is { } count ? count > 0 : null;
        return (new HoldingId(row.Subject), new RecordedIncident(row.Day(Start)!.Value, row.Day(End), confirmed));
    }

    private static string[] WordsEndingIn(string ending) => Array.ConvertAll(Words, word => word + ending);
}
