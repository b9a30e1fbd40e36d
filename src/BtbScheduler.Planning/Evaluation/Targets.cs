using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>What a list must achieve over its four years. One that is null is not asked for.</summary>
public sealed record Targets
{
    /// <summary>The worst verdict that will do.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>The worst verdict that will do after the long run.</summary>
    public Verdict? LongRunVerdict { get; init; }

    /// <summary>The least system sensitivity, as a mean of the years.</summary>
    public double? SystemSensitivity { get; init; }

    /// <summary>The least national probability of freedom at their end.</summary>
    public double? Freedom { get; init; }

    /// <summary>The most latent infection, as a mean of the years.</summary>
    public double? LatentMean { get; init; }

    /// <summary>Gives a phrase for each target that is missed.</summary>
    internal IEnumerable<string> MissedBy(RuleSetResult result, double sensitivity, NationalYear lastYear)
    {
        List<string> missed = [];
        if (Verdict is not null && result.Verdict.IsWorseThan(Verdict))
        {
            missed.Add($"the verdict is {result.Verdict.InWords}, and must be {Verdict.InWords} or better");
        }

        if (LongRunVerdict is not null && result.LongRun?.Verdict.IsWorseThan(LongRunVerdict) != false)
        {
            string found = result.LongRun?.Verdict.InWords ?? "unknown without the long run";
            missed.Add($"the long-run verdict is {found}, and must be {LongRunVerdict.InWords} or better");
        }

        if (SystemSensitivity is { } leastSensitivity && sensitivity < leastSensitivity)
        {
            missed.Add($"system_sensitivity is {sensitivity:0.##%}, and must be at least {leastSensitivity:0.##%}");
        }

        if (Freedom is { } leastFreedom && ShortfallOfFreedom(lastYear, leastFreedom) is { } shortfall)
        {
            missed.Add($"{shortfall}, and must be at least {leastFreedom:0.##%}");
        }

        double latent = result.Outcome.LatentMean.Mean;
        if (LatentMean is { } mostLatent && latent > mostLatent)
        {
            missed.Add($"latent_mean is {latent:G4}, and must be at most {mostLatent}");
        }

        return missed;
    }

    /// <summary>The national figure meets a target only if the herds' own probabilities bear it out.</summary>
    private static string? ShortfallOfFreedom(NationalYear year, double least)
    {
        if (year.IsFreedomWithheld)
        {
            return "p_free is withheld as contradicted by the herds' own figures";
        }

        if (year.Freedom.Mean < least)
        {
            return $"p_free is {year.Freedom.Mean:0.##%}";
        }

        return year.BelowDesign < least ? $"p_free is only {year.BelowDesign:0.##%} by the herds' own figures" : null;
    }
}
