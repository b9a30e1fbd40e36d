using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>Testing some of a herd, where one reactor makes it positive.</summary>
/// <param name="Size">Null for a herd so large that sampling does not deplete it.</param>
/// <param name="Prevalence">In a herd of known size it is rounded up to whole animals.</param>
/// <param name="Sensitivity">For one animal.</param>
public sealed record HerdSampling(long? Size, Probability Prevalence, Probability Sensitivity)
{
    private const double LargestSample = 1e18;

    /// <summary>The number of infected animals; null where the size is not known.</summary>
    public long? Infected => Size is { } size ? (long)HerdInfection.RoundUp(size * Prevalence.Value) : null;

    /// <summary>The chance that a clean herd has no reactor.</summary>
    public static double HerdSpecificity(long tested, Probability specificity) => Math.Pow(specificity, tested);

    /// <summary>The chance that an infected herd has a reactor, true or false.</summary>
    public double HerdSensitivity(long tested, Probability specificity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(tested);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(tested, Size ?? long.MaxValue);
        if (Size is not { } size || Infected is not { } infected)
        {
            double oneReacts = (Prevalence * Sensitivity) + ((1 - Prevalence) * (1 - specificity));
            return Chances.AtLeastOnce(oneReacts, tested);
        }

        double shareTested = (double)tested / size;
        double trueReactor = Chances.AtLeastOnce(shareTested * Sensitivity, infected);
        double falseReactor = Chances.AtLeastOnce(shareTested * (1 - specificity), size - infected);
        return Chances.Either(trueReactor, falseReactor);
    }

    /// <summary>The fewest to test for that chance of a true reactor; null if no number is enough.</summary>
    public long? SampleSize(Probability confidence)
    {
        double needed = confidence == 0 ? 0 : HerdInfection.RoundUp(UnroundedSampleSize(confidence));
        bool isPossible = needed >= 0 && needed <= (Size ?? LargestSample);
        return isPossible ? (long)needed : null;
    }

    /// <returns>Infinity or NaN where no number is enough.</returns>
    private double UnroundedSampleSize(Probability confidence)
    {
        double logMiss = Chances.LogMiss(confidence);
        if (Size is { } size && Infected is { } infected)
        {
            return infected == 0 ? double.NaN : size / Sensitivity * Chances.FromLogMiss(logMiss / infected);
        }

        double oneReacts = Prevalence * Sensitivity;
        return oneReacts == 1 ? 1 : logMiss / Chances.LogMiss(oneReacts);
    }
}
