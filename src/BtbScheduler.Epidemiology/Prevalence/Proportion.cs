using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Prevalence;

public enum IntervalMethod
{
    Wald,
    Wilson,

    /// <summary>Clopper and Pearson's.</summary>
    Exact,
    Blaker,
    Sterne,
}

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

        double share = (double)positive / tested,
            alpha = 1 - confidence;
        return method switch
        {
            IntervalMethod.Wald => Around(share, Math.Sqrt(share * (1 - share) / tested), confidence),
            IntervalMethod.Wilson => Wilson(share, tested, confidence),
            _ => new Estimate(
                share,
                Lower(positive, tested, alpha, method),
                1 - Lower(tested - positive, tested, alpha, method)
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
        Estimate limits = Around(
            (share + (extra / 2)) / (1 + extra),
            Math.Sqrt(((share * (1 - share)) + (extra / 4)) / tested) / (1 + extra),
            confidence
        );
        return new Estimate(share, share == 0 ? 0 : limits.Low, share == 1 ? 1 : limits.High);
    }

    /// <summary>The least proportion that the method's test does not reject.</summary>
    /// <remarks>
    /// Blaker's and Sterne's p-values add a piece of the other tail, and jump whenever that piece gains a count. Between jumps
    /// they dip and rise, so the right stretch is found first. Stepping along, as is usual, is far too slow for large samples.
    /// </remarks>
    private static double Lower(long x, long n, double alpha, IntervalMethod method)
    {
        if (x == 0)
        {
            return 0;
        }

        if (method == IntervalMethod.Sterne)
        {
            long first = Halving.First(0, x - 1, k => Tails(k, Tie(k)) > alpha);
            return Halving.Least(first == 0 ? 0 : Tie(first - 1), Tie(first), p => Tails(first - 1, p) > alpha);
        }

        double share = (double)x / n,
            exact = Halving.Least(0, share, p => Own(p) > alpha / 2);
        if (method == IntervalMethod.Exact)
        {
            return exact;
        }

        long next = Halving.First(0, x - 1, k => Chances.AtMost(k, n, exact) > Own(exact));
        return Halving.Least(exact, share, p => Tails(next - 1, p) > alpha || Chances.AtMost(next, n, p) <= Own(p));

        double Own(double p) => Chances.AtLeast(x, n, p);

        double Tails(long k, double p) => Own(p) + Chances.AtMost(k, n, p);

        // The proportion at which k positives are just as likely as x.
        double Tie(long k) => SpecialFunctions.Logistic((Chances.LogChoose(n, k) - Chances.LogChoose(n, x)) / (x - k));
    }
}
