using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics;

namespace BtbScheduler.Epidemiology.Abattoirs;

/// <summary>The chance that slaughter reveals an infected herd (Willeberg et al. 2018).</summary>
/// <param name="Sensitivity">For one infected animal: inspection and then culture.</param>
/// <param name="Prevalence">Within an infected herd.</param>
public sealed record AbattoirInspection(Probability Sensitivity, UncertainProbability Prevalence)
{
    /// <summary>That paper's medians.</summary>
    public const double Inspection = 0.55,
        Culture = 0.77;

    /// <summary>Fitted there to Irish herds of 2010-2012.</summary>
    public static UncertainProbability IrishPrevalence { get; } = UncertainProbability.Beta(1.259818, 37.929349);

    /// <summary>With inspection so many times less sensitive.</summary>
    public AbattoirInspection Reduced(double fold) => this with { Sensitivity = new Probability(Sensitivity / fold) };

    /// <summary>1 − E[(1 − sensitivity · prevalence)^slaughtered].</summary>
    public double HerdSensitivity(long slaughtered)
    {
        if (Prevalence.Shapes is not var (a, b))
        {
            return Prevalence.MeanOf(prevalence => Chances.AtLeastOnce(Sensitivity * prevalence, slaughtered));
        }

        // Of the carcasses, a binomial number would show infection if they had it; and for so many, E[(1 − p)^k] is a ratio of Betas.
        // Where that number's distribution is wide it is also smooth, so every few terms will do.
        double mean = slaughtered * Sensitivity,
            deviation = Math.Sqrt(mean * (1 - Sensitivity)),
            found = 0,
            all = 0;
        long last = (long)Math.Min(slaughtered, mean + 20 + (10 * deviation));
        for (
            long shown = (long)Math.Max(0, mean - 20 - (10 * deviation));
            shown <= last;
            shown += 1 + (long)(deviation / 20)
        )
        {
            double weight = Chances.Exactly(shown, slaughtered, Sensitivity);
            found +=
                weight * Chances.FromLogMiss(SpecialFunctions.BetaLn(a, b + shown) - SpecialFunctions.BetaLn(a, b));
            all += weight;
        }

        return found / all;
    }
}
