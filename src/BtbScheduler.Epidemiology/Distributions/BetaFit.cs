using BtbScheduler.Epidemiology.Regression;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace BtbScheduler.Epidemiology.Distributions;

/// <summary>Finds the Beta distribution that suits some figures.</summary>
public static class BetaFit
{
    public static UncertainProbability ToMoments(double mean, double deviation)
    {
        (double a, double b) = Shapes(mean, deviation * deviation);
        return Rounded(a, b);
    }

    /// <summary>By maximum likelihood. Null unless all lie strictly between 0 and 1, and some differ.</summary>
    public static UncertainProbability? ToValues(IReadOnlyList<double> values)
    {
        if (values.Any(value => value is not (> 0 and < 1)) || values.Distinct().Count() < 2)
        {
            return null;
        }

        (double log, double logRest) = (values.Average(Math.Log), values.Average(value => Math.Log(1 - value)));
        (double a, double b) = Shapes(values.Mean(), values.PopulationVariance());
        double[] best = Search.Maximum(at => Likelihood(Math.Exp(at[0]), Math.Exp(at[1])), [Math.Log(a), Math.Log(b)]);
        return Rounded(Math.Exp(best[0]), Math.Exp(best[1]));

        double Likelihood(double first, double second) =>
            (first * log) + (second * logRest) - SpecialFunctions.BetaLn(first, second);
    }

    private static (double A, double B) Shapes(double mean, double variance) =>
        (mean * (1 - mean) / variance) - 1 is var size ? (mean * size, (1 - mean) * size) : default;

    // Its text goes into model files, and should be the very distribution that was used.
    private static UncertainProbability Rounded(double a, double b) =>
        UncertainProbability.Beta(double.Parse($"{a:G6}", provider: null), double.Parse($"{b:G6}", provider: null));
}
