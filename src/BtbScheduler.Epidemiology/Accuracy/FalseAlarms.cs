using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>The number of reactors in a clean herd. All its animals share one specificity, whatever that turns out to be.</summary>
public sealed record FalseAlarms(int Tested, UncertainProbability Specificity)
{
    private const double Negligible = 1e-4;
    private const int MostCounts = 400;

    public double Expected => Tested * (1 - Specificity.Mean);

    public double Exactly(int reactors) =>
        Specificity.Shapes is var (a, b)
            ? Math.Exp(
                Chances.LogChoose(Tested, reactors)
                    + SpecialFunctions.BetaLn(a + Tested - reactors, b + reactors)
                    - SpecialFunctions.BetaLn(a, b)
            )
            : Specificity.MeanOf(sp => Chances.Exactly(reactors, Tested, 1 - sp));

    public double AtLeast(int reactors) =>
        Specificity.Shapes is null ? Specificity.MeanOf(sp => Chances.AtLeast(reactors, Tested, 1 - sp))
        : reactors == 0 ? 1
        : Math.Min(1, Enumerable.Range(reactors, Tested - reactors + 1).Sum(Exactly));

    /// <summary>The counts that are not next to impossible, or as many of them as can be read.</summary>
    public IEnumerable<(int Reactors, double Exactly, double AtLeast)> Distribution()
    {
        int first =
            Expected < MostCounts / 2
                ? 0
                : (int)Halving.First(0, Tested, count => AtLeast((int)count + 1) < 1 - Negligible);
        double left = AtLeast(first);
        for (
            int count = first;
            count <= Math.Min(Tested, first + MostCounts) && (left >= Negligible || count <= 1);
            count++
        )
        {
            double chance = Exactly(count);
            yield return (count, chance, left);
            left = Math.Max(0, left - chance);
        }
    }
}
