using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics;

namespace BtbScheduler.Epidemiology.Abattoirs;

/// <summary>The chance that slaughter reveals an infected herd (Willeberg et al. 2018).</summary>
/// <param name="Sensitivity">For one infected animal: inspection and then culture.</param>
/// <param name="Prevalence">Within an infected herd.</param>
public sealed record AbattoirInspection(Probability Sensitivity, UncertainProbability Prevalence)
{
    /// <summary>That paper's median for the sensitivity of inspection.</summary>
    public const double Inspection = 0.55;

    /// <summary>That paper's median for the sensitivity of culture.</summary>
    public const double Culture = 0.77;

    // A sum over a binomial count takes in so many deviations on each side of the mean, and so many further counts.
    private const int DeviationsSummed = 10;
    private const int FurtherCountsSummed = 20;

    /// <summary>A wide binomial distribution is also smooth, so this many terms to a deviation will do.</summary>
    private const int TermsPerDeviation = 20;

    /// <summary>Fitted there to Irish herds of 2010-2012.</summary>
    public static UncertainProbability IrishPrevalence { get; } = UncertainProbability.Beta(1.259818, 37.929349);

    /// <summary>With inspection so many times less sensitive.</summary>
    public AbattoirInspection Reduced(double fold) => this with { Sensitivity = new Probability(Sensitivity / fold) };

    /// <summary>1 − E[(1 − sensitivity · prevalence)^slaughtered].</summary>
    public double HerdSensitivity(long slaughtered)
    {
        if (Prevalence.Shapes is { } shapes)
        {
            return HerdSensitivityUnderBeta(slaughtered, shapes.A, shapes.B);
        }

        return Prevalence.MeanOf(prevalence => Chances.AtLeastOnce(Sensitivity * prevalence, slaughtered));
    }

    // Of the carcasses, a binomial number k would show infection if they had it. The chance that none of those has it
    // is E[(1 − prevalence)^k], which is a ratio of Beta functions.
    private double HerdSensitivityUnderBeta(long slaughtered, double a, double b)
    {
        double mean = slaughtered * Sensitivity;
        double deviation = Math.Sqrt(mean * (1 - Sensitivity));
        long first = (long)Math.Max(0, mean - FurtherCountsSummed - (DeviationsSummed * deviation));
        long last = (long)Math.Min(slaughtered, mean + FurtherCountsSummed + (DeviationsSummed * deviation));
        long stride = 1 + (long)(deviation / TermsPerDeviation);

        double weightFound = 0;
        double totalWeight = 0;
        for (long revealing = first; revealing <= last; revealing += stride)
        {
            double weight = Chances.Exactly(revealing, slaughtered, Sensitivity);
            double logMiss = SpecialFunctions.BetaLn(a, b + revealing) - SpecialFunctions.BetaLn(a, b);
            weightFound += weight * Chances.FromLogMiss(logMiss);
            totalWeight += weight;
        }

        return weightFound / totalWeight;
    }
}
