using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>One rule set's row of a comparison or a forecast.</summary>
/// <param name="Rules">The rule set.</param>
/// <param name="Intervals">The intervals that it gave to any herd, shortest first, without "never".</param>
/// <param name="Outcome">The model's figures.</param>
/// <param name="Baseline">The same figures for the baseline, from the same draws.</param>
public sealed record RuleSetResult(
    RuleSet Rules,
    IReadOnlyList<TestInterval> Intervals,
    PlanOutcome Outcome,
    PlanOutcome Baseline
)
{
    /// <summary>The rule set's name, with that of any model of its own.</summary>
    public string Name { get; init; } = Rules.Name;

    public Verdict Verdict => Verdict.Of(Outcome.LatentMean.Mean, Baseline.LatentMean.Mean);

    /// <summary>Its mean latent infection over the baseline's; null where the baseline leaves none.</summary>
    public double? LatentRatio =>
        Baseline.LatentMean.Mean > 0 ? Outcome.LatentMean.Mean / Baseline.LatentMean.Mean : null;

    /// <summary>Null where the long run is turned off.</summary>
    public LongRunResult? LongRun { get; private init; }

    /// <summary>The worse of its verdicts in the short run and the long one.</summary>
    public Verdict WorstVerdict =>
        LongRun is { } longRun && longRun.Verdict.IsWorseThan(Verdict) ? longRun.Verdict : Verdict;

    /// <summary>The higher of its ratios in the two runs; null where the baseline leaves no infection.</summary>
    public double? WorstRatio => LongRun?.Ratio > LatentRatio ? LongRun.Ratio : LatentRatio;

    /// <summary>This less the baseline, draw by draw.</summary>
    public PlanOutcome? Difference { get; private init; }

    /// <summary>The cost of a year's effort; null where no prices are given.</summary>
    public double? Cost { get; private init; }

    public double? CostDifference { get; private init; }

    /// <summary>
    /// The figures of each year. They are worked out as they are read, as are those by group and by class.
    /// </summary>
    public IEnumerable<YearResult> ByYear { get; private init; } = [];

    /// <summary>Empty without <see cref="ComparisonSettings.GroupBy"/>.</summary>
    public IEnumerable<GroupResult> ByGroup { get; internal init; } = [];

    public IEnumerable<ClassResult> ByClass { get; internal init; } = [];

    /// <param name="rules">The rule set.</param>
    /// <param name="months">Each herd's interval.</param>
    /// <param name="trial">Its run.</param>
    /// <param name="baseline">The baseline's run.</param>
    internal static RuleSetResult Of(
        RuleSet rules,
        IEnumerable<int> months,
        SimulatedPlan trial,
        SimulatedPlan baseline
    )
    {
        HashSet<int> given = [.. months];
        PlanDraws difference = trial.Draws.Less(baseline.Draws);
        TestingEffort extraEffort = trial.Outcome.Effort.Plus(baseline.Outcome.Effort, times: -1);
        double? cost = trial.Costs?.Of(trial.Outcome.Effort);
        double? baselineCost = baseline.Costs?.Of(baseline.Outcome.Effort);
        IEnumerable<TestInterval> intervals = TestInterval.All.Where(each =>
            !each.IsExempt && given.Contains(each.Months)
        );
        return new RuleSetResult(rules, [.. intervals], trial.Outcome, baseline.Outcome)
        {
            LongRun = trial.LongRun is { } own && baseline.LongRun is { } usual ? new LongRunResult(own, usual) : null,
            Difference = difference.With(extraEffort),
            Cost = cost,
            CostDifference = cost - baselineCost,
            ByYear = YearResults(trial, difference),
        };
    }

    private static IEnumerable<YearResult> YearResults(SimulatedPlan trial, PlanDraws difference)
    {
        for (int index = 0; index < trial.Years.Length; index++)
        {
            TestingEffort effort = trial.EffortIn(index);
            yield return new YearResult(
                trial.Years[index],
                effort,
                trial.Costs?.Of(effort),
                trial.Draws.DetectedIn(index),
                trial.Draws.LatentIn(index),
                difference.LatentIn(index)
            )
            {
                LatentLongRun = trial.LongRun?.Reported.LatentIn(index).Mean,
            };
        }
    }
}

/// <summary>One reported year. The difference is in latent infection, from the baseline.</summary>
public sealed record YearResult(
    int Year,
    TestingEffort Effort,
    double? Cost,
    Estimate Detected,
    Estimate Latent,
    Estimate Difference
)
{
    /// <summary>The year's mean latent infection after the long run; null where there was none.</summary>
    public double? LatentLongRun { get; init; }
}

/// <summary>The herds that share an area or another value, which is null for those that have none.</summary>
public sealed record GroupResult(
    string? Group,
    int Herds,
    TestingEffort Effort,
    double? Cost,
    HerdOutcome Outcome,
    double BaselineLatent
)
{
    /// <summary>
    /// Their mean latent infection after the long run, and the baseline's; null where there was none.
    /// </summary>
    public (double Latent, double Baseline)? LongRun { get; init; }
}

/// <summary>The herds that get one interval, and the real breakdowns that fell among them.</summary>
/// <param name="Interval">Their class.</param>
/// <param name="Herds">In the last year.</param>
/// <param name="Breakdowns">In the reported years; null where none is on record either way.</param>
/// <param name="FoundByHerdTest">Those whose first positive test was a whole-herd test.</param>
public sealed record ClassResult(TestInterval Interval, int Herds, int? Breakdowns, int FoundByHerdTest);
