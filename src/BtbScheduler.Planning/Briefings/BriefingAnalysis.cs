using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Planning.Optimising.Scoring;

namespace BtbScheduler.Planning.Briefings;

/// <summary>The further runs of the model that a briefing makes, on the herds and years of its comparison.</summary>
internal sealed class BriefingAnalysis
{
    public required Replay Replay { get; init; }

    /// <summary>Each rule set's run, with a result for every herd.</summary>
    public required Dictionary<Contender, SimulatedPlan> Trials { get; init; }

    public required Contender Baseline { get; init; }

    public required Contender Featured { get; init; }

    /// <summary>Each rule set's result. The baseline's comes last.</summary>
    public required RuleSetResult[] Results { get; init; }

    public required RuleSetResult FeaturedResult { get; init; }

    public required IReadOnlyList<TradeOff> BoundCurve { get; init; }

    public required IReadOnlyList<Influence> Influences { get; init; }

    /// <param name="comparison">A comparison that was made from records.</param>
    /// <param name="search">The search that made the comparison, if one did.</param>
    public static BriefingAnalysis Run(Comparison comparison, Optimisation? search)
    {
        if (comparison.Origin is not { } origin)
        {
            throw new ArgumentException("The comparison was not made from records.", nameof(comparison));
        }

        (Replay replay, IReadOnlyList<Contender> named, Contender baseline) = origin;
        Contender[] contenders = [.. named.Where(each => each.Name != baseline.Name), baseline];
        Dictionary<Contender, SimulatedPlan> trials = replay.Run(contenders, byHerd: true);
        RuleSetResult[] results = Array.ConvertAll(contenders, each => replay.Result(each, trials, baseline));
        RuleSetResult featuredResult = search is null ? ChooseFeatured(results) : results[0];
        Contender featured = contenders[Array.IndexOf(results, featuredResult)];
        return new BriefingAnalysis
        {
            Replay = replay,
            Trials = trials,
            Baseline = baseline,
            Featured = featured,
            Results = results,
            FeaturedResult = featuredResult,
            BoundCurve = [.. search?.BoundCurve ?? BoundOfHerdTests(replay, baseline)],
            Influences = MeasureInfluences(replay.WithoutLongRun(), featured, baseline),
        };
    }

    private static RuleSetResult ChooseFeatured(RuleSetResult[] results)
    {
        RuleSetResult[] alternatives = results[..^1];
        RuleSetResult? cheapestOfSafe = alternatives
            .Where(result => !result.WorstVerdict.IsWorseThan(Verdict.Similar))
            .MinBy(result => result.Outcome.Effort.HerdTests);
        RuleSetResult? safest = alternatives.MinBy(result => result.WorstRatio ?? result.Outcome.LatentMean.Mean);
        return cheapestOfSafe ?? safest ?? results[^1];
    }

    private static IEnumerable<TradeOff> BoundOfHerdTests(Replay replay, Contender baseline)
    {
        var table = ScoreTable.Simulate(
            replay,
            Measure.HerdTests,
            replay.MonthsUnder(baseline.Rules)[^1],
            stresses: []
        );
        return LowerBound.Solve(table, Limit.OnLatent(table, tolerance: 0)).Curve;
    }

    private static IReadOnlyList<Influence> MeasureInfluences(Replay replay, Contender featured, Contender baseline)
    {
        List<Influence> influences = [];
        foreach ((Stress low, Stress high) in Stress.Ranges)
        {
            RuleSetResult whenLow = replay.Under(low, featured, baseline);
            RuleSetResult whenHigh = replay.Under(high, featured, baseline);
            influences.Add(new Influence(low, whenLow, high, whenHigh));
        }

        return [.. influences.OrderByDescending(influence => influence.Swing)];
    }
}
