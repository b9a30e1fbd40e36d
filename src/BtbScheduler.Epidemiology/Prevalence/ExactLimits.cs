using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics;

namespace BtbScheduler.Epidemiology.Prevalence;

/// <summary>Finds a proportion's lower confidence limit from the binomial distribution itself.</summary>
/// <remarks>
/// Blaker's and Sterne's p-values add a piece of the other tail, and jump whenever that piece gains a count. Between
/// jumps they dip and rise, so the right stretch is found first. Stepping along, as is usual, is far too slow for
/// large samples.
/// </remarks>
internal sealed class ExactLimits
{
    private readonly long positive;
    private readonly long tested;
    private readonly double alpha;

    private ExactLimits(long positive, long tested, double alpha)
    {
        this.positive = positive;
        this.tested = tested;
        this.alpha = alpha;
    }

    private double Share => (double)positive / tested;

    /// <summary>The least proportion that the method's test does not reject at the level alpha.</summary>
    public static double Lower(long positive, long tested, double alpha, IntervalMethod method)
    {
        if (positive == 0)
        {
            return 0;
        }

        var limits = new ExactLimits(positive, tested, alpha);
        return method switch
        {
            IntervalMethod.Exact => limits.ClopperPearson(),
            IntervalMethod.Sterne => limits.Sterne(),
            _ => limits.Blaker(),
        };
    }

    private double ClopperPearson() => Bisection.Least(0, Share, p => UpperTail(p) > alpha / 2);

    private double Sterne()
    {
        long count = Bisection.First(0, positive - 1, k => BothTails(k, ProportionAtTie(k)) > alpha);
        double stretchStart = count == 0 ? 0 : ProportionAtTie(count - 1);
        double stretchEnd = ProportionAtTie(count);
        return Bisection.Least(stretchStart, stretchEnd, p => BothTails(count - 1, p) > alpha);
    }

    private double Blaker()
    {
        double widest = ClopperPearson();
        long count = Bisection.First(0, positive - 1, k => LowerTail(k, widest) > UpperTail(widest));
        return Bisection.Least(widest, Share, p =>
            BothTails(count - 1, p) > alpha || LowerTail(count, p) <= UpperTail(p)
        );
    }

    /// <summary>The chance of as many positives as were seen, or more, at the proportion p.</summary>
    private double UpperTail(double p) => Chances.AtLeast(positive, tested, p);

    private double LowerTail(long count, double p) => Chances.AtMost(count, tested, p);

    private double BothTails(long count, double p) => UpperTail(p) + LowerTail(count, p);

    /// <summary>The proportion at which a count of positives is just as likely as the count that was seen.</summary>
    private double ProportionAtTie(long count)
    {
        double logRatioOfWays = Chances.LogChoose(tested, count) - Chances.LogChoose(tested, positive);
        return SpecialFunctions.Logistic(logRatioOfWays / (positive - count));
    }
}
