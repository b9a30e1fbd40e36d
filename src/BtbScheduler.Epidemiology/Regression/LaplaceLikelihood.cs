using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>The Laplace approximation to the likelihood of a logistic regression with a random intercept.</summary>
/// <remarks>
/// A group's intercept is σ · u, where u is a standard normal. With u at its likeliest value, the mode, the group
/// adds its log-likelihood − u²/2 − log(1 + σ²W)/2, where W sums the variances p(1 − p) of its trials.
/// </remarks>
internal sealed class LaplaceLikelihood(IReadOnlyList<Observation> observations)
{
    private const int MostSteps = 200;
    private const double ModeTolerance = 1e-11;

    private readonly Observation[][] groups =
    [
        .. observations.GroupBy(each => each.Group).OrderBy(group => group.Key).Select(Enumerable.ToArray),
    ];

    /// <summary>Each group's mode at the last point that was asked for. The next search starts from there.</summary>
    public double[] Modes { get; } = new double[observations.Max(each => each.Group) + 1];

    /// <param name="point">The coefficients, and then σ.</param>
    public (double LogLikelihood, Vector<double> Gradient) At(Vector<double> point)
    {
        double[] coefficients = point.ToArray();
        double sigma = coefficients[^1];
        double logLikelihood = 0;
        double[] gradient = new double[point.Count];
        foreach (Observation[] group in groups)
        {
            double[] fixedLogOdds = Array.ConvertAll(group, each => Observation.Dot(each.Terms, coefficients));
            double u = FindMode(group, fixedLogOdds, sigma);
            Modes[group[0].Group] = u;
            (double residual, double variance, double skew) = Sum(group, fixedLogOdds, sigma * u);
            double curvature = 1 + (sigma * sigma * variance);
            double interceptVariance = sigma * sigma / curvature;
            logLikelihood -= ((u * u) + Math.Log(curvature)) / 2;

            // The mode moves with the point, and takes W with it.
            double modeBySigma = (residual - (sigma * u * variance)) / curvature;
            double throughW = interceptVariance * skew * (u + (sigma * modeBySigma)) / 2;
            gradient[^1] += (u * residual) - (sigma * variance / curvature) - throughW;
            for (int index = 0; index < group.Length; index++)
            {
                Observation each = group[index];
                double logOdds = fixedLogOdds[index] + (sigma * u);
                double p = SpecialFunctions.Logistic(logOdds);
                double ownVariance = each.Trials * p * (1 - p);
                double ownThroughW = interceptVariance * ownVariance * (1 - (2 * p) - (interceptVariance * skew)) / 2;
                double slopeByLogOdds = each.Events - (each.Trials * p) - ownThroughW;
                logLikelihood += each.LogLikelihood(logOdds);
                for (int term = 0; term < each.Terms.Length; term++)
                {
                    gradient[term] += slopeByLogOdds * each.Terms[term];
                }
            }
        }

        return (logLikelihood, CreateVector.Dense(gradient));
    }

    private static GroupSums Sum(Observation[] group, double[] fixedLogOdds, double intercept)
    {
        double residual = 0;
        double variance = 0;
        double skew = 0;
        for (int index = 0; index < group.Length; index++)
        {
            Observation each = group[index];
            double p = SpecialFunctions.Logistic(fixedLogOdds[index] + intercept);
            double ownVariance = each.Trials * p * (1 - p);
            residual = residual + each.Events - (each.Trials * p);
            variance += ownVariance;
            skew += ownVariance * (1 - (2 * p));
        }

        return new GroupSums(residual, variance, skew);
    }

    /// <summary>Finds a group's likeliest u by Newton's method, within a bracket that stops it overshooting.</summary>
    private double FindMode(Observation[] group, double[] fixedLogOdds, double sigma)
    {
        double u = Modes[group[0].Group];
        double low = double.NegativeInfinity;
        double high = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            GroupSums sums = Sum(group, fixedLogOdds, sigma * u);
            double slope = (sigma * sums.Residual) - u;
            double curvature = 1 + (sigma * sigma * sums.Variance);
            double change = Math.Clamp(slope / curvature, -1, 1);
            double next = u + change;
            if (Math.Abs(change) < ModeTolerance)
            {
                return next;
            }

            if (change > 0)
            {
                low = u;
            }
            else
            {
                high = u;
            }

            u = next > low && next < high ? next : (low + high) / 2;
        }

        return u;
    }

    /// <summary>Sums over a group's trials.</summary>
    /// <param name="Residual">The events less those expected.</param>
    /// <param name="Variance">W, the sum of p(1 − p).</param>
    /// <param name="Skew">The sum of p(1 − p)(1 − 2p), which is how fast W changes with the intercept.</param>
    private readonly record struct GroupSums(double Residual, double Variance, double Skew);
}
