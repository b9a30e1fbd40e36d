using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Rules;
using BtbScheduler.Worker.Nights;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The runs and alerts, and one run with what changed in it.</summary>
internal static class RunPages
{
    private const int AlertsShown = 30;

    public static Page All(Store store, string? plan, string? before)
    {
        IReadOnlyList<Run> runs = Api.Runs(store, plan, before);
        Page page = Routes.New("Runs", "Newest first. Times are in UTC.", "/runs").Section("Runs");
        _ = runs is []
            ? page.Text("There is no run yet.")
            : page.Table(
                    "Each plan's nights",
                    Table.Of(
                        runs,
                        ("Run", run => Routes.ToRun(run)),
                        ("Night", run => Routes.Time(run.ScheduledFor)),
                        ("Plan", run => run.Plan),
                        ("Status", run => run.Status == Run.Failed ? "FAILED" : run.Status),
                        ("Verdict", run => run.Verdict),
                        ("Tests", run => run.TestsListed),
                        ("Intervals changed", run => run.IntervalsChanged),
                        ("Newly overdue", run => run.NewlyOverdue)
                    )
                )
                .Links(
                    "More",
                    [
                        runs.Count == Api.RunsInPage
                            ? new("Older", $"/runs?plan={Uri.EscapeDataString(plan ?? "")}&before={runs[^1].RunId}")
                            : null,
                    ]
                );
        return store.Alerts.Latest(AlertsShown) is [_, ..] alerts
            ? page.Section("Alerts").Table("The latest", Alerts(alerts))
            : page.Section("Alerts").Text("There is none.");
    }

    public static Page One(Store store, long id, string? number)
    {
        var view = RunView.Of(store, id, number);
        (Run run, long at) = (view.Run, ListQuery.Number("page", number, 1, int.MaxValue) ?? 1);
        Page page = Routes
            .New($"Run {id}", $"{run.Plan}, under {run.RuleSet}, for {Routes.Time(run.ScheduledFor)} UTC.", "/runs")
            .Section("Outcome")
            .Lead(
                run.Status switch
                {
                    Run.Succeeded => $"It succeeded. Verdict: {run.Verdict}.",
                    Run.Failed => "It failed.",
                    _ => "It is under way.",
                }
            )
            .Points([
                $"Began at {Routes.Time(run.StartedAt)}{(run.FinishedAt is null ? "" : $", and ended at {Routes.Time(run.FinishedAt)}")}.",
                run.Status == Run.Succeeded ? PlanRun.DescribeChanges(run) : null,
                run is { Status: Run.Succeeded, Message: not null } ? $"Warnings: {run.Message}" : run.Message,
            ]);
        return view.Total == 0
            ? page
            : page.Section("What changed")
                .Table(
                    $"{view.Total:N0} in all",
                    Table.Of(
                        view.Changes,
                        ("Herd", change =>
                            change.IntervalMonthsAfter is null ? change.HerdId : Routes.ToHerd(run.Plan, change.HerdId)
                        ),
                        ("Change", change => change.Change),
                        ("Interval before", change => Every(change.IntervalMonthsBefore)),
                        ("After", change => Every(change.IntervalMonthsAfter))
                    )
                )
                .Links("More", [at * RunView.PageSize < view.Total ? new("Next", $"/runs/{id}?page={at + 1}") : null]);

        static string? Every(int? months) => months is { } known ? $"{TestInterval.OfMonths(known)}" : null;
    }

    public static Table Alerts(IEnumerable<Alert> alerts) =>
        Table.Of(alerts, ("Raised", alert => Routes.Time(alert.RaisedAt)), ("What", alert => alert.Message));
}
