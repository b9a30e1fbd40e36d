using BtbScheduler.Epidemiology;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Worker.Web.Views;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The plans' rule sets and their baselines, side by side.</summary>
internal static class ComparePage
{
    public static Page Of(IReadOnlyList<PlanState> plans)
    {
        IReadOnlyList<ComparedView> rows = ComparedView.Of(plans);
        bool isSynthetic = plans.Any(plan => plan.List?.IsSynthetic == true);
        Page page = PageLayout
            .New("Rule sets side by side", "Over the four years that each list begins.", "/compare", isSynthetic)
            .Section("Testing and infection");
        if (rows.Count == 0)
        {
            return page.Text("No plan has a list yet.");
        }

        page.Table("Yearly means", YearlyMeans(rows))
            .Note(
                "Plans with different models or years are not alike. Each verdict is against the plan's own baseline."
            )
            .Figure("Infected herds undetected at the end of each year.", UndetectedByYear(rows));
        AddLongRun(page, rows);
        return page;
    }

    private static void AddLongRun(Page page, IReadOnlyList<ComparedView> rows)
    {
        page.Section("The long run");
        if (rows.All(row => row.Figures.LongRun is null))
        {
            page.Text("It will show after the next run.");
            return;
        }

        var table = Table.Of(
            rows,
            ("Plan", row => NameOf(row, rows)),
            ("After years", row => row.Figures.LongRun?.Years),
            ("Verdict", row =>
                row is { IsBaseline: false, Figures.LongRun: { } run } ? VerdictOf(run.Verdict, run.LatentRatio) : null
            ),
            ("Infected herds undetected", row => row.Figures.LongRun is { } run ? WithLimits(run.LatentMean) : null)
        );
        Chart chart = LongRunChart.Of(rows.Select(row => (NameOf(row, rows), row.Figures.LongRun?.LatentByYear ?? [])));
        page.Table("If today's routine intervals stayed in force", table).Figure(LongRunChart.Caption, chart);
    }

    private static Table YearlyMeans(IReadOnlyList<ComparedView> rows) =>
        Table.Of(
            rows,
            ("Plan", row => NameOf(row, rows)),
            ("Verdict", row => row.IsBaseline ? null : VerdictOf(row.Figures.Verdict, row.Figures.LatentRatio)),
            ("From", row => $"{row.Year}"),
            ("Herd tests", row => Amount(row.Figures.HerdTests)),
            ("Cattle tests", row => Amount(row.Figures.CattleTests)),
            ("False positives", row => Amount(row.Figures.FalsePositives)),
            ("Infected herds undetected", row => WithLimits(row.Figures.LatentMean)),
            ("System sensitivity", row => ResultText.Figure(row.Figures.SystemSensitivity, "0.0%"))
        );

    private static Chart UndetectedByYear(IReadOnlyList<ComparedView> rows)
    {
        var chart = new Chart(
            "Undetected infection by year.",
            new Scale("Year") { IsWhole = true },
            new Scale("Infected herds undetected", 0)
        );
        foreach ((int series, ComparedView row) in rows.Take(Chart.MostSeries).Index())
        {
            IEnumerable<(double, double)> points = row.Figures.LatentByYear.Select(
                (latent, yearsOn) => ((double)row.Year + yearsOn, latent.Mean)
            );
            chart = chart.Line(NameOf(row, rows), points, series, marked: true);
        }

        return chart;
    }

    private static string NameOf(ComparedView row, IReadOnlyList<ComparedView> rows)
    {
        if (!row.IsBaseline)
        {
            return row.Plan;
        }

        bool isOnlyBaseline = rows.Count(each => each.IsBaseline) == 1;
        return isOnlyBaseline ? $"{row.Figures.RuleSet} (baseline)" : $"{row.Figures.RuleSet} (baseline of {row.Plan})";
    }

    /// <summary>A stored verdict in words, with its change from the baseline.</summary>
    public static string VerdictOf(string key, double? ratio) =>
        $"{Verdict.WordsFor(key)} ({ResultSentences.Change(ratio)})";

    private static TextFormat.Figure WithLimits(Estimate estimate) =>
        new($"{Amount(estimate.Mean)} ({Amount(estimate.Low)} to {Amount(estimate.High)})");

    private static TextFormat.Figure Amount(double number) => new(ResultSentences.Amount(number));
}
