using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Optimising;

namespace BtbScheduler.Planning.Briefings;

/// <summary>A herd's yearly means, over the years in which it had cattle.</summary>
public sealed record HerdOutline(string? HerdType, double Size, double Slaughtered);

/// <summary>The featured rule set against the baseline, with one input lower and higher than assumed.</summary>
public sealed record Influence(Stress Low, RuleSetResult WhenLow, Stress High, RuleSetResult WhenHigh)
{
    /// <summary>How far it moves the ratio of latent infection to the baseline's.</summary>
    public double Swing => Math.Abs((WhenHigh.LatentRatio - WhenLow.LatentRatio) ?? 0);
}

/// <summary>A comparison or a search, with all else that a policy team would ask about it.</summary>
public sealed class Briefing
{
    private readonly Replay replay;
    private readonly Dictionary<Contender, Trial> trials;
    private readonly Contender featured,
        baseline;
    private readonly int[] withCattle;

    public Briefing(Comparison comparison)
        : this(comparison, null) { }

    public Briefing(Optimisation search)
        : this(search.Comparison, search) { }

    private Briefing(Comparison comparison, Optimisation? search)
    {
        (replay, IReadOnlyList<Contender> named, baseline) = comparison.Origin
            ?? throw new ArgumentException("The comparison was not made from records.", nameof(comparison));
        Contender[] all = [.. named.Where(each => each.Name != baseline.Name), baseline];
        trials = replay.Run(all, byHerd: true);
        (Comparison, Search) = (comparison, search);
        Results = Array.ConvertAll(all, each => replay.Result(each, trials, baseline));
        Featured = search is null ? Choose() : Results[0];
        featured = all[Results.ToList().IndexOf(Featured)];
        withCattle = [.. Enumerable.Range(0, Past.Herds.Count).Where(herd => YearsOf(herd).Any())];
        BoundCurve = [.. search?.BoundCurve ?? BoundOfHerdTests()];
        Influences =
        [
            .. Stress
                .Ranges.Select(input => new Influence(input.Low, Under(input.Low), input.High, Under(input.High)))
                .OrderByDescending(influence => influence.Swing),
        ];

        RuleSetResult Under(Stress stress) => replay.Under(stress, featured, baseline);
    }

    public Comparison Comparison { get; }

    /// <summary>Null for a plain comparison.</summary>
    public Optimisation? Search { get; }

    public Measure Measure => Search?.Search.Measure ?? Measure.HerdTests;

    /// <summary>The baseline comes last.</summary>
    public IReadOnlyList<RuleSetResult> Results { get; }

    public RuleSetResult Baseline => Results[^1];

    /// <summary>A search's winner. Else the one with fewest herd tests of those that are similar or improved, or else the safest.</summary>
    public RuleSetResult Featured { get; }

    /// <summary>With each herd given its own best interval.</summary>
    public IReadOnlyList<TradeOff> BoundCurve { get; }

    /// <summary>The largest swing first.</summary>
    public IReadOnlyList<Influence> Influences { get; }

    /// <summary>Those that were modelled, the discarded ones included.</summary>
    public YearRange Years => new(Past.Years[0], Past.Years[^1]);

    public IEnumerable<HerdOutline> Herds =>
        withCattle.Select(herd => new HerdOutline(
            Past.Herds[herd].Holding.HerdType,
            YearsOf(herd).Average(year => year.Size ?? 0),
            YearsOf(herd).Average(year => year.Slaughtered ?? 0)
        ));

    private PastYears Past => replay.Past;

    /// <summary>Each herd's mean probability of undetected infection, from the least.</summary>
    public double[] RisksUnder(RuleSetResult result) =>
        trials.Single(each => each.Key.Name == result.Name).Value is var trial
            ? [.. withCattle.Select(herd => trial.Draws.Herds[herd].LatentMean).Order()]
            : [];

    /// <summary>
    /// What the featured rule set would change for each value of "herd_type", "area" or a column; the largest group first.
    /// </summary>
    public IReadOnlyList<Shift> ShiftsBy(string column) =>
        Shift.Among(
            Past.Herds,
            withCattle,
            column,
            (replay.MonthsUnder(baseline.Rules)[^1], trials[baseline]),
            (replay.MonthsUnder(featured.Rules)[^1], trials[featured])
        );

    private IEnumerable<HerdYear> YearsOf(int herd) =>
        Past.Years.Select(Past.Herds[herd].In).Where(year => year.HasCattle);

    private IEnumerable<TradeOff> BoundOfHerdTests() =>
        new ScoreTable(replay, Measure.HerdTests) is var table ? new Bound(table).Curve.Select(table.Read) : [];

    private RuleSetResult Choose() =>
        Results
            .SkipLast(1)
            .Where(result => !result.Verdict.IsWorseThan(Verdict.Similar))
            .MinBy(result => result.Outcome.Effort.HerdTests)
        ?? Results.SkipLast(1).MinBy(result => result.Outcome.LatentMean.Mean)
        ?? Baseline;
}
