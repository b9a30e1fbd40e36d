using BtbScheduler.Epidemiology;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Reports;

/// <summary>A comparison of rule sets. As text it follows Table 5 of Bessell et al. 2013.</summary>
public static class ComparisonReport
{
    public static Report Of(Comparison comparison) => new(
        Table.Of(
            comparison.Results,
            [
                ("rule_set", row => row.Rules.Name),
                ("herd_tests", row => row.Outcome.Effort.HerdTests),
                ("cattle_tests", row => row.Outcome.Effort.CattleTests),
                ("false_positives", row => row.Outcome.Effort.FalsePositives),
                .. WithInterval("detected", row => row.Outcome.Detected),
                .. WithInterval("latent_last", row => row.Outcome.LatentLast),
                .. WithInterval("latent_mean", row => row.Outcome.LatentMean),
                ("latent_ratio", row => row.LatentRatio),
                ("baseline", _ => comparison.Baseline.Name),
                ("verdict", row => row.Verdict.ToString()),
            ]),
        output => WriteText(comparison, output));

    private static (string, Func<RuleSetResult, object?>)[] WithInterval(string key, Func<RuleSetResult, Estimate> figure) =>
        [(key, row => figure(row).Mean), ($"{key}_low", row => figure(row).Low), ($"{key}_high", row => figure(row).High)];

    private static void WriteText(Comparison comparison, TextWriter output)
    {
        int last = comparison.ReportedYears.Last;

        // A small population's figures would all round to 0.00.
        double largest = comparison.Results.Max(row => row.Outcome.LatentMean.Mean);
        string digits = "N" + (largest > 0 ? Math.Clamp(2 - (int)Math.Floor(Math.Log10(largest)), 2, 6) : 2);
        TextFormat.Write(
            Table.Of(
                comparison.Results,
                ("Rule set", row => row.Rules.Name),
                ("Interval\n(years)", row =>
                    row.Intervals is [] ? "none" : string.Join('/', row.Intervals.Select(each => each.Months / 12.0))),
                ("Herds\ntested\na year", row => Figure(row.Outcome.Effort.HerdTests, "N1")),
                ("Cattle\ntested\na year", row => Figure(row.Outcome.Effort.CattleTests, "N0")),
                ($"Detected infections\n{comparison.ReportedYears}", row => Figure(row.Outcome.Detected, digits)),
                ($"Latent infections\n{last}", row => Figure(row.Outcome.LatentLast, digits)),
                ("Latent infections\nmean", row => Figure(row.Outcome.LatentMean, digits)),
                ($"False\npositives\n{last}", row => Figure(row.Outcome.Effort.FalsePositives, "N2")),
                ("Verdict", row => row.Verdict + (row.LatentRatio is { } ratio ? $" ({ratio - 1:+0.0%;-0.0%;0%})" : ""))),
            output);
        output.WriteLine();
        output.WriteLine($"Infections are expected numbers of herds, of {comparison.Herds:N0} with cattle; latent ones are not yet found.");
        output.WriteLine($"Brackets hold 95% of {Wording.Count(comparison.Settings.Iterations, "iteration")} "
            + $"(seed {comparison.Settings.Seed}). Probability of introduction: {comparison.Introduction}.");
        output.WriteLine($"The verdict sets mean latent infections against {comparison.Baseline.Name}; 'lower' means lower detection.");
    }

    private static TextFormat.Figure Figure(double number, string digits) => new(number.ToString(digits, provider: null));

    private static TextFormat.Figure Figure(Estimate estimate, string digits) =>
        new($"{Figure(estimate.Mean, digits)} ({Figure(estimate.Low, digits)}-{Figure(estimate.High, digits)})");
}
