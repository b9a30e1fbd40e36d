using BtbScheduler.Epidemiology;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Modelling;

/// <summary>The model's results for people, after Table 5 of Bessell et al. 2013.</summary>
internal sealed class ResultText(IReadOnlyList<RuleSetResult> results)
{
    public const string NoLongRun =
        "The long run is turned off, so infection that builds up slowly in exempt herds does not show.";

    private readonly int decimals = DecimalsFor(results);

    public static TextFormat.Figure? Figure(double? number, string digits) =>
        number is { } known ? new(known.ToString(digits, provider: null)) : null;

    public static TextFormat.Figure Percent(Estimate estimate) =>
        new($"{estimate.Mean:0.0%} ({estimate.Low * 100:0.0}-{estimate.High:0.0%})");

    /// <summary>A probability as a percentage, which is never rounded up to certainty.</summary>
    public static TextFormat.Figure Chance(double probability) =>
        new(probability >= 0.9995 ? "over 99.9%" : $"{probability:0.0%}");

    public static void WriteSyntheticLabel(bool isSynthetic, TextWriter output)
    {
        if (isSynthetic)
        {
            output.WriteLine("Synthetic data: these herds are made up.");
            output.WriteLine();
        }
    }

    public static string Sampling(ComparisonSettings settings, string introduction) =>
        $"Brackets hold 95% of {Wording.Count(settings.Iterations, "iteration")} (seed {settings.Seed})"
        + (
            settings.LongRunYears > 0 && settings.LongRunIterations < settings.Iterations
                ? $", or of {settings.LongRunIterations:N0} in the long run. "
                : ". "
        )
        + $"Probability of introduction: {introduction}."
        + (settings.Model.Eligible == Eligible.All ? "" : $" Animals tested: {settings.Model.Eligible}.");

    public static string VerdictScale(string baseline) =>
        $"The verdict is on mean latent infections against {Wording.OneLine(baseline)}: improved (over 5% fewer), "
        + "similar (within 5%), worse (up to 15% more) or unacceptable.";

    public static string VerdictWithChange(Verdict verdict, double? ratio) =>
        ratio is null ? verdict.InWords : $"{verdict.InWords} ({ResultSentences.Change(ratio)})";

    /// <summary>An estimate with its limits in brackets.</summary>
    public TextFormat.Figure Figure(Estimate estimate)
    {
        string format = $"N{decimals}";
        return new($"{Figure(estimate.Mean, format)} ({Figure(estimate.Low, format)}-{Figure(estimate.High, format)})");
    }

    /// <param name="years">Those reported.</param>
    /// <param name="effortYear">The words for when the false positives are.</param>
    public Table Totals(YearRange years, string effortYear) =>
        Table.Of(
            results,
            [
                ("Rule set", row => row.Name),
                ("Interval\n(years)", IntervalsInYears),
                ("Herds\ntested\na year", row => Figure(row.Outcome.Effort.HerdTests, "N1")),
                ("Cattle\ntested\na year", row => Figure(row.Outcome.Effort.CattleTests, "N0")),
                ($"Detected infections\n{years}", row => Figure(row.Outcome.Detected)),
                ($"Latent infections\n{years.Last}", row => Figure(row.Outcome.LatentLast)),
                ("Latent infections\nmean", row => Figure(row.Outcome.LatentMean)),
                ($"False\npositives\n{effortYear}", row => Figure(row.Outcome.Effort.FalsePositives, "N2")),
                .. IfPriced("Cost\na year", row => Figure(row.Cost, "N0")),
                ("Verdict", row => VerdictWithChange(row.Verdict, row.LatentRatio)),
            ]
        );

    /// <summary>Each rule set's latent infection in the long run, beside that in the short one.</summary>
    /// <param name="years">The length of the long run.</param>
    public Table LongRun(int years) =>
        Table.Of(
            results,
            ("Rule set", row => row.Name),
            ("Latent infections\nmean", row => Figure(row.Outcome.LatentMean)),
            ($"Latent infections\nafter {Wording.Count(years, "year")}", row =>
                row.LongRun is { } run ? Figure(run.Latent) : null
            ),
            ("Long-run\nverdict", row => row.LongRun is { } run ? VerdictWithChange(run.Verdict, run.Ratio) : null)
        );

    /// <summary>Writes that table, or says that the long run is turned off.</summary>
    public void WriteLongRun(ComparisonSettings settings, TextWriter output)
    {
        output.WriteLine();
        if (settings.LongRunYears == 0)
        {
            output.WriteLine(NoLongRun);
            return;
        }

        TextFormat.Write(LongRun(settings.LongRunYears), output);
    }

    /// <summary>Writes nothing where the baseline is the only row.</summary>
    public void WriteDifferences(string baseline, TextWriter output)
    {
        RuleSetResult[] others = [.. results.Where(row => row.Name != baseline)];
        if (others.Length == 0)
        {
            return;
        }

        output.WriteLine();
        TextFormat.Write(
            Table.Of(
                others,
                [
                    ($"Less {Wording.OneLine(baseline)},\ndraw by draw", row => row.Name),
                    ("Herds\ntested", row => Signed(row.Difference?.Effort.HerdTests, 1)),
                    ("Cattle\ntested", row => Signed(row.Difference?.Effort.CattleTests, 0)),
                    ("Detected infections", row => Signed(row.Difference?.Detected)),
                    ("Latent infections\nmean", row => Signed(row.Difference?.LatentMean)),
                    ("False\npositives", row => Signed(row.Difference?.Effort.FalsePositives, 2)),
                    .. IfPriced("Cost", row => Signed(row.CostDifference, 0)),
                ]
            ),
            output
        );
    }

    /// <summary>From 2 to 6, since a small population's figures would all round to 0.00.</summary>
    private static int DecimalsFor(IReadOnlyList<RuleSetResult> results)
    {
        double largest = results.Max(row => row.Outcome.LatentMean.Mean);
        return largest > 0 ? Math.Clamp(2 - (int)Math.Floor(Math.Log10(largest)), 2, 6) : 2;
    }

    private static string IntervalsInYears(RuleSetResult result) =>
        result.Intervals is [] ? "none" : string.Join('/', result.Intervals.Select(each => each.Months / 12.0));

    private static TextFormat.Figure? Signed(double? number, int places)
    {
        string digits = $"#,0.{new string('0', places)}";
        return Figure(number, $"+{digits};-{digits};0");
    }

    private TextFormat.Figure Signed(Estimate? estimate)
    {
        string limits = $"{Signed(estimate?.Low, decimals)} to {Signed(estimate?.High, decimals)}";
        return new($"{Signed(estimate?.Mean, decimals)} ({limits})");
    }

    /// <summary>One column if any result has a cost, and otherwise none.</summary>
    private (string, Func<RuleSetResult, object?>)[] IfPriced(string heading, Func<RuleSetResult, object?> cell) =>
        results.Any(row => row.Cost is not null) ? [(heading, cell)] : [];
}
