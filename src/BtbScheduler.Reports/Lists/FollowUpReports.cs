using BtbScheduler.Planning.Editions;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Reports.Lists;

/// <summary>What has become of a list: its tests done and overdue, and how another list differs from it.</summary>
public static class FollowUpReports
{
    public static Report StatusByArea(IEnumerable<TestProgress> tests) => new(Table.Of(
        tests.GroupBy(test => test.Herd.Area).OrderBy(area => area.Key, StringComparer.Ordinal),
        ("area", area => area.Key),
        ("tests", area => area.Count()),
        ("done", area => area.Count(test => test.State == TestState.Done)),
        ("due", area => area.Count(test => test.State == TestState.Due)),
        ("overdue", area => area.Count(test => test.State == TestState.Overdue)),
        ("closed", area => area.Count(test => test.State == TestState.Closed)),
        ("done_late", area => area.Count(test => test is { State: TestState.Done, DaysLate: > 0 })),
        ("window_open", area => area.Count(test => test.State == TestState.Due && test.Window.Start <= test.AsOf))));

    /// <summary>The overdue first.</summary>
    public static Report StatusByTest(IEnumerable<TestProgress> tests, EditionHeading heading) => new(Table.Of(
        tests.OrderBy(test => (test.State != TestState.Overdue, test.Window.Due)),
        ("herd_id", test => test.Herd.HerdId),
        ("area", test => test.Herd.Area),
        ("window_start", test => test.Window.Start),
        ("due_date", test => test.Window.Due),
        ("status", test => $"{test.State}".ToLowerInvariant()),
        ("tested_on", test => test.Window.DoneOn),
        ("days_late", test => test.DaysLate),
        ("restricted_from", test => test.State == TestState.Overdue ? heading.RestrictedFrom(test.Window) : null)));

    public static string Summary(IReadOnlyCollection<TestProgress> tests, EditionHeading heading, DateOnly asOf) =>
        $"Edition {heading.Number} for {heading.Year}, on {asOf:O}: {Wording.Count(tests.Count, "test")}"
        + string.Concat(Enum.GetValues<TestState>()
            .Select(state => $", {tests.Count(test => test.State == state):N0} {state}".ToLowerInvariant()))
        + ".";

    public static Report Changes(IEnumerable<HerdChange> changes) => new(Table.Of(
        changes,
        ("herd_id", change => change.HerdId),
        ("change", change => $"{change.Kind}".ToLowerInvariant()),
        ("interval_months_before", change => change.Before?.IntervalMonths),
        ("interval_months_after", change => change.After?.IntervalMonths),
        ("due_date_before", change => FirstChanged(change.Before, change.After)),
        ("due_date_after", change => FirstChanged(change.After, change.Before)),
        ("cause", change => change.Cause)));

    public static string Summary(IReadOnlyCollection<HerdChange> changes)
    {
        ILookup<ChangeKind, HerdChange> kinds = changes.ToLookup(change => change.Kind);
        return $"{Wording.Count(changes.Count, "changed herd")}: {kinds[ChangeKind.Joins].Count():N0} joining, "
            + $"{kinds[ChangeKind.Leaves].Count():N0} leaving, {kinds[ChangeKind.Interval].Count():N0} with a new interval "
            + $"and {kinds[ChangeKind.Window].Count():N0} with a new window.";
    }

    /// <summary>The first due date that the other list lacks, or else the first of all.</summary>
    private static DateOnly? FirstChanged(ListedHerd? herd, ListedHerd? other) =>
        herd?.Windows.OrderBy(window => other?.Windows.Any(same => same.Due == window.Due) == true).FirstOrDefault()?.Due;
}
