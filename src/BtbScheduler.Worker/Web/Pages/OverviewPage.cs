using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Worker.Nights;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>Last night's verdicts, and the trend.</summary>
internal static class OverviewPage
{
    private const int RunsInTrend = 400;
    private const int MostRunsMarked = 40;
    private const int RiskiestShown = 5;
    private const int AlertsShown = 5;
    private const int IncidentsShown = 5;

    public static Page Of(Store store, IReadOnlyList<PlanState> plans)
    {
        Page page = PageLayout.New(
            "Last night",
            "Times are in UTC.",
            "/",
            plans.Any(plan => plan.List?.IsSynthetic == true)
        );
        foreach (PlanState plan in plans)
        {
            AddPlan(page.Section(plan.Name), plan, store.Due.Totals(plan.Name), store.Incidents.Summaries(plan.Name));
        }

        AddTrend(page, [.. plans.Take(Chart.MostSeries).Select(plan => TrendOf(store, plan.Name))]);
        IReadOnlyList<Alert> alerts = store.Alerts.Latest(AlertsShown);
        if (alerts.Count > 0)
        {
            page.Section("Alerts").Table("The latest", RunPages.Alerts(alerts));
        }

        return page;
    }

    private static void AddPlan(Page page, PlanState plan, DueTotals? due, IReadOnlyList<IncidentSummary> incidents)
    {
        if (plan.Last is { Status: Run.Failed } failed)
        {
            string fallback = plan.List is null ? "" : " The last good list is shown.";
            page.Notice($"The run for {PageLayout.Time(failed.ScheduledFor)} failed. {failed.Message}{fallback}");
        }

        if (plan.Last is { Status: Run.Running } running)
        {
            page.Text($"A run has been under way since {PageLayout.Time(running.StartedAt)}.");
        }

        if (due is not null)
        {
            string overdue = $"{Wording.Count(due.Overdue, "test")} overdue and {due.Open:N0} open on {due.AsOf:O}";
            page.Links("Tests owed", [new Link(overdue, LinkTo.DueAddress(plan.Name))]);
        }

        IEnumerable<IncidentSummary> newest = incidents.Where(incident => incident.End is null).Take(IncidentsShown);
        page.Links("Newest open incidents", newest.Select(each => LinkTo.Incident(plan.Name, each.HerdId, each.Start)));
        if (plan.List is null || plan.LastGood is null)
        {
            page.Text("It has no list yet.");
            return;
        }

        AddList(page, plan.Name, plan.List, plan.LastGood);
    }

    private static void AddList(Page page, string plan, ListOverview list, Run run)
    {
        string change = ResultSentences.Change(list.Figures.LatentRatio);
        string targets = run.Targets is null ? "" : $", and the targets are {run.Targets}";
        page.Lead(
            $"Verdict: {Verdict.WordsFor(list.Figures.Verdict)}. "
                + $"Against {list.Baseline.RuleSet}, undetected infection is {change}{targets}."
        );
        if (list.Figures.LongRun is { } longRun)
        {
            string verdict = ComparePage.VerdictOf(longRun.Verdict, longRun.LatentRatio);
            page.Text($"After {Wording.Count(longRun.Years, "year")} of these intervals, the verdict is {verdict}.");
        }

        foreach (string target in list.MissedTargets)
        {
            page.Notice($"Target missed: {target}.");
        }

        string tests = Wording.Count(run.TestsListed ?? 0, "herd test");
        string exempt = Wording.Count(run.HerdsExempt ?? 0, "herd");
        string hiding = ResultSentences.Amount(list.LatentToday.Mean);
        page.Points([
            $"{tests} in {run.Year}, and {exempt} exempt.",
            $"On {list.Heading.AsOf:O}, " + $"{hiding} herds are expected to hide infection.",
            RunChanges.Describe(run),
        ]);
        Link toRun = LinkTo.Run(run, $"The run of {PageLayout.Time(run.FinishedAt)}");
        page.Links("Go to", [new Link("The list", LinkTo.ListAddress(plan)), toRun]);
        page.Links(
            "Likeliest to hide infection",
            list.Riskiest.Take(RiskiestShown).Select(id => LinkTo.Herd(plan, id))
        );
    }

    private static void AddTrend(Page page, Trend[] trends)
    {
        page.Section("The trend");
        if (trends.All(trend => trend.Runs.Length < 2))
        {
            page.Text("It will show after two good nights.");
            return;
        }

        page.Figure(
            "Infected herds expected to go undetected over the four years, as at each run.",
            ChartOf(trends, "Infected herds undetected", run => run.LatentMean)
        );
        page.Figure("Herd tests on the list.", ChartOf(trends, "Herd tests", run => run.TestsListed));
    }

    private static Chart ChartOf(Trend[] trends, string title, Func<Run, double?> figure)
    {
        var nights = new Scale("Night") { IsDate = true };
        var chart = new Chart($"{title}, night by night.", nights, new Scale(title, 0)) { Height = 280 };
        foreach ((int series, Trend trend) in trends.Index())
        {
            IEnumerable<(double, double)> points = trend.Runs.Select(run => ((double)DayOf(run), figure(run) ?? 0));
            chart = chart.Line(trend.Plan, points, series, marked: trend.Runs.Length <= MostRunsMarked);
        }

        return chart;
    }

    private static Trend TrendOf(Store store, string plan) =>
        new(plan, [.. store.Runs.Latest(RunsInTrend, plan, Run.Succeeded).DistinctBy(DayOf).Reverse()]);

    private static int DayOf(Run run) => DateOnly.FromDateTime(Timestamp.Read(run.ScheduledFor).UtcDateTime).DayNumber;

    /// <summary>A plan's last good run of each day, oldest first.</summary>
    private sealed record Trend(string Plan, Run[] Runs);
}
