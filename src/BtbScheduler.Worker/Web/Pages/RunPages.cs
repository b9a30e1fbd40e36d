using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Rules;
using BtbScheduler.Worker.Nights;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The runs and alerts, and one run with what changed in it.</summary>
internal static class RunPages
{
    private const int AlertsShown = 30;

    public static Page All(Store store, string? plan, string? before)
    {
        IReadOnlyList<Run> runs = RunView.Latest(store, plan, before);
        Page page = PageLayout.New("Runs", "Newest first. Times are in UTC.", "/runs").Section("Runs");
        if (runs.Count == 0)
        {
            page.Text("There is no run yet.");
        }
        else
        {
            page.Table("Each plan's nights", Runs(runs));
        }

        if (runs.Count == RunView.RunsInPage)
        {
            string older = $"/runs?plan={Uri.EscapeDataString(plan ?? "")}&before={runs[^1].RunId}";
            page.Links("More", [new Link("Older", older)]);
        }

        IReadOnlyList<Alert> alerts = store.Alerts.Latest(AlertsShown);
        page.Section("Alerts");
        return alerts.Count == 0 ? page.Text("There is none.") : page.Table("The latest", Alerts(alerts));
    }

    public static Page One(Store store, long id, string? pageNumber)
    {
        var view = RunView.Of(store, id, pageNumber);
        Run run = view.Run;
        string subtitle = $"{run.Plan}, under {run.RuleSet}, for {PageLayout.Time(run.ScheduledFor)} UTC.";
        Page page = PageLayout
            .New($"Run {id}", subtitle, "/runs")
            .Section("Outcome")
            .Lead(Outcome(run))
            .Points(Details(run));
        if (view.Total == 0)
        {
            return page;
        }

        page.Section("What changed").Table($"{view.Total:N0} in all", Changes(run.Plan, view.Changes));
        long number = ListQuery.Number("page", pageNumber, 1, int.MaxValue) ?? 1;
        if (number * RunView.PageSize < view.Total)
        {
            page.Links("More", [new Link("Next", $"/runs/{id}?page={number + 1}")]);
        }

        return page;
    }

    public static Table Alerts(IEnumerable<Alert> alerts) =>
        Table.Of(alerts, ("Raised", alert => PageLayout.Time(alert.RaisedAt)), ("What", alert => alert.Message));

    private static Table Runs(IReadOnlyList<Run> runs) =>
        Table.Of(
            runs,
            ("Run", run => LinkTo.Run(run)),
            ("Night", run => PageLayout.Time(run.ScheduledFor)),
            ("Plan", run => run.Plan),
            ("Status", run => run.Status == Run.Failed ? "FAILED" : run.Status),
            ("Verdict", run => Verdict.WordsFor(run.Verdict)),
            ("Tests", run => run.TestsListed),
            ("Intervals changed", run => run.IntervalsChanged),
            ("Newly overdue", run => run.NewlyOverdue)
        );

    private static string Outcome(Run run) =>
        run.Status switch
        {
            Run.Succeeded => $"It succeeded. Verdict: {Verdict.WordsFor(run.Verdict)}.",
            Run.Failed => "It failed.",
            _ => "It is under way.",
        };

    private static string?[] Details(Run run)
    {
        string ended = run.FinishedAt is null ? "" : $", and ended at {PageLayout.Time(run.FinishedAt)}";
        string times = $"Began at {PageLayout.Time(run.StartedAt)}{ended}.";
        if (run.Status != Run.Succeeded)
        {
            return [times, run.Message];
        }

        return [times, RunChanges.Describe(run), run.Message is null ? null : $"Warnings: {run.Message}"];
    }

    private static Table Changes(string plan, IReadOnlyList<NightlyChange> changes)
    {
        return Table.Of(
            changes,
            ("Herd", HerdOf),
            ("Change", change => change.Change),
            ("Interval before", change => Every(change.IntervalMonthsBefore)),
            ("After", change => Every(change.IntervalMonthsAfter))
        );

        // A herd that has left the list has no page.
        object HerdOf(NightlyChange change) =>
            change.IntervalMonthsAfter is null ? change.HerdId : LinkTo.Herd(plan, change.HerdId);

        static string? Every(int? months) => months is { } known ? $"{TestInterval.OfMonths(known)}" : null;
    }
}
