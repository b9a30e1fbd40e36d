using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Prevalence;

/// <summary>Confidence limits for a binomial proportion.</summary>
public static class Proportion
{
    /// <summary>Beyond this, logarithms of factorials lose the digits that the exact methods need.</summary>
    public const long MostTested = 10_000_000_000;

    /// <param name="positive">From 0 to those tested.</param>
    /// <param name="tested">At least 1.</param>
    /// <param name="confidence">Strictly between 0 and 1.</param>
    /// <param name="method">Wald's limits are held within 0 and 1.</param>
    public static Estimate Interval(long positive, long tested, double confidence, IntervalMethod method)
    {
        if (positive < 0 || positive > tested || tested is < 1 or > MostTested || confidence is not (> 0 and < 1))
        {
            throw new ArgumentException($"{positive} of {tested}, at a confidence of {confidence}, has no interval.");
        }

        double share = (double)positive / tested;
        double alpha = 1 - confidence;
        return method switch
        {
            IntervalMethod.Wald => Around(share, Math.Sqrt(share * (1 - share) / tested), confidence),
            IntervalMethod.Wilson => Wilson(share, tested, confidence),
            _ => new Estimate(
                share,
                ExactLimits.Lower(positive, tested, alpha, method),
                1 - ExactLimits.Lower(tested - positive, tested, alpha, method)
            ),
        };
    }

    /// <summary>The normal approximation, held within 0 and 1.</summary>
    internal static Estimate Around(double centre, double error, double confidence) =>
        new(
            Math.Clamp(centre, 0, 1),
            Math.Clamp(centre - (Z(confidence) * error), 0, 1),
            Math.Clamp(centre + (Z(confidence) * error), 0, 1)
        );

    private static double Z(double confidence) => -Normal.InvCDF(0, 1, (1 - confidence) / 2);

    private static Estimate Wilson(double share, long tested, double confidence)
    {
        double extra = Math.Pow(Z(confidence), 2) / tested;
        double centre = (share + (extra / 2)) / (1 + extra);
        double error = Math.Sqrt(((share * (1 - share)) + (extra / 4)) / tested) / (1 + extra);
        Estimate limits = Around(centre, error, confidence);
        return new Estimate(share, share == 0 ? 0 : limits.Low, share == 1 ? 1 : limits.High);
    }
}
