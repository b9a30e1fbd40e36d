using BtbScheduler.Epidemiology;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Backtests;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Reports.Modelling;

/// <summary>A backtest: the incidents on each interval, or one by one.</summary>
internal static class BacktestReport
{
    /// <summary>What a reader must know before trusting the figures.</summary>
    public const string Method =
        "Each year's intervals come from the years before it alone. Brackets are 95% limits. "
        + "The incidents are those that the real testing found, "
        + "so herds that were really tested less may show too few.";

    private const int HerdYearsInRate = 1000;

    public static Report Of(Backtest backtest) =>
        new(
            Table.Of(
                Rows(backtest),
                [
                    ("rule_set", row => row.Result.Rules.Name),
                    ("interval_months", row => row.Class.Interval.Months),
                    ("herd_years", row => row.Class.HerdYears),
                    ("incidents", row => row.Class.Incidents.Count),
                    .. ResultColumns.WithInterval<ClassRow>("incidents_per_1000", row => row.Rate),
                    ("found_by_herd_test", row => row.Class.FoundByHerdTest),
                    ("found_by_unknown", row => row.Class.FoundByUnknown),
                    ("tested_less", row => row.TestedLess),
                    ("baseline", _ => backtest.Baseline.Name),
                    ResultColumns.Data<ClassRow>(backtest.IsSynthetic),
                ]
            ),
            output => WriteText(backtest, output)
        );

    public static Report ByIncident(Backtest backtest) =>
        new(
            Table.Of(
                backtest.Results.SelectMany(
                    result => result.Incidents,
                    (result, incident) => (result.Rules, Judged: incident)
                ),
                ("rule_set", row => row.Rules.Name),
                ("herd_id", row => row.Judged.Observed.Herd.Id.Text),
                ("year", row => row.Judged.Observed.Year),
                ("start_date", row => row.Judged.Observed.Onset),
                ("confirmed", row => row.Judged.Observed.Dated?.IsConfirmed),
                ("found_by", row => row.Judged.Observed.Dated is { } dated ? DueReports.Spell(dated.FoundBy) : null),
                ("interval_months", row => row.Judged.Interval.Months),
                ("baseline_interval_months", row => row.Judged.BaselineInterval.Months),
                ("tested_less", row => row.Judged.IsTestedLess),
                ("reasons", row => row.Judged.Reasons),
                ResultColumns.Data<(Rules.RuleSet Rules, JudgedIncident Judged)>(backtest.IsSynthetic)
            )
        );

    public static Table ForPeople(Backtest backtest) =>
        Table.Of(
            Rows(backtest),
            ("Rule set", row => row.Result.Rules.Name),
            ("Interval", row => row.Class.Interval.IsExempt ? "exempt" : $"{row.Class.Interval}"),
            ("Herd\nyears", row => ResultText.Figure(row.Class.HerdYears, "N0")),
            ("Incidents", row => ResultText.Figure(row.Class.Incidents.Count, "N0")),
            ("Incidents in\n1,000 herd years", row => WithLimits(row.Rate)),
            ("Found by\na herd test", row => ResultText.Figure(row.Class.FoundByHerdTest, "N0")),
            ("Tested less than\nby the baseline", row => ResultText.Figure(row.TestedLess, "N0"))
        );

    /// <summary>One rule set's finding, in plain words.</summary>
    public static string Finding(Backtest backtest, BacktestResult result)
    {
        string years = YearRange.Describe(backtest.Years);
        if (result.Incidents.Count == 0)
        {
            return $"No incident began in {years}, so the records say little of '{result.Rules.Name}'.";
        }

        JudgedIncident[] testedLess = [.. result.Incidents.Where(incident => incident.IsTestedLess)];
        string finding =
            $"Of the {Wording.Count(result.Incidents.Count, "incident")} of {years}, "
            + $"{testedLess.Length:N0} fell in herds that "
            + $"'{result.Rules.Name}' would have tested less than '{backtest.Baseline.Name}'.";
        if (testedLess.Length > 0)
        {
            int byHerdTest = testedLess.Count(incident => incident.Observed.FoundBy == FoundBy.HerdTest);
            int unknown = testedLess.Count(incident => incident.Observed.FoundBy is null);
            string unsaid = unknown > 0 ? $", and the records do not say what found {unknown:N0}" : "";
            finding +=
                unknown == testedLess.Length
                    ? " The records do not say what found them."
                    : $" A herd test found {byHerdTest:N0} of those{unsaid}.";
        }

        if (result.Classes.FirstOrDefault(each => each.Interval.IsExempt) is { } exempt)
        {
            double shareOfHerds = (double)exempt.HerdYears / result.HerdYears;
            double shareOfIncidents = (double)exempt.Incidents.Count / result.Incidents.Count;
            finding +=
                $" It would have exempted {shareOfHerds:0%} of the herd years, "
                + $"with {shareOfIncidents:0%} of the incidents.";
        }

        return finding;
    }

    private static void WriteText(Backtest backtest, TextWriter output)
    {
        ResultText.WriteSyntheticLabel(backtest.IsSynthetic, output);
        TextFormat.Write(ForPeople(backtest), output);
        output.WriteLine();
        foreach (BacktestResult result in backtest.Results)
        {
            output.WriteLine(Wording.OneLine(Finding(backtest, result)));
        }

        output.WriteLine(Method);
    }

    private static ClassRow[] Rows(Backtest backtest) =>
        [.. backtest.Results.SelectMany(result => result.Classes, (result, each) => new ClassRow(result, each))];

    private static TextFormat.Figure WithLimits(Estimate rate) => new($"{rate.Mean:N2} ({rate.Low:N2}-{rate.High:N2})");

    private sealed record ClassRow(BacktestResult Result, BacktestClass Class)
    {
        public Estimate Rate =>
            new(HerdYearsInRate * Class.Rate.Mean, HerdYearsInRate * Class.Rate.Low, HerdYearsInRate * Class.Rate.High);

        public int TestedLess => Class.Incidents.Count(incident => incident.IsTestedLess);
    }
}
