namespace BtbScheduler.Planning.Evaluation;

/// <summary>What a list must achieve over its four years. One that is null is not asked for.</summary>
public sealed record Targets
{
    /// <summary>The worst that will do.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>The least, as a mean of the years.</summary>
    public double? SystemSensitivity { get; init; }

    /// <summary>The least national probability of freedom at their end.</summary>
    public double? Freedom { get; init; }

    /// <summary>The most.</summary>
    public double? LatentMean { get; init; }

    /// <returns>A phrase for each that is missed.</returns>
    internal IEnumerable<string> MissedBy(RuleSetResult result, double sensitivity, double freedom) =>
        new[]
        {
            Verdict is not null && result.Verdict.IsWorseThan(Verdict)
                ? $"the verdict is {result.Verdict}, and must be {Verdict} or better"
                : null,
            sensitivity < SystemSensitivity
                ? $"system_sensitivity is {sensitivity:0.##%}, and must be at least {SystemSensitivity:0.##%}"
                : null,
            freedom < Freedom ? $"p_free is {freedom:0.##%}, and must be at least {Freedom:0.##%}" : null,
            result.Outcome.LatentMean.Mean is var latent && latent > LatentMean
                ? $"latent_mean is {latent:G4}, and must be at most {LatentMean}"
                : null,
        }.OfType<string>();
}
