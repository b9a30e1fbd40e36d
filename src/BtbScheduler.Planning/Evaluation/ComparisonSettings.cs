using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>What a model file says.</summary>
public sealed record ModelSettings
{
    public FreedomModel Freedom { get; init; } = new();

    public Introduction Introduction { get; init; } = Introduction.Auto;
}

/// <summary>The model, and how it is sampled.</summary>
public sealed record ComparisonSettings
{
    /// <summary>A multiple of 12, so that every start year of every cycle has the same weight.</summary>
    public const int DefaultIterations = 1200;

    public const int DefaultSeed = 1;

    public ModelSettings Model { get; init; } = new();

    public int Iterations { get; init; } = DefaultIterations;

    public int Seed { get; init; } = DefaultSeed;
}
