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
    public string Choice => run.Best.Candidate.Summary;

    /// <summary>The most latent infection allowed or, with a budget, the most effort.</summary>
    public double Limit
    {
        get
        {
            TradeOff limit = run.Table.Read(run.Limit.AtLimit(default));
            return Search.Budget is null ? limit.Latent : limit.Effort;
        }
    }

    /// <summary>How far the winner is over the limit; 0 or less if it is feasible.</summary>
    public double Excess =>
        (Search.Budget is null ? Winner.Outcome.LatentMean.Mean : Search.Measure.Of(Winner)) - Limit;

    public long Candidates => run.Result.Tried;

    /// <summary>How many rule sets the ranges hold; null for a discovery.</summary>
    public double? Grid => run.Result.Grid;

    public bool IsExhaustive => Candidates == Grid;

    /// <summary>The candidates that no other beats on both counts, from the least effort.</summary>
    public IEnumerable<(TradeOff Point, string Choice)> Curve =>
        run.Result.Front.Entries.Select(entry => (run.Table.Read(entry.Score), entry.Candidate.Summary));

    /// <summary>The curve with each herd given its own best interval.</summary>
    public IEnumerable<TradeOff> BoundCurve => run.Bound.Curve.Select(run.Table.Read);

    /// <summary>That curve at the limit; null if no intervals at all could keep within it.</summary>
    public TradeOff? Bound => run.Bound.At(run.Limit) is { } score ? run.Table.Read(score) : null;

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

            return Search.Budget is null
                ? ShareOfGain(Search.Measure.OfBaseline(Winner), Search.Measure.Of(Winner), bound.Effort)
                : ShareOfGain(Winner.Baseline.LatentMean.Mean, Winner.Outcome.LatentMean.Mean, bound.Latent);
        }
    }

    /// <summary>Null where no year was held out.</summary>
    public HeldOutCheck? HeldOut { get; }

    /// <summary>The winner against the baseline, with both under each stress.</summary>
    public IReadOnlyList<(string Name, Stress Stress, RuleSetResult Result)> Stresses { get; }

    private static double? ShareOfGain(double ofBaseline, double ofWinner, double ofBound)
    {
        double possibleGain = ofBaseline - ofBound;
        return possibleGain > NegligibleGain * ofBaseline ? (ofBaseline - ofWinner) / possibleGain : null;
    }
}
