using BtbScheduler.Planning;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Maps;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Reports.Tracing;

namespace BtbScheduler.Reports.Briefings;

/// <summary>A briefing as one page to print: the finding first, and then the evidence.</summary>
public static class BriefingPage
{
    private const int MostGroups = 14;

    /// <param name="briefing">The results.</param>
    /// <param name="provenance">What went into them.</param>
    public static Report Of(Briefing briefing, Provenance provenance) => Of(briefing, provenance, boundaries: null);

    /// <summary>The same, with its maps on the user's own boundaries if there are any.</summary>
    internal static Report Of(Briefing briefing, Provenance provenance, Boundaries? boundaries) =>
        ComparisonReport.Of(briefing.Comparison) with
        {
            WriteHtml = output => Make(briefing, provenance, boundaries).Write(output),
        };

    private static Page Make(Briefing briefing, Provenance provenance, Boundaries? boundaries)
    {
        var charts = new BriefingCharts(briefing);
        Page page = NewPage(briefing, provenance);
        AddFinding(page, briefing);
        AddTotals(page, briefing);
        AddLongRun(page, briefing, charts);
        AddTradeOffs(page, briefing, charts);
        if (briefing.Search is { } search)
        {
            AddSearch(page, search);
        }

        BacktestSection.AddTo(page, briefing);
        AddYears(page, briefing, charts);
        AddHerds(page, charts);
        AddShifts(page, briefing);
        AddMaps(page, briefing, boundaries);
        AddInfluences(page, briefing, charts);
        Assumptions.AddTo(page, briefing, provenance);
        return page;
    }

    private static Page NewPage(Briefing briefing, Provenance provenance)
    {
        Comparison comparison = briefing.Comparison;
        string title = briefing.Search is null
            ? "Bovine TB testing: rule sets compared"
            : "Bovine TB testing: a search for better rules";
        string subtitle =
            $"{Wording.Count(comparison.Herds, "herd")}, {briefing.Years}. Baseline: {comparison.BaselineName}. "
            + $"Made on {provenance.Day:d MMMM yyyy}.";
        string? notice = comparison.IsSynthetic
            ? "Synthetic data: these herds are made up. The figures show the method, not any real country."
            : null;
        return new Page(title, subtitle, notice);
    }

    private static void AddFinding(Page page, Briefing briefing)
    {
        List<string> grounds = [];
        if (briefing.Search is { } search)
        {
            grounds.AddRange(ResultSentences.Grounds(search));
        }

        grounds.AddRange(ResultSentences.Grounds(briefing));
        page.Section("The finding")
            .Lead(ResultSentences.Headline(briefing))
            .Points(grounds)
            .Note("These are a model's expectations, for comparing policies. They do not predict outbreaks.");
    }

    private static void AddTotals(Page page, Briefing briefing)
    {
        YearRange years = briefing.Comparison.ReportedYears;
        page.Section("The rule sets side by side")
            .Table("Testing and infection", new ResultText(briefing.Results).Totals(years, $"{years.Last}"))
            .Note(
                "Latent infections are infected herds not yet found. Brackets hold 95% of the model's draws. "
                    + ResultText.VerdictScale("the baseline")
            );
    }

    private static void AddLongRun(Page page, Briefing briefing, BriefingCharts charts)
    {
        int years = briefing.Comparison.Settings.LongRunYears;
        page.Section("The long run");
        if (years == 0)
        {
            page.Text(ResultText.NoLongRun);
            return;
        }

        page.Table(
                $"The same years, after {Wording.Count(years, "year")} under each rule set",
                new ResultText(briefing.Results).LongRun(years)
            )
            .Figure(LongRunChart.Caption, charts.LongRun());
    }

    private static void AddTradeOffs(Page page, Briefing briefing, BriefingCharts charts)
    {
        bool anyHasOwnModel = briefing.Results.Any(result => result.Name != result.Rules.Name);
        string exception = anyHasOwnModel ? ", unless it has a test or model of its own" : "";
        string caption = $"Lower and further left is better. No rule set can lie below the bound{exception}.";
        if (charts.ShowsWorstRun)
        {
            string stresses = briefing.Search?.Search.IsRobust == true ? ", under any stress" : "";
            caption += $" Each is shown in the run, short or long, that is worst for it{stresses}.";
        }

        if (briefing.Results.Count > Chart.MostSeries)
        {
            caption += $" The figures show the first {Chart.MostSeries} rule sets.";
        }

        page.Section("What more testing buys").Figure(caption, charts.TradeOffs());
    }

    private static void AddSearch(Page page, Optimisation search)
    {
        page.Section(search.IsFeasible ? "The rule set chosen" : "The nearest rule set");
        RuleTables.AddTo(page, search.Winner.Rules);

        string heldOut = search.HeldOut is { } check
            ? $"The second search chose: {check.Choice}."
            : "No years were held out.";
        page.Section("Does it hold up?")
            .Table(
                "Each row is against the baseline, in the same years and under the same stress",
                OptimisationReport.Checks(search)
            )
            .Text(heldOut);
    }

    private static void AddYears(Page page, Briefing briefing, BriefingCharts charts)
    {
        string[] withBands = [briefing.Featured.Name, briefing.Baseline.Name];
        page.Section("Undetected infection by year")
            .Figure(
                $"Lines are means. The bands hold 95% of draws for {Wording.List(withBands.Distinct(), "and")}. "
                    + "Rule sets share their draws, so the gap between two is far surer than the bands suggest.",
                charts.ByYear()
            );
    }

    private static void AddHerds(Page page, BriefingCharts charts)
    {
        page.Section("What the slaughterhouse sees")
            .Figure(
                "Each dot is a herd's yearly mean. "
                    + "Herds that send many animals to slaughter for their size are inspected there anyway. "
                    + $"A panel shows up to {BriefingCharts.MostDots} herds, and the axes leave out the largest 1%. "
                    + "After Bessell et al. 2013, Figure 1.",
                charts.SlaughterAgainstSize()
            );
        page.Section("How the risk is spread")
            .Figure(
                "A line further to the left means safer herds. Each herd's chance is its mean over the years. "
                    + "After Bessell et al. 2013, Figure 2.",
                charts.Risks()
            );
    }

    private static void AddShifts(Page page, Briefing briefing)
    {
        if (briefing.Featured == briefing.Baseline)
        {
            return;
        }

        page.Section("Who gains and who loses")
            .Text(
                $"What a change from {briefing.Baseline.Name} to {briefing.Featured.Name} would mean. "
                    + "A herd that is tested less has less to do and fewer false alarms, "
                    + "but infection in it stays hidden for longer."
            );
        AddShiftsBy(page, "herd type", [.. briefing.ShiftsBy("herd_type")]);
        AddShiftsBy(page, "area", [.. briefing.ShiftsBy("area")]);
    }

    private static void AddMaps(Page page, Briefing briefing, Boundaries? boundaries)
    {
        var map = new HerdMap(briefing.HerdsOnMap(), boundaries, mayShowFarms: false);
        if (map.CanBeDrawn || boundaries is not null)
        {
            page.Section("Where the herds are")
                .Text(
                    $"The status is that at the end of {briefing.Years.Last}. The intervals and the probability of "
                        + $"freedom are those under {briefing.Featured.Name}. No single farm is shown."
                );
            MapReports.AddTo(page, map, MapTheme.All);
        }
    }

    private static void AddShiftsBy(Page page, string column, Shift[] shifts)
    {
        if (shifts is [{ Group: null }])
        {
            page.Note($"The register gives no {column}.");
            return;
        }

        page.Table(
            $"By {column}",
            Table.Of(
                WithSmallestMerged(shifts),
                ("Group", row => row.Group ?? "Not given"),
                ("Herds", row => ResultText.Figure(row.Herds, "N0")),
                ("Tested less", row => ResultText.Figure((double)row.TestedLess / row.Herds, "0%")),
                ("Tested more", row => ResultText.Figure((double)row.TestedMore / row.Herds, "0%")),
                ("Herd tests\na year", row => Moved(row.Before.Effort, row.After.Effort)),
                ("Change", row => Ratio(row.Before.Effort, row.After.Effort)),
                ("Infected herds\nundetected", row => Moved(row.Before.Latent, row.After.Latent)),
                ("Change", row => Ratio(row.Before.Latent, row.After.Latent))
            )
        );

        static TextFormat.Figure Moved(double before, double after) =>
            new($"{ResultSentences.Amount(before)} → {ResultSentences.Amount(after)}");

        static TextFormat.Figure Ratio(double before, double after) =>
            new(ResultSentences.Change(before > 0 ? after / before : null));
    }

    /// <summary>
    /// At most <see cref="MostGroups"/> rows, of which the last holds all the groups that do not fit.
    /// </summary>
    private static Shift[] WithSmallestMerged(Shift[] largestFirst)
    {
        if (largestFirst.Length <= MostGroups)
        {
            return largestFirst;
        }

        Shift[] largest = largestFirst[..(MostGroups - 1)];
        Shift[] rest = largestFirst[(MostGroups - 1)..];
        Shift merged = rest.Aggregate((sum, shift) => sum.Plus(shift));
        return [.. largest, merged with { Group = $"{rest.Length:N0} others" }];
    }

    private static void AddInfluences(Page page, Briefing briefing, BriefingCharts charts) =>
        page.Section("The inputs that matter most")
            .Figure(
                $"One input is changed at a time, for {briefing.Featured.Name} and the baseline alike. "
                    + "The line is the result as assumed, in the short run.",
                charts.Influences()
            )
            .Table(
                "Infected herds undetected, and the change from the baseline",
                Table.Of(
                    briefing.Influences,
                    ("Input", row => row.Low.Input),
                    ("Lower", row => new TextFormat.Figure($"× {row.Low.Factor}")),
                    ("Undetected", row => Latent(row.WhenLow)),
                    ("Higher", row => new TextFormat.Figure($"× {row.High.Factor}")),
                    ("Undetected", row => Latent(row.WhenHigh))
                )
            );

    private static TextFormat.Figure Latent(RuleSetResult result) =>
        new($"{ResultSentences.Amount(result.Outcome.LatentMean.Mean)}, {ResultSentences.Change(result.LatentRatio)}");
}
