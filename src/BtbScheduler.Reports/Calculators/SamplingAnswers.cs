using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Accuracy;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Calculators;

/// <summary>Herd tests, sample sizes, and freedom over time.</summary>
public static class SamplingAnswers
{
    private const int PointsInChart = 100;
    private const int MostMarkers = 50;

    public static Report HerdTest(HerdSampling herd, long tested, Probability specificity) =>
        Answer.Of(
            Answer.Row(
                ("herd_sensitivity", herd.HerdSensitivity(tested, specificity)),
                ("herd_specificity", HerdSampling.HerdSpecificity(tested, specificity)),
                ("infected_animals", herd.Infected),
                ("formula", Formula(herd))
            ),
            () => Curve(herd, tested, specificity),
            specificity < 1
                ? "A false reactor makes an infected herd positive too, and counts in its sensitivity."
                : null
        );

    public static Report SampleSize(HerdSampling herd, long needed) =>
        Answer.Of(
            Answer.Row(
                ("sample_size", needed),
                ("herd_sensitivity", herd.HerdSensitivity(needed, new Probability(1))),
                ("infected_animals", herd.Infected),
                ("formula", Formula(herd))
            ),
            () => Curve(herd, needed, new Probability(1))
        );

    public static Report Freedom(
        Probability priorFree,
        IReadOnlyList<(Probability Sensitivity, Probability Introduction)> periods
    )
    {
        double[] free = [.. FreedomOverTime.Follow(priorFree, periods)];
        return Answer.Of(
            Table.Of(
                periods.Index(),
                ("period", row => row.Index + 1),
                ("sensitivity", row => row.Item.Sensitivity.Value),
                ("introduction", row => row.Item.Introduction.Value),
                ("p_free", row => free[row.Index]),
                ("equilibrium", row => FreedomOverTime.Equilibrium(row.Item.Sensitivity, row.Item.Introduction))
            ),
            () => FreedomChart(priorFree, free)
        );
    }

    private static Chart FreedomChart(Probability priorFree, double[] free)
    {
        var chart = new Chart(
            "The probability of freedom after each period.",
            new Scale("Period") { IsWhole = true },
            new Scale("Probability of freedom", To: 1) { IsPercent = true }
        );
        IEnumerable<(double, double)> points = free.Prepend(priorFree)
            .Select((chance, period) => ((double)period, chance));
        return chart.Line(name: null, points, style: 0, marked: free.Length <= MostMarkers);
    }

    private static string Formula(HerdSampling herd) => herd.Size is null ? "binomial" : "finite";

    private static Chart Curve(HerdSampling herd, long tested, Probability specificity)
    {
        long most = herd.Size ?? Math.Max(2, 2 * tested);
        long[] counts =
        [
            .. Enumerable
                .Range(0, PointsInChart + 1)
                .Select(point => (long)((double)most * point / PointsInChart))
                .Distinct(),
        ];
        var chart = new Chart(
            "How a herd test does as more animals are tested.",
            new Scale("Animals tested", 0) { IsWhole = true },
            new Scale("Probability", 0, 1.01) { IsPercent = true }
        );
        chart.Line(
            "Herd sensitivity",
            counts.Select(count => ((double)count, herd.HerdSensitivity(count, specificity))),
            style: 0
        );
        chart.Guide(text: null, x: tested);
        if (specificity != 1)
        {
            chart.Line(
                "Herd specificity",
                counts.Select(count => ((double)count, HerdSampling.HerdSpecificity(count, specificity))),
                style: 1
            );
        }

        return chart;
    }
}
