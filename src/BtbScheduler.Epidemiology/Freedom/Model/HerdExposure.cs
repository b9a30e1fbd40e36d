namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>What a herd's probability of infection is as a year begins.</summary>
public enum Opening : byte
{
    /// <summary>The herd keeps the probability that last year left.</summary>
    Carried,

    /// <summary>The herd is taken to be free of infection.</summary>
    Clean,

    /// <summary>The herd has the probability <see cref="FreedomModel.AfterBreakdown"/>.</summary>
    AfterBreakdown,
}

/// <summary>One herd in one year, as the freedom model sees it. The default is a year without cattle.</summary>
public readonly record struct HerdExposure
{
    private readonly int slaughtered;

    public HerdExposure(int size, int slaughtered, Probability introduction)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        ArgumentOutOfRangeException.ThrowIfNegative(slaughtered);
        Animals = size > 0 ? size : slaughtered;
        Tested = Animals;
        this.slaughtered = slaughtered;
        Introduction = introduction;
    }

    /// <summary>The size, or the number slaughtered where the herd was empty on 1 January.</summary>
    public int Animals { get; }

    /// <summary>How many of them a herd test covers.</summary>
    public int Tested { get; private init; }

    public double ShareSlaughtered => Animals == 0 ? 0 : Math.Min(1, (double)slaughtered / Animals);

    public Probability Introduction { get; init; }

    public Opening Opening { get; init; }

    /// <summary>The same, with a test that covers a share of the herd, rounded up to whole animals.</summary>
    public HerdExposure Testing(double share) =>
        this with
        {
            Tested = (int)HerdInfection.Infected(Animals, Math.Min(1, share), InfectedAnimals.RoundUp),
        };
}
