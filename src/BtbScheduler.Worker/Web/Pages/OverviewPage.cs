using BtbScheduler.Planning.Nights;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Briefings;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Worker.Nights;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>Last night's verdicts, and the trend.</summary>
internal static class OverviewPage
{
    private const int RunsInTrend = 400,
        AlertsShown = 5;

    public static Page Of(Store store, IReadOnlyList<PlanState> plans)
    {
        Page page = Routes.New(
            "Last night",
            "Times are in UTC.",
            "/",
            plans.Any(plan => plan.List?.IsSynthetic == true)
        );
        foreach (PlanState plan in plans)
        {
            Add(page.Section(plan.Name), plan, store.Due.Totals(plan.Name));
        }

        (string Name, Run[] Runs)[] trends =
        [
            .. plans.Take(Chart.MostSeries).Select(plan => (plan.Name, Nights(store, plan.Name))),
        ];
        _ = trends.Any(trend => trend.Runs.Length > 1)
            ? page.Section("The trend")
                .Figure(
                    "Infected herds expected to go undetected over the four years, as at each run.",
                    Trend(trends, "Infected herds undetected", run => run.LatentMean)
                )
                .Figure("Herd tests on the list.", Trend(trends, "Herd tests", run => run.TestsListed))
            : page.Section("The trend").Text("It will show after two good nights.");
        return store.Alerts.Latest(AlertsShown) is [_, ..] alerts
            ? page.Section("Alerts").Table("The latest", RunPages.Alerts(alerts))
            : page;
    }

    private static void Add(Page page, PlanState plan, DueTotals? due)
    {
        if (plan.Last is { Status: Run.Failed } failed)
        {
            page.Notice(
                $"The run for {Routes.Time(failed.ScheduledFor)} failed. "
                    + $"{failed.Message}{(plan.List is null ? "" : " The last good list is shown.")}"
            );
        }

        page.Text(
            plan.Last is { Status: Run.Running }
                ? $"A run has been under way since {Routes.Time(plan.Last.StartedAt)}."
                : null
        );
        if (due is not null)
        {
            string overdue = $"{Wording.Count(due.Overdue, "test")} overdue and {due.Open:N0} open on {due.AsOf:O}";
            page.Links("Tests owed", [new Link(overdue, Routes.DueOf(plan.Name))]);
        }

        if ((plan.List, plan.LastGood) is not ({ } list, { } run))
        {
            page.Text("It has no list yet.");
            return;
        }

        RuleSetFigures figures = list.Figures;
        page.Lead(
            $"Verdict: {figures.Verdict}. Against {list.Baseline.RuleSet}, undetected infection is {Finding.Change(figures.LatentRatio)}"
                + $"{(run.Targets is null ? "" : $", and the targets are {run.Targets}")}."
        );
        Array.ForEach([.. list.MissedTargets], target => page.Notice($"Target missed: {target}."));
        page.Points([
                $"{Wording.Count(run.TestsListed ?? 0, "herd test")} in {run.Year}, "
                    + $"and {Wording.Count(run.HerdsExempt ?? 0, "herd")} exempt.",
                $"On {list.Heading.AsOf:O}, {Finding.Amount(list.LatentToday.Mean)} herds are expected to hide infection.",
                PlanRun.DescribeChanges(run),
            ])
            .Links(
                "Go to",
                [
                    new("The list", Routes.ListOf(plan.Name)),
                    Routes.ToRun(run, $"The run of {Routes.Time(run.FinishedAt)}"),
                ]
            )
            .Links("Likeliest to hide infection", list.Riskiest.Take(5).Select(id => Routes.ToHerd(plan.Name, id)));
    }

    private static Chart Trend((string Name, Run[] Runs)[] trends, string title, Func<Run, double?> figure) =>
        trends
            .Index()
            .Aggregate(
                new Chart($"{title}, night by night.", new Scale("Night") { IsDate = true }, new Scale(title, 0))
                {
                    Height = 280,
                },
                (chart, trend) =>
                    chart.Line(
                        trend.Item.Name,
                        trend.Item.Runs.Select(run => ((double)DayOf(run), figure(run) ?? 0)),
                        trend.Index,
                        marked: trend.Item.Runs.Length <= 40
                    )
            );

    /// <summary>The last good run of each day, oldest first.</summary>
    private static Run[] Nights(Store store, string plan) =>
        [.. store.Runs.Latest(RunsInTrend, plan, Run.Succeeded).DistinctBy(DayOf).Reverse()];

    private static int DayOf(Run run) => DateOnly.FromDateTime(Timestamp.Read(run.ScheduledFor).UtcDateTime).DayNumber;
}
