using BtbScheduler.Epidemiology.Distributions;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>How herd size × prevalence becomes a number of infected animals.</summary>
public enum InfectedAnimals
{
    RoundUp,
    Fractional,
    AtLeastOne,
}

/// <summary>The assumptions of the freedom model. The defaults are those of Bessell et al. 2013.</summary>
public sealed record FreedomModel
{
    private static readonly UncertainProbability DefaultInspection = UncertainProbability.Beta(6.78, 3.01);
    private static readonly UncertainProbability DefaultPrevalence = UncertainProbability.Beta(2, 90);

    private readonly Probability? statedAfterBreakdown;

    public DiagnosticTest HerdTest { get; init; } = DiagnosticTest.Sicct;

    public UncertainProbability SlaughterhouseSensitivity { get; init; } = DefaultInspection;

    /// <summary>The share of that sensitivity which is left, as when carcasses are only looked at.</summary>
    public Probability RelativeInspection { get; init; } = new(1);

    /// <summary>
    /// The probability that a herd is still infected after its last positive test, before any clear one.
    /// </summary>
    public Probability AfterBreakdown
    {
        get => statedAfterBreakdown ?? new Probability(0.5);
        init => statedAfterBreakdown = value;
    }

    /// <summary>Whether <see cref="AfterBreakdown"/> has been set, so that no estimate should replace it.</summary>
    public bool StatesAfterBreakdown => statedAfterBreakdown is not null;

    public UncertainProbability WithinHerdPrevalence { get; init; } = DefaultPrevalence;

    public InfectedAnimals InfectedAnimals { get; init; } = InfectedAnimals.RoundUp;

    /// <summary>Years run before the first real one, on the first and second year's data in turn.</summary>
    public int BurnInYears { get; init; } = 4;

    /// <summary>Real years, from the first, that are left out of the results.</summary>
    public int DiscardYears { get; init; } = 1;
}
