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

    /// <summary>Multiplies each herd's distance from the year's mean risk, for a <see cref="Stress"/>.</summary>
    internal double RiskSpread { get; init; } = 1;
}
