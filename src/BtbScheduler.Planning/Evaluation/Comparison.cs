using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>What several rule sets would have cost, found and missed over the same herds and years.</summary>
/// <param name="Results">One for each rule set, in the order given.</param>
/// <param name="Baseline">The rule set that the verdicts are against.</param>
/// <param name="ReportedYears">The years that the figures are for, after the discarded ones.</param>
/// <param name="Herds">How many herds had cattle in any modelled year.</param>
/// <param name="Introduction">Where the probability of introduction came from, in words.</param>
/// <param name="Settings">The model and its sampling.</param>
public sealed record Comparison(
    IReadOnlyList<RuleSetResult> Results,
    RuleSet Baseline,
    YearRange ReportedYears,
    int Herds,
    string Introduction,
    ComparisonSettings Settings
)
{
    /// <summary>The baseline's name, with that of any model of its own.</summary>
    public string BaselineName { get; internal init; } = Baseline.Name;

    public bool IsSynthetic { get; internal init; }

    /// <summary>What it was made from, so that a briefing can ask more of the same herds.</summary>
    internal (Replay Replay, IReadOnlyList<Contender> Contenders, Contender Baseline)? Origin { get; init; }

    /// <summary>
    /// Assigns each herd from the window's facts, and runs the freedom model over the window's years.
    /// </summary>
    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public static Comparison Make(
        IReadOnlyList<RuleSet> ruleSets,
        RuleSet baseline,
        FactWindow window,
        ComparisonSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default
    )
    {
        Contender[] contenders = [.. ruleSets.Select(rules => new Contender(rules))];
        return Among(contenders, new Contender(baseline), window, settings, warn, cancellation);
    }

    /// <summary>
    /// Compares rule sets as <see cref="Make"/> does, where they may have models of their own. All share their draws.
    /// </summary>
    /// <exception cref="BadInputException">
    /// The records are too few for the model, or the models report different years.
    /// </exception>
    public static Comparison Among(
        IReadOnlyList<Contender> contenders,
        Contender baseline,
        FactWindow window,
        ComparisonSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default
    ) => Replay.Over(window, settings, warn, cancellation).Compare(contenders, baseline);
}
