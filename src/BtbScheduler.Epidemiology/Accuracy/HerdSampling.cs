using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>Testing some of a herd, where one reactor makes it positive.</summary>
/// <param name="Size">Null for a herd so large that sampling does not deplete it.</param>
/// <param name="Prevalence">In a herd of known size it is rounded up to whole animals.</param>
/// <param name="Sensitivity">For one animal.</param>
public sealed record HerdSampling(long? Size, Probability Prevalence, Probability Sensitivity)
{
    public long? Infected => Size is { } size ? (long)HerdInfection.RoundUp(size * Prevalence.Value) : null;

    /// <summary>The chance that a clean herd has no reactor.</summary>
    public static double HerdSpecificity(long tested, Probability specificity) => Math.Pow(specificity, tested);

    /// <summary>The chance that an infected herd has a reactor, true or false.</summary>
    public double HerdSensitivity(long tested, Probability specificity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(tested);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(tested, Size ?? long.MaxValue);
        if ((Size, Infected) is not ({ } size, { } infected))
        {
            return Chances.AtLeastOnce((Prevalence * Sensitivity) + ((1 - Prevalence) * (1 - specificity)), tested);
        }

        double share = (double)tested / size;
        double rightly = Chances.AtLeastOnce(share * Sensitivity, infected);
        return HerdInfection.Prior(rightly, Chances.AtLeastOnce(share * (1 - specificity), size - infected));
    }

    /// <summary>The fewest to test for that chance of a true reactor; null if no number is enough.</summary>
    public long? SampleSize(Probability confidence)
    {
        double needed =
            confidence == 0
                ? 0
                : HerdInfection.RoundUp(
                    (Size, Infected) is ({ } size, { } infected)
                        ? infected == 0
                            ? double.NaN
                            : size / Sensitivity * Chances.FromLogMiss(Chances.LogMiss(confidence) / infected)
                        : Prevalence * Sensitivity == 1
                            ? 1
                            : Chances.LogMiss(confidence) / Chances.LogMiss(Prevalence * Sensitivity)
                );
        return needed >= 0 && needed <= (Size ?? 1e18) ? (long)needed : null;
    }
}
