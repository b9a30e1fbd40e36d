namespace BtbScheduler.Epidemiology.Prevalence;

/// <summary>A figure that is only known to lie between two values, which may be the same.</summary>
public readonly record struct Bracket(double Low, double High)
{
    public double Middle => (Low + High) / 2;

    public bool IsPoint => Low == High;
}

/// <summary>A part of a survey's target population, and what the abattoir saw of it.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Weight">Its animals in the target population, or its share of them.</param>
/// <param name="Inspected">0 for a group that went elsewhere.</param>
/// <param name="Positive">Of those.</param>
/// <param name="Guess">The apparent prevalence among its animals that were not seen.</param>
public sealed record SurveyGroup(string Name, double Weight, long Inspected, long Positive, Bracket? Guess = null);

/// <summary>An abattoir survey, with its answers to both flowcharts of Carroll et al. 2017.</summary>
/// <remarks>What is null has not been stated.</remarks>
public sealed record Survey(string Name, IReadOnlyList<SurveyGroup> Groups)
{
    /// <summary>The target population's kind of animal.</summary>
    public string? Animals { get; init; }

    public string? Location { get; init; }

    public string? Time { get; init; }

    public string? Abattoir { get; init; }

    /// <summary>Animals that were inspected, and are left out for being outside the target population.</summary>
    public long Outsiders { get; init; }

    /// <summary>
    /// Whether all groups are held to have the same risk factors, so that their shares do not matter.
    /// </summary>
    public bool SameRisk { get; init; }

    /// <summary>What counts as positive.</summary>
    public string? Outcome { get; init; }

    /// <summary>How animals are inspected.</summary>
    public string? Protocol { get; init; }

    public (Bracket Sensitivity, Bracket Specificity)? Accuracy { get; init; }

    public Validation? Validation { get; init; }

    /// <summary>Whether the accuracy was measured under conditions like this survey's.</summary>
    public bool IsValidatedLocally { get; init; }

    public double Confidence { get; init; } = 0.95;

    public IntervalMethod Method { get; init; } = IntervalMethod.Wald;
}
