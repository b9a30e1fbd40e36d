using BtbScheduler.Reports.Briefings;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;

namespace BtbScheduler.Worker.Web.Pages;

/// <summary>The plans' rule sets and their baselines, side by side.</summary>
internal static class ComparePage
{
    public static Page Of(IReadOnlyList<PlanState> plans)
    {
        IReadOnlyList<ComparedView> rows = ComparedView.Of(plans);
        bool isSynthetic = plans.Any(plan => plan.List?.IsSynthetic == true);
        Page page = Routes
            .New("Rule sets side by side", "Over the four years that each list begins.", "/compare", isSynthetic)
            .Section("Testing and infection");
        return rows is []
            ? page.Text("No plan has a list yet.")
            : page.Table(
                    "Yearly means",
                    Table.Of(
                        rows,
                        ("Plan", NameOf),
                        ("Verdict", row =>
                            row.IsBaseline ? null : $"{row.Figures.Verdict} ({Finding.Change(row.Figures.LatentRatio)})"
                        ),
                        ("From", row => $"{row.Year}"),
                        ("Herd tests", row => Amount(row.Figures.HerdTests)),
                        ("Cattle tests", row => Amount(row.Figures.CattleTests)),
                        ("False positives", row => Amount(row.Figures.FalsePositives)),
                        ("Infected herds undetected", row => new TextFormat.Figure(
                            $"{Amount(row.Figures.LatentMean.Mean)} ({Amount(row.Figures.LatentMean.Low)} to "
                                + $"{Amount(row.Figures.LatentMean.High)})"
                        )),
                        ("System sensitivity", row => ResultText.Figure(row.Figures.SystemSensitivity, "0.0%"))
                    )
                )
                .Note(
                    "Plans with different models or years are not alike. Each verdict is against the plan's own baseline."
                )
                .Figure(
                    "Infected herds undetected at the end of each year.",
                    rows.Take(Chart.MostSeries)
                        .Index()
                        .Aggregate(
                            new Chart(
                                "Undetected infection by year.",
                                new Scale("Year") { IsWhole = true },
                                new Scale("Infected herds undetected", 0)
                            ),
                            (chart, row) =>
                                chart.Line(
                                    NameOf(row.Item),
                                    row.Item.Figures.LatentByYear.Select(
                                        (latent, year) => ((double)row.Item.Year + year, latent.Mean)
                                    ),
                                    row.Index,
                                    marked: true
                                )
                        )
                );

        string NameOf(ComparedView row) =>
            !row.IsBaseline
                ? row.Plan
                : $"{row.Figures.RuleSet} (baseline{(rows.Count(each => each.IsBaseline) > 1 ? $" of {row.Plan}" : "")})";
    }

    private static TextFormat.Figure Amount(double number) => new(Finding.Amount(number));
}
