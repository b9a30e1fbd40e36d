using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>The number of reactors in a clean herd.</summary>
/// <remarks>All its animals share one specificity, whatever that turns out to be.</remarks>
public sealed record FalseAlarms(int Tested, UncertainProbability Specificity)
{
    private const double Negligible = 1e-4;
    private const int MostCounts = 400;

    public double Expected => Tested * (1 - Specificity.Mean);

    /// <summary>The chance of just so many reactors.</summary>
    public double Exactly(int reactors)
    {
        if (Specificity.Shapes is not { } shapes)
        {
            return Specificity.MeanOf(specificity => Chances.Exactly(reactors, Tested, 1 - specificity));
        }

        // This is the beta-binomial distribution.
        return Math.Exp(
            Chances.LogChoose(Tested, reactors)
                + SpecialFunctions.BetaLn(shapes.A + Tested - reactors, shapes.B + reactors)
                - SpecialFunctions.BetaLn(shapes.A, shapes.B)
        );
    }

    /// <summary>The chance of so many reactors or more.</summary>
    public double AtLeast(int reactors)
    {
        if (Specificity.Shapes is null)
        {
            return Specificity.MeanOf(specificity => Chances.AtLeast(reactors, Tested, 1 - specificity));
        }

        if (reactors == 0)
        {
            return 1;
        }

        return Math.Min(1, Enumerable.Range(reactors, Tested - reactors + 1).Sum(Exactly));
    }

    /// <summary>The counts that are not next to impossible, or as many of them as can be read.</summary>
    public IEnumerable<(int Reactors, double Exactly, double AtLeast)> Distribution()
    {
        int first = FirstCountShown();
        int last = Math.Min(Tested, first + MostCounts);
        double atLeast = AtLeast(first);
        for (int count = first; count <= last; count++)
        {
            bool isWorthShowing = atLeast >= Negligible || count <= 1;
            if (!isWorthShowing)
            {
                yield break;
            }

            double chance = Exactly(count);
            yield return (count, chance, atLeast);
            atLeast = Math.Max(0, atLeast - chance);
        }
    }

    /// <summary>0, unless so many reactors are expected that the lowest counts must be left out.</summary>
    private int FirstCountShown()
    {
        if (Expected < MostCounts / 2)
        {
            return 0;
        }

        return (int)Bisection.First(0, Tested, count => AtLeast((int)count + 1) < 1 - Negligible);
    }
}
