namespace BtbScheduler.Planning.Evaluation;

/// <summary>What a list must achieve over its four years. One that is null is not asked for.</summary>
public sealed record Targets
{
    /// <summary>The worst verdict that will do.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>The least system sensitivity, as a mean of the years.</summary>
    public double? SystemSensitivity { get; init; }

    /// <summary>The least national probability of freedom at their end.</summary>
    public double? Freedom { get; init; }

    /// <summary>The most latent infection, as a mean of the years.</summary>
    public double? LatentMean { get; init; }

    /// <summary>Gives a phrase for each target that is missed.</summary>
    internal IEnumerable<string> MissedBy(RuleSetResult result, double sensitivity, double freedom)
    {
        List<string> missed = [];
        if (Verdict is not null && result.Verdict.IsWorseThan(Verdict))
        {
            missed.Add($"the verdict is {result.Verdict}, and must be {Verdict} or better");
        }

        if (SystemSensitivity is { } leastSensitivity && sensitivity < leastSensitivity)
        {
            missed.Add($"system_sensitivity is {sensitivity:0.##%}, and must be at least {leastSensitivity:0.##%}");
        }

        if (Freedom is { } leastFreedom && freedom < leastFreedom)
        {
            missed.Add($"p_free is {freedom:0.##%}, and must be at least {leastFreedom:0.##%}");
        }

        double latent = result.Outcome.LatentMean.Mean;
        if (LatentMean is { } mostLatent && latent > mostLatent)
        {
            missed.Add($"latent_mean is {latent:G4}, and must be at most {mostLatent}");
        }

        return missed;
    }
}
