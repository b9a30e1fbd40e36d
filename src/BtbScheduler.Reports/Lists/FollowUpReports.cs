using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Lists;

/// <summary>What has become of a list: its tests done and overdue, and how another list differs from it.</summary>
public static class FollowUpReports
{
    public static Report StatusByArea(IEnumerable<TestProgress> tests) =>
        new(
            Table.Of(
                tests.GroupBy(test => test.Herd.Area).OrderBy(area => area.Key, StringComparer.Ordinal),
                ("area", area => area.Key),
                ("tests", area => area.Count()),
                ("done", area => area.Count(test => test.State == TestState.Done)),
                ("due", area => area.Count(test => test.State == TestState.Due)),
                ("overdue", area => area.Count(test => test.State == TestState.Overdue)),
                ("closed", area => area.Count(test => test.State == TestState.Closed)),
                ("done_late", area => area.Count(test => test is { State: TestState.Done, DaysLate: > 0 })),
                ("window_open", area =>
                    area.Count(test => test.State == TestState.Due && test.Window.OwedFrom() <= test.AsOf)
                ),
                ("lapsed", area => area.Count(test => test.State == TestState.Lapsed))
            )
        );

    /// <summary>The overdue first. A missed test has the dates that it missed.</summary>
    public static Report StatusByTest(IEnumerable<TestProgress> tests, EditionHeading heading) =>
        new(
            Table.Of(
                tests.OrderBy(test => (test.State != TestState.Overdue, test.Window.OwedBy())),
                ("herd_id", test => test.Herd.HerdId),
                ("area", test => test.Herd.Area),
                ("window_start", test => test.Window.OwedFrom()),
                ("due_date", test => test.Window.OwedBy()),
                ("status", test => $"{test.State}".ToLowerInvariant()),
                ("tested_on", test => test.Window.DoneOn),
                ("days_late", test => test.DaysLate),
                ("restricted_from", test =>
                    test.State == TestState.Overdue ? heading.RestrictedFrom(test.Window) : null
                ),
                ("test_id", test => test.Window.IdFor(test.Herd.HerdId)),
                ("purpose", test => test.Window.Purpose()),
                ("herd_status", test => ListRow.Spell(test.HerdStatus))
            )
        );

    public static string Summary(IReadOnlyCollection<TestProgress> tests, EditionHeading heading, DateOnly asOf)
    {
        List<string> counts = [Wording.Count(tests.Count, "test")];
        foreach (TestState state in Enum.GetValues<TestState>())
        {
            int count = tests.Count(test => test.State == state);
            if (count > 0 || state != TestState.Lapsed)
            {
                counts.Add($"{count:N0} {state}".ToLowerInvariant());
            }
        }

        return $"Edition {heading.Number} for {heading.Year}, on {asOf:O}: {string.Join(", ", counts)}.";
    }

    public static Report Changes(IEnumerable<HerdChange> changes) =>
        new(
            Table.Of(
                changes,
                ("herd_id", change => change.HerdId),
                ("change", change => $"{change.Kind}".ToLowerInvariant()),
                ("interval_months_before", change => change.Before?.IntervalMonths),
                ("interval_months_after", change => change.After?.IntervalMonths),
                ("due_date_before", change => DueDateIn(change.Before, change.After, change)),
                ("due_date_after", change => DueDateIn(change.After, change.Before, change)),
                ("cause", change => change.Cause),
                ("test_id", change => TestThatChanged(change)?.IdFor(change.HerdId)),
                ("purpose", change => TestThatChanged(change)?.Purpose()),
                ("herd_status_before", change => ListRow.Spell(change.Before?.Status)),
                ("herd_status_after", change => ListRow.Spell(change.After?.Status))
            )
        );

    public static string Summary(IReadOnlyCollection<HerdChange> changes)
    {
        int ofStatus = Count(ChangeKind.Status);
        string statusOnly = ofStatus > 0 ? $" Only the herd status has changed in {ofStatus:N0}." : "";
        return $"{Wording.Count(changes.Count, "changed herd")}: {Count(ChangeKind.Joins):N0} joining, "
            + $"{Count(ChangeKind.Leaves):N0} leaving, {Count(ChangeKind.Interval):N0} with a new interval "
            + $"and {Count(ChangeKind.Window):N0} with a new window.{statusOnly}";

        int Count(ChangeKind kind) => changes.Count(change => change.Kind == kind);
    }

    /// <summary>
    /// One side's due date for the test that has changed. If they share no test, its first that the other lacks.
    /// </summary>
    private static DateOnly? DueDateIn(ListedHerd? herd, ListedHerd? other, HerdChange change)
    {
        if (herd is null)
        {
            return null;
        }

        if (other is not null && ShareATest(herd, other) && TestThatChanged(change) is { } changed)
        {
            string id = changed.IdFor(change.HerdId);
            return herd.Windows.FirstOrDefault(window => window.IdFor(change.HerdId) == id)?.Due;
        }

        TestWindow? onlyHere = herd.Windows.FirstOrDefault(window => !IsIn(other, window));
        return (onlyHere ?? herd.Windows.ElementAtOrDefault(0))?.Due;
    }

    private static bool ShareATest(ListedHerd herd, ListedHerd other)
    {
        // An edition of store format 4 or earlier has no status, and no ids by which to match its tests.
        if (herd.Status is null || other.Status is null)
        {
            return false;
        }

        return herd.Windows.Any(window =>
            other.Windows.Any(same => same.IdFor(herdId: "") == window.IdFor(herdId: ""))
        );
    }

    /// <summary>
    /// A test that is new or has moved, or else one that has gone. An edition of format 4 or earlier gives no ids.
    /// </summary>
    private static TestWindow? TestThatChanged(HerdChange change)
    {
        TestWindow? added = change.After?.Windows.FirstOrDefault(window => !IsIn(change.Before, window));
        TestWindow? test = added ?? change.Before?.Windows.FirstOrDefault(window => !IsIn(change.After, window));
        return test is { Number: 0, Cause: null } ? null : test;
    }

    private static bool IsIn(ListedHerd? herd, TestWindow window) =>
        herd is not null && herd.Windows.Any(same => same.Due == window.Due && same.Purpose() == window.Purpose());
}
