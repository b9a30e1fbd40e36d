using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Lists;

/// <summary>The tests that are owed on a day, and the incidents that lie behind many of them.</summary>
public static class DueReports
{
    public static Report Tests(IEnumerable<DueTest> tests) =>
        new(
            Table.Of(
                tests,
                ("test_id", test => test.TestId),
                ("herd_id", test => test.HerdId),
                ("purpose", test => test.Purpose),
                ("window_start", test => test.WindowStart),
                ("due_date", test => test.DueDate),
                ("status", test => Spell(test.Status)),
                ("days_late", test => test.DaysLate),
                ("restricted_from", test => test.RestrictedFrom),
                ("herd_status", test => ListRow.Spell(test.HerdStatus)),
                ("area", test => test.Area),
                ("animals", test => test.Animals),
                ("reasons", test => test.Reasons),
                ("visit_start", test => test.VisitStart),
                ("visit_end", test => test.VisitEnd)
            )
        );

    /// <summary>The totals, in two sentences.</summary>
    public static string Summary(DueTotals totals) =>
        $"{totals.RuleSet}, as of {totals.AsOf:O}: "
        + $"{Wording.Count(totals.Overdue, "test")} overdue, {totals.Open:N0} open, and "
        + $"{totals.Waiting:N0} to open within {Wording.Count(totals.WithinDays, "day")}. "
        + $"Herds suspended or withdrawn: {totals.HerdsNotFree:N0}.";

    public static Report Incidents(IEnumerable<HerdIncident> incidents) =>
        new(
            Table.Of(
                incidents,
                ("herd_id", each => each.Herd.Id.Text),
                ("start_date", each => each.Incident.Start),
                ("end_date", each => each.Incident.End),
                ("confirmed", each => each.Incident.IsConfirmed),
                ("found_by", each => Spell(each.Incident.FoundBy)),
                ("clear_tests", each => each.Incident.ClearTests),
                ("source", each => each.Incident.IsRecorded ? "recorded" : "derived")
            )
        );

    /// <summary>The totals, in one sentence.</summary>
    public static string Summary(IReadOnlyCollection<HerdIncident> incidents, DateOnly asOf) =>
        $"As of {asOf:O}: {Wording.Count(incidents.Count, "incident")}, "
        + $"{incidents.Count(each => each.Incident.End is null):N0} still open.";

    internal static string Spell(DueStatus status) => status.ToString().ToLowerInvariant();

    internal static string Spell(FoundBy foundBy) =>
        foundBy switch
        {
            FoundBy.HerdTest => "herd_test",
            FoundBy.AnimalTest => "animal_test",
            _ => foundBy.ToString().ToLowerInvariant(),
        };
}
