using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Reports.Charts;

namespace BtbScheduler.Reports.Briefings;

/// <summary>A briefing's figures. A rule set has the same dash and marker in each.</summary>
internal sealed class BriefingCharts(Briefing briefing)
{
    public const int MostDots = 700;

    private const int MostPanels = 6,
        PointsInCurve = 200;
    private const string Undetected = "Infected herds undetected";

    /// <summary>The featured rule set, the baseline, and as many more as can be told apart.</summary>
    private readonly (int Style, RuleSetResult Result)[] shown =
    [
        .. new[] { briefing.Featured, briefing.Baseline }.Union(briefing.Results).Take(Chart.MostSeries).Index(),
    ];

    public Chart TradeOffs()
    {
        Measure measure = briefing.Measure;
        double widest = 1.08 * shown.Max(each => measure.Of(each.Result)) is var most and > 0
            ? most
            : briefing.BoundCurve[^1].Effort;
        widest = Math.Max(widest, 2 * measure.Of(briefing.Baseline));
        var chart = new Chart(
            "Undetected infection falls as testing rises. Each rule set lies above the bound.",
            new Scale($"{Capital($"{measure}")} a year", -0.02 * widest, widest > 0 ? widest : 1),
            new Scale(Undetected, 0)
        );
        chart.Guide("the baseline's level", y: briefing.Baseline.Outcome.LatentMean.Mean);
        if (briefing.Search?.Curve.Select(each => each.Point).ToArray() is { } curve)
        {
            chart.Line(
                "Best rule sets found",
                Thinned(curve, 5 * PointsInCurve).Select(point => (point.Effort, point.Latent)),
                0
            );
        }

        chart.Line(
            "Bound: each herd its own best interval",
            briefing.BoundCurve.Select(point => (point.Effort, point.Latent)),
            2
        );
        return shown.Aggregate(chart, (all, each) =>
            all.Mark(each.Result.Name, measure.Of(each.Result), each.Result.Outcome.LatentMean.Mean, each.Style)
        );
    }

    public Chart ByYear()
    {
        var chart = new Chart(
            "Undetected infection in each year, for each rule set.",
            new Scale("Year") { IsWhole = true },
            new Scale(Undetected, 0)
        );
        foreach ((int style, RuleSetResult result) in shown)
        {
            // One year alone would give a band no width.
            (double Year, YearResult Figures)[] years =
                result.ByYear.ToArray() is var all && all is [var only]
                    ? [(only.Year - 0.5, only), (only.Year + 0.5, only)]
                    : [.. all.Select(each => ((double)each.Year, each))];
            if (result == briefing.Featured || result == briefing.Baseline)
            {
                chart.Band(years.Select(each => (each.Year, each.Figures.Latent.Low, each.Figures.Latent.High)), style);
            }

            chart.Line(result.Name, years.Select(each => (each.Year, each.Figures.Latent.Mean)), style);
        }

        return chart;
    }

    /// <summary>After Figure 1 of Bessell et al. 2013, with a panel for each herd type in place of a colour.</summary>
    public Chart[] SlaughterAgainstSize()
    {
        HerdOutline[] herds = [.. briefing.Herds];
        (double wide, double high) = (
            Top(herds.Select(herd => herd.Size)),
            Top(herds.Select(herd => herd.Slaughtered))
        );
        string?[] types =
        [
            .. herds
                .GroupBy(herd => herd.HerdType, NameComparer.Instance)
                .OrderByDescending(type => type.Count())
                .Select(type => type.Key),
        ];
        return
        [
            .. herds
                .GroupBy(herd =>
                    Math.Min(
                        MostPanels - 1,
                        Array.FindIndex(types, type => NameComparer.Instance.Equals(type, herd.HerdType))
                    )
                )
                .OrderBy(panel => panel.Key)
                .Select(panel =>
                    (
                        Name: types is [null] ? "All herds"
                        : panel.Key == MostPanels - 1 && types.Length > MostPanels ? "Other types"
                        : types[panel.Key] ?? "Type not given",
                        Herds: panel.ToArray()
                    )
                )
                .Select(panel =>
                    new Chart(
                        $"{panel.Name}: cattle slaughtered against herd size.",
                        new Scale("Herd size", 0, wide),
                        new Scale("Slaughtered a year", 0, high)
                    )
                    {
                        Title = $"{panel.Name} ({panel.Herds.Length:N0})",
                        Width = types.Length > 1 ? 360 : 720,
                        Height = types.Length > 1 ? 220 : 340,
                    }.Dots(Thinned(panel.Herds, MostDots).Select(herd => (herd.Size, herd.Slaughtered)))
                ),
        ];

        static double Top(IEnumerable<double> values) =>
            values.Order().ToArray() is var all ? Math.Max(1, 1.05 * all[all.Length * 99 / 100]) : 1;
    }

    /// <summary>After that paper's Figure 2.</summary>
    public Chart Risks()
    {
        double[][] risks = [.. shown.Select(each => briefing.RisksUnder(each.Result))];
        double top = Math.Pow(10, Math.Ceiling(Math.Log10(Math.Max(1e-6, risks.Max(all => all[^1])))));
        double floor = Math.Pow(
            10,
            Math.Floor(Math.Log10(Math.Clamp(risks.Min(all => all[all.Length / 20]), top / 1e4, top / 10)))
        );
        return shown.Aggregate(
            new Chart(
                "The share of herds whose chance of undetected infection is at or under each level, for each rule set.",
                new Scale("A herd's chance of undetected infection (log scale)", floor, top)
                {
                    IsPercent = true,
                    IsLogarithmic = true,
                },
                new Scale("Herds at or under that chance", 0, 1.01) { IsPercent = true }
            ),
            (chart, each) =>
                chart.Line(
                    each.Result.Name,
                    Thinned(
                        [
                            .. risks[each.Style]
                                .Select(
                                    (risk, rank) => (Math.Max(floor, risk), (rank + 1.0) / risks[each.Style].Length)
                                ),
                        ],
                        PointsInCurve
                    ),
                    each.Style
                )
        );
    }

    /// <summary>Each bar runs from the result as assumed to the result with the input changed.</summary>
    public Chart Influences()
    {
        bool alone = briefing.Featured == briefing.Baseline || briefing.Featured.LatentRatio is null;
        double assumed = Height(briefing.Featured);
        return new Chart(
            "How far each input moves the result.",
            new Scale(alone ? Undetected : "Undetected infection, against the baseline") { IsPercent = !alone },
            "Input",
            [.. briefing.Influences.Select(each => each.Low.Input)]
        )
            .Bars(
                "Input lower",
                briefing.Influences.Select((each, row) => (assumed, row - 0.32, Height(each.WhenLow), (double)row)),
                filled: true
            )
            .Bars(
                "Input higher",
                briefing.Influences.Select((each, row) => (assumed, (double)row, Height(each.WhenHigh), row + 0.32)),
                filled: false
            )
            .Guide(null, x: assumed);

        double Height(RuleSetResult result) => alone ? result.Outcome.LatentMean.Mean : (result.LatentRatio ?? 1) - 1;
    }

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Evenly spaced items, with the first and the last.</summary>
    private static IEnumerable<T> Thinned<T>(T[] items, int most) =>
        items.Length <= most
            ? items
            : Enumerable.Range(0, most).Select(index => items[(long)index * (items.Length - 1) / (most - 1)]);
}
