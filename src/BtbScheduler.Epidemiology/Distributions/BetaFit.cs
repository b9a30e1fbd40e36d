using BtbScheduler.Epidemiology.Regression;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace BtbScheduler.Epidemiology.Distributions;

/// <summary>Finds the Beta distribution that suits some figures.</summary>
public static class BetaFit
{
    /// <summary>The Beta distribution that has a mean and a standard deviation.</summary>
    public static UncertainProbability ToMoments(double mean, double deviation)
    {
        (double a, double b) = Shapes(mean, deviation * deviation);
        return Rounded(a, b);
    }

    /// <summary>Fits by maximum likelihood. Null unless all lie strictly between 0 and 1, and some differ.</summary>
    public static UncertainProbability? ToValues(IReadOnlyList<double> values)
    {
        if (values.Any(value => value is not (> 0 and < 1)) || values.Distinct().Count() < 2)
        {
            return null;
        }

        double meanLog = values.Average(Math.Log);
        double meanLogOfRest = values.Average(value => Math.Log(1 - value));
        (double startA, double startB) = Shapes(values.Mean(), values.PopulationVariance());

        // The search is over the logarithms of the shapes, which keeps both above 0.
        double[] best = Search.Maximum(
            logs => LogLikelihood(Math.Exp(logs[0]), Math.Exp(logs[1])),
            [Math.Log(startA), Math.Log(startB)]
        );
        return Rounded(Math.Exp(best[0]), Math.Exp(best[1]));

        double LogLikelihood(double a, double b) => (a * meanLog) + (b * meanLogOfRest) - SpecialFunctions.BetaLn(a, b);
    }

    private static (double A, double B) Shapes(double mean, double variance)
    {
        double sumOfShapes = (mean * (1 - mean) / variance) - 1;
        return (mean * sumOfShapes, (1 - mean) * sumOfShapes);
    }

    // Its text goes into model files, and should be the very distribution that was used.
    private static UncertainProbability Rounded(double a, double b) =>
        UncertainProbability.Beta(ToSixDigits(a), ToSixDigits(b));

    private static double ToSixDigits(double shape) => double.Parse($"{shape:G6}", provider: null);
}
