using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>What a model file says.</summary>
public sealed record ModelSettings
{
    public FreedomModel Freedom { get; init; } = new();

    public Introduction Introduction { get; init; } = Introduction.Auto;

    public Eligible Eligible { get; init; } = Eligible.All;

    /// <summary>Null where the user has given none.</summary>
    public Costs? Costs { get; init; }

    public NationalFreedom National { get; init; } = new();

    public Targets Targets { get; init; } = new();

    /// <summary>Multiplies every probability of introduction, for a <see cref="Stress"/>.</summary>
    internal double IntroductionFactor { get; init; } = 1;
}

/// <summary>The user's prices, in any one currency.</summary>
/// <param name="Visit">For each herd test, however many calls it takes.</param>
/// <param name="Animal">For each animal tested.</param>
/// <param name="FalsePositive">For each clean herd with a reactor.</param>
public sealed record Costs(double Visit = 0, double Animal = 0, double FalsePositive = 0)
{
    public double Of(TestingEffort effort) =>
        (Visit * effort.HerdTests) + (Animal * effort.CattleTests) + (FalsePositive * effort.FalsePositives);
}
