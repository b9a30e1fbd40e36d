using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;

namespace BtbScheduler.Reports.Briefings;

/// <summary>A result in plain words.</summary>
internal static class Finding
{
    /// <summary>Three significant figures, or all the whole ones.</summary>
    public static string Amount(double number) =>
        number.ToString(
            Math.Abs(number) is 0 or >= 100
                ? "N0"
                : $"N{Math.Min(8, 2 - (int)Math.Floor(Math.Log10(Math.Abs(number))))}",
            null
        );

    public static string Change(double? ratio) =>
        ratio is { } known ? $"{Math.Round(known - 1, 3):+0.0%;-0.0%;0%}" : "-";

    public static string Of(RuleSetResult result, string baseline, Measure measure) =>
        $"Compared with '{baseline}', the rule set '{result.Name}' {Needs(result, measure)} ({Amount(measure.Of(result))} a year against "
        + $"{Amount(measure.OfBaseline(result))}). It {Leaves(result)} ({Amount(result.Outcome.LatentMean.Mean)} against "
        + $"{Amount(result.Baseline.LatentMean.Mean)}).";

    public static string Of(Optimisation search) =>
        (search.IsFeasible ? "" : $"{Shortfall(search)} ")
        + Of(search.Winner, search.Comparison.BaselineName, search.Search.Measure);

    public static string Of(Briefing briefing) =>
        briefing.Search is { } search ? Of(search)
        : briefing.Featured != briefing.Baseline ? Of(briefing.Featured, briefing.Baseline.Name, briefing.Measure)
        : $"{briefing.Baseline.Name} needs {Amount(briefing.Baseline.Outcome.Effort.HerdTests)} herd tests a year, and leaves "
            + $"{Amount(briefing.Baseline.Outcome.LatentMean.Mean)} infected herds undetected. No other rule set was compared with it.";

    public static string Shortfall(Optimisation search) =>
        $"No rule set {(search.IsExhaustive ? "in these ranges" : "that was tried")} "
        + (
            search.Search.Budget is null
                ? $"keeps undetected infection down to {Amount(search.Limit)} herds."
                : $"keeps within {Amount(search.Limit)} a year in {search.Search.Measure}."
        )
        + $" The nearest is over by {Amount(search.Excess)}.";

    /// <summary>What stands behind a search's headline.</summary>
    public static IEnumerable<string> Grounds(Optimisation search)
    {
        Measure measure = search.Search.Measure;
        yield return search.Grid is null
            ? $"The search tried {search.Candidates:N0} rule sets. It is not exhaustive: a better one may exist."
        : search.IsExhaustive
            ? $"The search was exhaustive: it tried all {search.Grid:N0} rule sets that the ranges allow."
        : $"The search was not exhaustive: it made {search.Candidates:N0} tries among {search.Grid:N0} rule sets.";
        yield return (
            search.Bound is not { } bound ? "No intervals at all could meet the limit, even if chosen herd by herd."
            : search.Search.Budget is null
                ? $"With each herd given its own best interval, {measure} would come to {Amount(bound.Effort)} a year. "
                    + "No rule set can beat that."
            : $"With each herd given its own best interval, {Amount(bound.Latent)} would stay undetected. No rule set can beat that."
        ) + (search.ShareOfBound is { } share and > 0 ? $" This one makes {share:0%} of that gain." : "");
        if (search.HeldOut is { } check)
        {
            yield return $"As a check, a second search saw only {check.Earlier}. In {check.Later} its choice "
                + $"{Needs(check.Judged, measure)} and {Leaves(check.Judged)}.";
        }

        if (search.Stresses.MaxBy(each => each.Result.LatentRatio) is { Result.LatentRatio: not null } hardest)
        {
            yield return $"In the hardest of {search.Stresses.Count} stress tests, with {hardest.Stress.Input.ToLowerInvariant()} at "
                + $"{hardest.Stress.Factor:0%} of that assumed, it {Leaves(hardest.Result)}, "
                + "compared with the baseline under the same stress.";
        }
    }

    public static IEnumerable<string> Grounds(Briefing briefing)
    {
        RuleSetResult featured = briefing.Featured;
        if (briefing.Search is null && briefing.Results.Count > 2)
        {
            yield return $"Of the {briefing.Results.Count - 1} alternatives, "
                + (
                    featured.Verdict.IsWorseThan(Verdict.Similar)
                        ? "none keeps undetected infection within 5% of the baseline's. This one comes nearest."
                        : "it takes the fewest herd tests of those that leave at most 5% more undetected infection than the baseline."
                );
        }

        if (featured != briefing.Baseline)
        {
            IReadOnlyList<Shift> shifts = briefing.ShiftsBy("country");
            yield return $"Of {Wording.Count(shifts.Sum(shift => shift.Herds), "herd")}, {shifts.Sum(shift => shift.TestedLess):N0} would "
                + $"be tested less often or not at all, and {shifts.Sum(shift => shift.TestedMore):N0} more often. False alarms would go "
                + $"from {Amount(featured.Baseline.Effort.FalsePositives)} a year to {Amount(featured.Outcome.Effort.FalsePositives)}.";
        }

        if (briefing.Search is null && briefing.Influences is [{ Swing: > 0.0005 } first, ..])
        {
            yield return $"The result hangs most on {first.Low.Input.ToLowerInvariant()}. Over the range tried, undetected infection runs "
                + $"from {Change(first.WhenLow.LatentRatio)} to {Change(first.WhenHigh.LatentRatio)} against the baseline.";
        }
    }

    public static double? EffortRatio(RuleSetResult result, Measure measure) =>
        measure.OfBaseline(result) is var usual and > 0 ? measure.Of(result) / usual : null;

    private static string Needs(RuleSetResult result, Measure measure) =>
        measure == Measure.Cost
            ? $"costs {Against(measure.Of(result), measure.OfBaseline(result), "less", "much")}"
            : $"needs {Against(measure.Of(result), measure.OfBaseline(result), "fewer", "many")} {measure}";

    private static string Leaves(RuleSetResult result) =>
        $"leaves {Against(result.Outcome.LatentMean.Mean, result.Baseline.LatentMean.Mean, "fewer", "many")} infected herds undetected";

    private static string Against(double now, double before, string less, string much) =>
        (now == before ? 1 : now / before) switch
        {
            1 => $"just as {much}",
            > 0.995 and < 1.005 => $"about as {much}",
            double.PositiveInfinity => "more",
            var ratio => $"{Math.Abs(ratio - 1):0%} {(ratio < 1 ? less : "more")}",
        };
}
