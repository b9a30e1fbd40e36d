using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>The model, and how it is sampled.</summary>
public sealed record ComparisonSettings
{
    /// <summary>A multiple of 12, so that every start year of every cycle has the same weight.</summary>
    public const int DefaultIterations = 1200;

    public const int DefaultSeed = 1;

    public const int DefaultLongRunYears = 30;

    /// <summary>The long run has about three times the years, so it takes only one in this many iterations.</summary>
    private const int IterationsForOneInLongRun = 5;

    private const int FewestLongRunIterations = DefaultIterations / IterationsForOneInLongRun;

    public ModelSettings Model { get; init; } = new();

    public int Iterations { get; init; } = DefaultIterations;

    public int Seed { get; init; } = DefaultSeed;

    /// <summary>The burn-in years of the long run; 0 for no long run.</summary>
    public int LongRunYears { get; init; } = DefaultLongRunYears;

    /// <summary>A fifth of the iterations, as a multiple of 12, and at least 240 where there are so many.</summary>
    public int LongRunIterations
    {
        get
        {
            int fifth = Iterations / IterationsForOneInLongRun / 12 * 12;
            return Math.Min(Iterations, Math.Max(FewestLongRunIterations, fifth));
        }
    }

    /// <summary>False only for the demo, whose records are made without false alarms.</summary>
    internal bool ChecksFalseAlarms { get; init; } = true;

    /// <summary>Runs the parts of a forecast elsewhere. Null to run them here, with the same result.</summary>
    public PartRunner? Helpers { get; init; }

    /// <summary>Whether to assign every year afresh, from the look-back that was complete as it began.</summary>
    public bool Rolling { get; init; }

    /// <summary>"area", or a column of the register, for <see cref="RuleSetResult.ByGroup"/>. Null for none.</summary>
    public string? GroupBy { get; init; }
}
