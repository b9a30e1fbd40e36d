using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Reports.Lists;

/// <summary>One row of a list. The tests, the exempt herds and the breakdowns share these columns.</summary>
/// <param name="Herd">The herd.</param>
/// <param name="Window">Null for a herd that owes no test.</param>
/// <param name="Status">Where the row stands.</param>
internal sealed record ListRow(ListedHerd Herd, TestWindow? Window, ListStatus Status)
{
    public static IEnumerable<ListRow> TestsOf(Edition edition) =>
        edition.Tests().Select(test => new ListRow(test.Herd, test.Window, test.Herd.StatusOf(test.Window)));

    /// <summary>An edition has only the columns that there were when it was published.</summary>
    public static Table Tabulate(EditionHeading heading, IEnumerable<ListRow> rows)
    {
        List<(string, Func<ListRow, object?>)> columns =
        [
            ("herd_id", row => row.Herd.HerdId),
            ("interval_months", row => row.Herd.IntervalMonths),
            ("window_start", row => row.Window?.Start),
            ("due_date", row => row.Window?.Due),
            ("status", row => EditionReports.Spell(row.Status)),
            ("animals", row => row.Herd.AnimalsIn(row.Window)),
            ("last_test", row => row.Herd.LastTest),
            ("reasons", row => row.Herd.ReasonsFor(row.Window)),
            ("area", row => row.Herd.Area),
            ("month", row => row.Window is { } window ? $"{window.WorkYear()}-{window.Month:00}" : null),
            ("timing", row => row.Window?.Grounds()),
            ("breakdown_since", row => row.Herd.BreakdownSince),
        ];
        if (heading.Specificity is not null)
        {
            columns.Add(("false_positive_chance", row => row.FalsePositiveChance()));
        }

        if (heading.Incidents is not null)
        {
            columns.Add(("test_id", row => row.Window?.IdFor(row.Herd.HerdId)));
            columns.Add(("purpose", row => row.Window?.Purpose()));
            columns.Add(("herd_status", row => Spell(row.Herd.Status)));
            columns.Add(("restricted_from", row => row.Status == ListStatus.Done ? null : row.Window?.RestrictedFrom));
        }

        if (heading.SharesVisits)
        {
            columns.Add(("visit_start", row => row.Herd.VisitSharedBy(row.Window)?.Start));
            columns.Add(("visit_end", row => row.Herd.VisitSharedBy(row.Window)?.End));
        }

        return Table.Of(rows, [.. columns]);
    }

    public static string? Spell(HerdStatus? status) => status?.ToString().ToLowerInvariant();

    // The herd's chance is that of a test of all its cattle.
    private double? FalsePositiveChance() =>
        Window?.Cause?.Covers == TestCover.Animals ? null : Herd.FalsePositiveChance;
}
