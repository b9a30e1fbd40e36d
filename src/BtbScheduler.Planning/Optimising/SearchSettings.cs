namespace BtbScheduler.Planning.Optimising;

/// <summary>The most that may be spent in a year: an amount, or a share of what the baseline spends.</summary>
public sealed record Budget(double Amount, bool IsShareOfBaseline);

/// <summary>What a search is after, and how hard it tries.</summary>
public sealed record SearchSettings
{
    public const int DefaultCandidates = 1_000_000;

    /// <summary>The most conditions that a discovered rule set has, unless another number is asked for.</summary>
    public const int MostConditions = 5;

    /// <summary>The most that can be asked for.</summary>
    public const int ConditionsAllowed = 12;

    /// <summary>What is minimised, or else what the budget is in.</summary>
    public Measure Measure { get; init; } = Measure.HerdTests;

    /// <summary>With a budget, the search is for the least latent infection.</summary>
    public Budget? Budget { get; init; }

    /// <summary>The share by which latent infection may exceed the baseline's.</summary>
    public double Tolerance { get; init; }

    /// <summary>Whether the limit must also hold under every stress.</summary>
    public bool IsRobust { get; init; }

    /// <summary>A grid with more candidates than this is sampled.</summary>
    public int Candidates { get; init; } = DefaultCandidates;

    /// <summary>
    /// How many of the last years the held-out check takes. Null for a third of them, and 0 for no check.
    /// </summary>
    public int? HeldOutYears { get; init; }

    /// <summary>The most conditions that a discovered rule set may have.</summary>
    public int Conditions { get; init; } = MostConditions;

    /// <summary>What a discovered rule set may read. Null for those that a keeper knows.</summary>
    public IReadOnlyList<string>? Facts { get; init; }

    /// <summary>The winner's name. Null to make one up.</summary>
    public string? Name { get; init; }
}
