using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;

namespace BtbScheduler.Reports.Modelling;

/// <summary>A result in plain words.</summary>
internal static class ResultSentences
{
    private const int MostDecimals = 8;

    /// <summary>An input that moves the ratio of latent infection by less than this is not worth naming.</summary>
    private const double LeastSwingNamed = 0.0005;

    /// <summary>A number to three significant figures, or with all its whole ones.</summary>
    public static string Amount(double number)
    {
        double size = Math.Abs(number);
        if (size is 0 or >= 100)
        {
            return number.ToString("N0", provider: null);
        }

        int decimals = Math.Min(MostDecimals, 2 - (int)Math.Floor(Math.Log10(size)));
        return number.ToString($"N{decimals}", provider: null);
    }

    /// <summary>A ratio as a signed change, such as "+4.0%" for 1.04.</summary>
    public static string Change(double? ratio) =>
        ratio is { } known ? $"{Math.Round(known - 1, 3):+0.0%;-0.0%;0%}" : "-";

    public static string Headline(Optimisation search)
    {
        string comparison = Headline(search.Winner, search.Comparison, search.Search.Measure);
        return search.IsFeasible ? comparison : $"{Shortfall(search)} {comparison}";
    }

    public static string Headline(Briefing briefing)
    {
        if (briefing.Search is { } search)
        {
            return Headline(search);
        }

        RuleSetResult baseline = briefing.Baseline;
        if (briefing.Featured != baseline)
        {
            return Headline(briefing.Featured, briefing.Comparison, briefing.Measure);
        }

        return $"{baseline.Name} needs {Amount(baseline.Outcome.Effort.HerdTests)} herd tests a year, "
            + $"and leaves {Amount(baseline.Outcome.LatentMean.Mean)} infected herds undetected. "
            + "No other rule set was compared with it.";
    }

    /// <summary>Says that a search found nothing within its limit, and by how much it missed.</summary>
    public static string Shortfall(Optimisation search)
    {
        string which = search.IsExhaustive ? "in these ranges" : "that was tried";
        (double limit, string qualifier) = search.HardestLimit;
        string aim = search.Search.Budget is null
            ? $"keeps undetected infection down to {Amount(limit)} herds{qualifier}"
            : $"keeps within {Amount(limit)} a year in {search.Search.Measure}";
        return $"No rule set {which} {aim}. The nearest is over by {Amount(search.Excess)}.";
    }

    /// <summary>What stands behind a search's headline.</summary>
    public static IEnumerable<string> Grounds(Optimisation search)
    {
        yield return DescribeExtent(search);

        string gain = search.ShareOfBound > 0 ? $" This one makes {search.ShareOfBound:0%} of that gain." : "";
        yield return DescribeBound(search) + gain;

        if (search.HeldOut is { } check)
        {
            yield return $"As a check, a second search saw only {check.Earlier}. In {check.Later} its choice "
                + $"{Needs(check.Judged, search.Search.Measure)} and {LeavesAtWorst(check.Judged)}.";
        }

        (_, Stress hardest, RuleSetResult result) = search.Stresses.MaxBy(each => each.Result.WorstRatio);
        if (result.LatentRatio is not null)
        {
            yield return $"In the hardest of {search.Stresses.Count} stress tests, "
                + $"with {hardest.InWords}, it {LeavesAtWorst(result)}, "
                + "compared with the baseline under the same stress.";
        }

        if (search.Search is { IsRobust: false, Budget: null } && result.WorstVerdict.IsWorseThan(Verdict.Similar))
        {
            yield return "So the saving rests on the model's assumptions. "
                + "A search with --robust holds to the limit under every stress.";
        }
    }

    /// <summary>What stands behind a briefing's headline, apart from any search.</summary>
    public static IEnumerable<string> Grounds(Briefing briefing)
    {
        RuleSetResult featured = briefing.Featured;
        if (briefing.Search is null && briefing.Results.Count > 2)
        {
            string whyFeatured = featured.WorstVerdict.IsWorseThan(Verdict.Similar)
                ? "none keeps undetected infection within 5% of the baseline's in every run. This one comes nearest."
                : "it takes the fewest herd tests of those that leave at most 5% more undetected infection "
                    + "than the baseline in every run.";
            yield return $"Of the {briefing.Results.Count - 1} alternatives, {whyFeatured}";
        }

        if (featured != briefing.Baseline)
        {
            yield return DescribeShifts(briefing);
        }

        if (briefing.Search is null && briefing.Influences.Count > 0 && briefing.Influences[0].Swing > LeastSwingNamed)
        {
            Influence largest = briefing.Influences[0];
            yield return $"The result hangs most on {largest.Low.Input.ToLowerInvariant()}. "
                + $"Over the range tried, undetected infection runs from {Change(largest.WhenLow.LatentRatio)} "
                + $"to {Change(largest.WhenHigh.LatentRatio)} against the baseline.";
        }
    }

    /// <summary>A rule set's effort as a share of the baseline's; null if the baseline has none.</summary>
    public static double? EffortRatio(RuleSetResult result, Measure measure)
    {
        double ofBaseline = measure.OfBaseline(result);
        return ofBaseline > 0 ? measure.Of(result) / ofBaseline : null;
    }

    private static string Headline(RuleSetResult result, Comparison comparison, Measure measure)
    {
        string efforts = $"{Amount(measure.Of(result))} a year against {Amount(measure.OfBaseline(result))}";
        string latent = $"{Amount(result.Outcome.LatentMean.Mean)} against {Amount(result.Baseline.LatentMean.Mean)}";
        string headline =
            $"Compared with '{comparison.BaselineName}', "
            + $"the rule set '{result.Name}' {Needs(result, measure)} ({efforts}). "
            + $"It {Leaves(result)} ({latent}).";
        if (result.LongRun is not { } longRun)
        {
            return headline;
        }

        string years = Wording.Count(comparison.Settings.LongRunYears, "year");
        string howMany = Compared(longRun.Latent.Mean, longRun.Baseline.Mean, "fewer", "many");
        return $"{headline} After {years} it leaves {howMany} "
            + $"({Amount(longRun.Latent.Mean)} against {Amount(longRun.Baseline.Mean)}).";
    }

    private static string DescribeExtent(Optimisation search)
    {
        if (search.Grid is null)
        {
            return $"The search tried {search.Candidates:N0} rule sets. It is not exhaustive: a better one may exist.";
        }

        if (search.IsExhaustive)
        {
            return $"The search was exhaustive: it tried all {search.Grid:N0} rule sets that the ranges allow.";
        }

        return $"The search was not exhaustive: it made {search.Candidates:N0} tries among {search.Grid:N0} rule sets.";
    }

    private static string DescribeBound(Optimisation search)
    {
        if (search.Bound is not { } bound)
        {
            return "No intervals at all could meet the limit, even if chosen herd by herd.";
        }

        string best = search.Search.Budget is null
            ? $"{search.Search.Measure} would come to {Amount(bound.Effort)} a year"
            : $"at least {Amount(bound.Latent)} would stay undetected";
        return $"With each herd given its own best interval, {best}. No rule set can beat that.";
    }

    private static string DescribeShifts(Briefing briefing)
    {
        IReadOnlyList<Shift> shifts = briefing.ShiftsBy("country");
        int herds = shifts.Sum(shift => shift.Herds);
        int testedLess = shifts.Sum(shift => shift.TestedLess);
        int testedMore = shifts.Sum(shift => shift.TestedMore);
        string alarmsBefore = Amount(briefing.Featured.Baseline.Effort.FalsePositives);
        string alarmsAfter = Amount(briefing.Featured.Outcome.Effort.FalsePositives);
        return $"Of {Wording.Count(herds, "herd")}, {testedLess:N0} would be tested less often or not at all, "
            + $"and {testedMore:N0} more often. False alarms would go from {alarmsBefore} a year to {alarmsAfter}.";
    }

    /// <summary>A phrase such as "needs 12% fewer herd tests".</summary>
    private static string Needs(RuleSetResult result, Measure measure)
    {
        double effort = measure.Of(result);
        double ofBaseline = measure.OfBaseline(result);
        return measure == Measure.Cost
            ? $"costs {Compared(effort, ofBaseline, "less", "much")}"
            : $"needs {Compared(effort, ofBaseline, "fewer", "many")} {measure}";
    }

    /// <summary>A phrase such as "leaves about as many infected herds undetected".</summary>
    private static string Leaves(RuleSetResult result)
    {
        string howMany = Compared(result.Outcome.LatentMean.Mean, result.Baseline.LatentMean.Mean, "fewer", "many");
        return $"leaves {howMany} infected herds undetected";
    }

    /// <summary>The same, of whichever run is the worse for the rule set.</summary>
    private static string LeavesAtWorst(RuleSetResult result)
    {
        if (result.LongRun is not { } longRun || result.WorstRatio == result.LatentRatio)
        {
            return Leaves(result);
        }

        string howMany = Compared(longRun.Latent.Mean, longRun.Baseline.Mean, "fewer", "many");
        return $"leaves {howMany} infected herds undetected in the long run";
    }

    /// <summary>Words one amount against another, with "less" and "much" or with "fewer" and "many".</summary>
    private static string Compared(double now, double before, string less, string much)
    {
        double ratio = now == before ? 1 : now / before;
        return ratio switch
        {
            1 => $"just as {much}",
            > 0.995 and < 1.005 => $"about as {much}",
            double.PositiveInfinity => "more",
            < 1 => $"{1 - ratio:0%} {less}",
            _ => $"{ratio - 1:0%} more",
        };
    }
}
