using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Reports;

/// <summary>The annual list and the exempt herds. They have the same columns, so that they can be stacked.</summary>
public static class TestListReports
{
    public static Report Tests(TestList list) => Rows(list, list.Tests.Select(test => (test.Assignment, (ListedTest?)test)));

    public static Report Exempt(TestList list) => Rows(list, list.Exempt.Select(assignment => (assignment, (ListedTest?)null)));

    /// <summary>The totals, in one sentence.</summary>
    public static string Summary(TestList list) =>
        $"{list.Rules.Name}, {list.Plan.Year}, as of {list.Plan.AsOf:O}: {Wording.Count(list.Tests.Count, "herd test")} "
        + $"({list.Tests.Count(test => test.IsCatchUp):N0} catch-up) "
        + $"on {list.Tests.Sum(test => (long)(Animals(list, test.Assignment) ?? 0)):N0} cattle; "
        + $"{list.Exempt.Count:N0} of {Wording.Count(list.Assignments.Count, "herd")} exempt.";

    internal static string Status(ListedTest? test) => test is null ? "exempt" : test.IsCatchUp ? "catch-up" : "due";

    private static int? Animals(TestList list, Assignment assignment) => assignment.Herd.SizeAt(list.Plan.AsOf);

    private static Report Rows(TestList list, IEnumerable<(Assignment Assignment, ListedTest? Test)> rows) => new(Table.Of(
        rows,
        ("herd_id", row => row.Assignment.Herd.Id.Text),
        ("interval_months", row => row.Assignment.Interval.Months),
        ("window_start", row => row.Test?.WindowStart),
        ("due_date", row => row.Test?.DueDate),
        ("status", row => Status(row.Test)),
        ("animals", row => Animals(list, row.Assignment)),
        ("last_test", row => row.Assignment.Herd.LastWholeHerdTest(list.Plan.AsOf)),
        ("reasons", row => row.Assignment.Decision.Reasons)));
}
