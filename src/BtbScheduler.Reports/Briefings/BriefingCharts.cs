using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Reports.Briefings;

/// <summary>A briefing's figures. A rule set has the same dash and marker in each.</summary>
internal sealed class BriefingCharts(Briefing briefing)
{
    public const int MostDots = 700;

    private const int MostPanels = 6;
    private const int PointsInCurve = 200;
    private const double BarThickness = 0.32;
    private const string Undetected = "Infected herds undetected";

    /// <summary>The featured rule set, the baseline, and as many more as can be told apart.</summary>
    private readonly (int Style, RuleSetResult Result)[] shown =
    [
        .. new[] { briefing.Featured, briefing.Baseline }.Union(briefing.Results).Take(Chart.MostSeries).Index(),
    ];

    /// <summary>
    /// Whether the trade-off is of the worst of several runs, which can only be set side by side as ratios.
    /// </summary>
    public bool ShowsWorstRun { get; } =
        (briefing.Baseline.LongRun is not null || briefing.Search?.Search.IsRobust == true)
        && briefing.Baseline.LatentRatio is not null
        && briefing.BoundCurve.All(point => point.WorstRatio is not null);

    public Chart LongRun() =>
        LongRunChart.Of(shown.Select(each => (each.Result.Name, each.Result.LongRun?.LatentByYear ?? [])));

    public Chart TradeOffs()
    {
        Measure measure = briefing.Measure;
        double widest = WidestEffort();
        var chart = new Chart(
            "Undetected infection falls as testing rises. Each rule set lies above the bound.",
            new Scale($"{Capital($"{measure}")} a year", -0.02 * widest, widest > 0 ? widest : 1),
            ShowsWorstRun
                ? new Scale("Undetected, as a share of the baseline's", 0, HighestRatio()) { IsPercent = true }
                : new Scale(Undetected, 0)
        );
        chart.Guide("the baseline's level", y: HeightOf(briefing.Baseline));
        if (briefing.Search is { } search)
        {
            TradeOff[] curve = [.. search.Curve.Select(each => each.Point)];
            chart.Line(
                "Best rule sets found",
                Thinned(curve, 5 * PointsInCurve).Select(point => (point.Effort, HeightOf(point))),
                style: 0
            );
        }

        chart.Line(
            "Bound: each herd its own best interval",
            briefing.BoundCurve.Select(point => (point.Effort, HeightOf(point))),
            style: 2
        );
        foreach ((int style, RuleSetResult result) in shown)
        {
            chart.Mark(result.Name, measure.Of(result), HeightOf(result), style);
        }

        return chart;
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
            (double Year, YearResult Figures)[] years = YearsToPlot(result);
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
        var sizes = new Scale("Herd size", 0, TopOfAxis(herds.Select(herd => herd.Size)));
        var slaughter = new Scale("Slaughtered a year", 0, TopOfAxis(herds.Select(herd => herd.Slaughtered)));
        string?[] commonestFirst =
        [
            .. herds
                .GroupBy(herd => herd.HerdType, NameComparer.Instance)
                .OrderByDescending(type => type.Count())
                .Select(type => type.Key),
        ];
        bool hasSeveralPanels = commonestFirst.Length > 1;

        List<Chart> panels = [];
        foreach (IGrouping<int, HerdOutline> group in herds.GroupBy(PanelOf).OrderBy(panel => panel.Key))
        {
            string name = NameOfPanel(group.Key, commonestFirst);
            HerdOutline[] inPanel = [.. group];
            var panel = new Chart($"{name}: cattle slaughtered against herd size.", sizes, slaughter)
            {
                Title = $"{name} ({inPanel.Length:N0})",
                Width = hasSeveralPanels ? 360 : 720,
                Height = hasSeveralPanels ? 220 : 340,
            };
            panel.Dots(Thinned(inPanel, MostDots).Select(herd => (herd.Size, herd.Slaughtered)));
            panels.Add(panel);
        }

        return [.. panels];

        // The rarest types share the last panel.
        int PanelOf(HerdOutline herd)
        {
            int rank = Array.FindIndex(commonestFirst, type => NameComparer.Instance.Equals(type, herd.HerdType));
            return Math.Min(MostPanels - 1, rank);
        }
    }

    /// <summary>After Figure 2 of Bessell et al. 2013.</summary>
    public Chart Risks()
    {
        double[][] risksByStyle = [.. shown.Select(each => briefing.RisksUnder(each.Result))];

        // The axis spans one to four powers of ten, from about the 5th percentile to the greatest risk.
        double greatest = Math.Max(1e-6, risksByStyle.Max(risks => risks[^1]));
        double top = Math.Pow(10, Math.Ceiling(Math.Log10(greatest)));
        double fifthPercentile = risksByStyle.Min(risks => risks[risks.Length / 20]);
        double floor = Math.Pow(10, Math.Floor(Math.Log10(Math.Clamp(fifthPercentile, top / 1e4, top / 10))));

        var chart = new Chart(
            "The share of herds whose chance of undetected infection is at or under each level, for each rule set.",
            new Scale("A herd's chance of undetected infection (log scale)", floor, top)
            {
                IsPercent = true,
                IsLogarithmic = true,
            },
            new Scale("Herds at or under that chance", 0, 1.01) { IsPercent = true }
        );
        foreach ((int style, RuleSetResult result) in shown)
        {
            double[] risks = risksByStyle[style];
            (double Risk, double ShareOfHerds)[] points =
            [
                .. risks.Select((risk, rank) => (Math.Max(floor, risk), (rank + 1.0) / risks.Length)),
            ];
            chart.Line(result.Name, Thinned(points, PointsInCurve), style);
        }

        return chart;
    }

    /// <summary>Each bar runs from the result as assumed to the result with the input changed.</summary>
    public Chart Influences()
    {
        // With no other rule set to compare, the bars show numbers of herds in place of a change.
        bool alone = briefing.Featured == briefing.Baseline || briefing.Featured.LatentRatio is null;
        double assumed = ValueOf(briefing.Featured);
        return new Chart(
            "How far each input moves the result.",
            new Scale(alone ? Undetected : "Undetected infection, against the baseline") { IsPercent = !alone },
            "Input",
            [.. briefing.Influences.Select(each => each.Low.Input)]
        )
            .Bars(
                "Input lower",
                briefing.Influences.Select(
                    (each, row) => (assumed, row - BarThickness, ValueOf(each.WhenLow), (double)row)
                ),
                filled: true
            )
            .Bars(
                "Input higher",
                briefing.Influences.Select(
                    (each, row) => (assumed, (double)row, ValueOf(each.WhenHigh), row + BarThickness)
                ),
                filled: false
            )
            .Guide(null, x: assumed);

        double ValueOf(RuleSetResult result) => alone ? result.Outcome.LatentMean.Mean : (result.LatentRatio ?? 1) - 1;
    }

    private static (double Year, YearResult Figures)[] YearsToPlot(RuleSetResult result)
    {
        YearResult[] years = [.. result.ByYear];
        if (years is [YearResult only])
        {
            // One year alone would give a band no width.
            return [(only.Year - 0.5, only), (only.Year + 0.5, only)];
        }

        return Array.ConvertAll(years, each => ((double)each.Year, each));
    }

    /// <summary>
    /// A little over the 99th percentile, so that a few huge herds do not squeeze the rest into a corner.
    /// </summary>
    private static double TopOfAxis(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return Math.Max(1, 1.05 * sorted[sorted.Length * 99 / 100]);
    }

    private static string NameOfPanel(int panel, string?[] types)
    {
        if (types is [null])
        {
            return "All herds";
        }

        bool holdsSeveralTypes = panel == MostPanels - 1 && types.Length > MostPanels;
        if (holdsSeveralTypes)
        {
            return "Other types";
        }

        return types[panel] ?? "Type not given";
    }

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Evenly spaced items, with the first and the last.</summary>
    private static IEnumerable<T> Thinned<T>(T[] items, int most) =>
        items.Length <= most
            ? items
            : Enumerable.Range(0, most).Select(index => items[(long)index * (items.Length - 1) / (most - 1)]);

    private double HeightOf(TradeOff point) => ShowsWorstRun ? point.WorstRatio ?? 0 : point.Latent;

    private double HeightOf(RuleSetResult result) =>
        ShowsWorstRun ? briefing.WorstRatioOf(result) ?? 0 : result.Outcome.LatentMean.Mean;

    /// <summary>
    /// The top of the axis of ratios: past every rule set that is shown, and at least twice the baseline.
    /// </summary>
    private double HighestRatio() => Math.Max(2, 1.08 * shown.Max(each => HeightOf(each.Result)));

    /// <summary>
    /// The end of the effort axis: past every rule set that is shown, and at least twice the baseline.
    /// </summary>
    private double WidestEffort()
    {
        Measure measure = briefing.Measure;
        double pastAll = 1.08 * shown.Max(each => measure.Of(each.Result));
        double widest = pastAll > 0 ? pastAll : briefing.BoundCurve[^1].Effort;
        return Math.Max(widest, 2 * measure.Of(briefing.Baseline));
    }
}
