using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Reports.Pages;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Reports.Briefings;

/// <summary>A briefing as one page to print: the finding first, and then the evidence.</summary>
public static class BriefingPage
{
    private const int MostGroups = 14;

    /// <param name="briefing">The results.</param>
    /// <param name="provenance">What went into them.</param>
    public static Report Of(Briefing briefing, Provenance provenance) =>
        ComparisonReport.Of(briefing.Comparison) with
        {
            WriteHtml = output => Make(briefing, provenance).Write(output),
        };

    private static Page Make(Briefing briefing, Provenance provenance)
    {
        (Comparison comparison, BriefingCharts charts) = (briefing.Comparison, new(briefing));
        var page = new Page(
            briefing.Search is null
                ? "Bovine TB testing: rule sets compared"
                : "Bovine TB testing: a search for better rules",
            $"{Wording.Count(comparison.Herds, "herd")}, {briefing.Years}. Baseline: {comparison.BaselineName}. "
                + $"Made on {provenance.Day:d MMMM yyyy}.",
            comparison.IsSynthetic
                ? "Synthetic data: these herds are made up. The figures show the method, not any real country."
                : null
        );
        page.Section("The finding")
            .Lead(Finding.Of(briefing))
            .Points([.. briefing.Search is { } search ? Finding.Grounds(search) : [], .. Finding.Grounds(briefing)])
            .Note("These are a model's expectations, for comparing policies. They do not predict outbreaks.");
        page.Section("The rule sets side by side")
            .Table(
                "Testing and infection",
                new ResultText(briefing.Results).Totals(comparison.ReportedYears, $"{comparison.ReportedYears.Last}")
            )
            .Note(
                "Latent infections are infected herds not yet found. Brackets hold 95% of the model's draws. The verdict is on their mean, "
                    + "against the baseline: improved (over 5% fewer), similar (within 5%), lower detection (up to 15% more) or unacceptable."
            );
        AddTradeOffs(page, briefing, charts);
        page.Section("Undetected infection by year")
            .Figure(
                $"Lines are means. The bands hold 95% of draws for "
                    + $"{Wording.List(new[] { briefing.Featured.Name, briefing.Baseline.Name }.Distinct(), "and")}. "
                    + "Rule sets share their draws, so the gap between two is far surer than the bands suggest.",
                charts.ByYear()
            );
        page.Section("What the slaughterhouse sees")
            .Figure(
                "Each dot is a herd's yearly mean. Herds that send many animals to slaughter for their size are inspected there anyway. "
                    + $"A panel shows up to {BriefingCharts.MostDots} herds, and the axes leave out the largest 1%. After Bessell et al. 2013, "
                    + "Figure 1.",
                charts.SlaughterAgainstSize()
            );
        page.Section("How the risk is spread")
            .Figure(
                "A line further to the left means safer herds. Each herd's chance is its mean over the years. After Bessell et al. 2013, "
                    + "Figure 2.",
                charts.Risks()
            );
        AddShifts(page, briefing);
        AddInfluences(page, briefing, charts);
        Assumptions.AddTo(page, briefing, provenance);
        return page;
    }

    private static void AddTradeOffs(Page page, Briefing briefing, BriefingCharts charts)
    {
        page.Section("What more testing buys")
            .Figure(
                "Lower and further left is better. No rule set can lie below the bound"
                    + (
                        briefing.Results.Any(result => result.Name != result.Rules.Name)
                            ? ", unless it has a test or model of its own."
                            : "."
                    )
                    + (
                        briefing.Results.Count > Chart.MostSeries
                            ? $" The figures show the first {Chart.MostSeries} rule sets."
                            : ""
                    ),
                charts.TradeOffs()
            );
        if (briefing.Search is { } search)
        {
            AddRules(
                page.Section(search.IsFeasible ? "The rule set chosen" : "The nearest rule set"),
                search.Winner.Rules
            );
            page.Section("Does it hold up?")
                .Table(
                    "Each row is against the baseline, in the same years and under the same stress",
                    OptimisationReport.Checks(search)
                )
                .Text(
                    search.HeldOut is { } check
                        ? $"The second search chose: {check.Choice}."
                        : "No years were held out."
                );
        }
    }

    private static void AddRules(Page page, RuleSet rules)
    {
        if (rules.Rules.Count > 0)
        {
            page.Table(
                $"Conditions, over the last {Wording.Count(rules.LookBackYears, "year")}",
                Table.Of(
                    rules.Rules,
                    ("If", rule =>
                        (rules.Rules.Any(other => other.When.Names.Contains(rule.Name)) ? $"{Words(rule.Name)}: " : "")
                        + Plain(rule.When)
                    ),
                    ("Points", rule => rule.Points == 0 ? null : ResultText.Figure(rule.Points, "+0;-0"))
                )
            );
        }

        page.Table(
            "Intervals: the first that applies",
            Table.Of(
                rules.Intervals,
                ("If", choice => choice.When is { } when ? Plain(when) : "otherwise"),
                ("Routine test", choice => choice.Every.IsExempt ? "none" : $"every {choice.Every}")
            )
        );
        page.Note("A herd whose interval hangs on a missing record is never exempt.");

        static string Words(string name) => name.Replace('_', ' ');

        string Plain(Condition condition) =>
            condition
                .Substitute(name =>
                    rules.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Text ?? Words(name)
                )
                .Replace(" >= ", " ≥ ")
                .Replace(" <= ", " ≤ ")
                .Replace(" < ", " under ")
                .Replace(" > ", " over ")
                .Replace(" == ", " = ")
                .Replace(" != ", " is not ");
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
                    + "A herd that is tested less has less to do and fewer false alarms, but infection in it stays hidden for longer."
            );
        foreach ((string column, string words) in ((string, string)[])[("herd_type", "herd type"), ("area", "area")])
        {
            Shift[] all = [.. briefing.ShiftsBy(column)];
            IEnumerable<Shift> rows =
                all.Length <= MostGroups ? all : all[..(MostGroups - 1)].Append(Together(all[(MostGroups - 1)..]));
            _ = all is [{ Group: null }]
                ? page.Note($"The register gives no {words}.")
                : page.Table(
                    $"By {words}",
                    Table.Of(
                        rows,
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
        }

        static Shift Together(Shift[] rest) =>
            rest.Aggregate((sum, shift) => sum.Plus(shift)) with
            {
                Group = $"{rest.Length:N0} others",
            };

        static TextFormat.Figure Moved(double before, double after) =>
            new($"{Finding.Amount(before)} → {Finding.Amount(after)}");

        static TextFormat.Figure Ratio(double before, double after) =>
            new(Finding.Change(before > 0 ? after / before : null));
    }

    private static void AddInfluences(Page page, Briefing briefing, BriefingCharts charts) =>
        page.Section("The inputs that matter most")
            .Figure(
                $"One input is changed at a time, for {briefing.Featured.Name} and the baseline alike. The line is the result as assumed.",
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
        new($"{Finding.Amount(result.Outcome.LatentMean.Mean)}, {Finding.Change(result.LatentRatio)}");
}
