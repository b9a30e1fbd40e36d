using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Optimising;

/// <summary>
/// The best rule set that a search found, what no rule set could beat, and how well the finding holds up.
/// </summary>
public sealed class Optimisation
{
    /// <summary>A gain below this share of the baseline is rounding error.</summary>
    private const double NegligibleGain = 1e-9;

    private readonly SearchRun run;

    /// <summary>Runs the search, and the checks on its winner.</summary>
    /// <param name="template">The rule set whose ranges are searched; null to discover one.</param>
    /// <param name="baseline">The rule set to do no worse than.</param>
    /// <param name="window">The winner is chosen on all its years.</param>
    /// <param name="settings">The model.</param>
    /// <param name="search">What is sought.</param>
    /// <param name="warn">Takes each warning.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="BadInputException">
    /// There is nothing to search, or the records are too few for the model.
    /// </exception>
    public Optimisation(
        RuleSet? template,
        RuleSet baseline,
        FactWindow window,
        ComparisonSettings settings,
        SearchSettings search,
        Action<string> warn,
        CancellationToken cancellation = default
    )
    {
        var found = CheckedSearch.Run(template, baseline, window, settings, search, warn, cancellation);
        run = found.Search;
        Search = search;
        Comparison = found.Comparison;
        Stresses = found.Stresses;
        HeldOut = found.HeldOut;
    }

    public SearchSettings Search { get; }

    /// <summary>The winner, the template as it was written, and the baseline, all through the rule engine.</summary>
    public Comparison Comparison { get; }

    /// <summary>The best rule set within the limit or, if none is feasible, the nearest.</summary>
    public RuleSetResult Winner => Comparison.Results[0];

    public bool IsFeasible => run.IsFeasible;

    /// <summary>The text of the winner's rule file.</summary>
    public string RuleFile => run.RuleFile;

    /// <summary>The winner's values, on one line.</summary>
    public string Choice => run.Best.Candidate.Rules.Summary;

    /// <summary>The most latent infection allowed in the short run or, with a budget, the most effort.</summary>
    public double Limit => LimitIn(modelRun: 0);

    /// <summary>
    /// How far the winner is over the limit in the run that is worst for it; 0 or less if it is feasible.
    /// </summary>
    public double Excess
    {
        get
        {
            long over = run.Limit.LimitedPart(run.Best.Score) - run.Limit.Most;
            return Search.Budget is null ? run.Table.ReadLatent(over, WorstRun) : run.Table.ReadEffort(over);
        }
    }

    /// <summary>The limit in the run that is worst for the winner, and words for that run.</summary>
    internal (double Limit, string Qualifier) HardestLimit => (LimitIn(WorstRun), run.Table.Runs[WorstRun].Qualifier);

    private int WorstRun => run.Table.WorstRunFor(run.Best.Candidate.Totals);

    public long Candidates => run.Result.Tried;

    /// <summary>How many rule sets the ranges hold; null for a discovery.</summary>
    public double? Grid => run.Result.Grid;

    public bool IsExhaustive => Candidates == Grid;

    /// <summary>The candidates that no other beats on both counts, from the least effort.</summary>
    public IEnumerable<(TradeOff Point, string Choice)> Curve =>
        run.Curve.Select(each => (run.Table.Read(each.Totals), each.Rules.Summary));

    /// <summary>The curve with each herd given its own best interval.</summary>
    public IEnumerable<TradeOff> BoundCurve => run.Bound.Curve;

    /// <summary>That curve at the limit; null if no intervals at all could keep within it.</summary>
    public TradeOff? Bound => run.Bound.At(run.Limit);

    /// <summary>
    /// The winner's gain over the baseline, as a share of the bound's; null where the bound gains nothing.
    /// </summary>
    public double? ShareOfBound
    {
        get
        {
            if (!IsFeasible || Bound is not { } bound)
            {
                return null;
            }

            if (Search.Budget is null)
            {
                return ShareOfGain(Search.Measure.OfBaseline(Winner), Search.Measure.Of(Winner), bound.Effort);
            }

            double? ofWinner = run.Table.Read(run.Best.Candidate.Totals).WorstRatio;
            return ofWinner is { } ratio && bound.WorstRatio is { } least ? ShareOfGain(1, ratio, least) : null;
        }
    }

    /// <summary>Null where no year was held out.</summary>
    public HeldOutCheck? HeldOut { get; }

    /// <summary>The winner against the baseline, with both under each stress.</summary>
    public IReadOnlyList<(string Name, Stress Stress, RuleSetResult Result)> Stresses { get; }

    /// <summary>A rule set's ratio to the baseline in the worst of the runs that the search was held to.</summary>
    internal double? WorstRatioOf(RuleSet rules) =>
        run.Table.Read(run.Table.Sum(run.Replay.MonthsUnder(rules)[^1])).WorstRatio;

    private double LimitIn(int modelRun)
    {
        if (Search.Budget is not null)
        {
            return run.Table.ReadEffort(run.Limit.Most);
        }

        long allowance = run.Limit.Most - run.Table.Baseline.Latent[0];
        return run.Table.ReadLatent(run.Table.Baseline.Latent[modelRun] + allowance, modelRun);
    }

    private static double? ShareOfGain(double ofBaseline, double ofWinner, double ofBound)
    {
        double possibleGain = ofBaseline - ofBound;
        return possibleGain > NegligibleGain * ofBaseline ? (ofBaseline - ofWinner) / possibleGain : null;
    }
}
