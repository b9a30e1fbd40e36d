using MathNet.Numerics.LinearAlgebra;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Finds the distribution that has some given means, and is otherwise as like a prior as it can be.</summary>
public static class MaximumEntropy
{
    private const int MostSteps = 100;
    private const double Tolerance = 1e-9;

    /// <param name="prior">A weight for each point.</param>
    /// <param name="features">Each point's values. The first must be 1, so that its mean fixes the total.</param>
    /// <param name="means">One for each feature, all above 0. None may follow from the others.</param>
    /// <returns>Each point's probability.</returns>
    /// <exception cref="ArgumentException">No distribution has those means.</exception>
    public static double[] Fit(double[] prior, double[][] features, double[] means)
    {
        // The answer is prior · exp(features · λ), and λ minimises a convex function.
        Matrix<double> scaled = CreateMatrix.Dense(prior.Length, means.Length, (point, feature) =>
            features[point][feature] / means[feature]
        );
        Vector<double> start = CreateVector.Dense(prior) / prior.Sum(),
            multipliers = CreateVector.Dense<double>(means.Length);
        for (int step = 0; step < MostSteps; step++)
        {
            Vector<double> weights = Weights(multipliers),
                gap = 1 - scaled.TransposeThisAndMultiply(weights);
            if (gap.InfinityNorm() < Tolerance)
            {
                return [.. weights];
            }

            Vector<double> change = scaled
                .TransposeThisAndMultiply(CreateMatrix.DiagonalOfDiagonalVector(weights) * scaled)
                .Solve(gap);
            double now = weights.Sum() - multipliers.Sum();
            while (
                change.InfinityNorm() > 1e-6
                && !(Weights(multipliers + change).Sum() - (multipliers + change).Sum() < now)
            )
            {
                change /= 2;
            }

            multipliers += change;
        }

        throw new ArgumentException("No distribution over these points has these means.", nameof(means));

        Vector<double> Weights(Vector<double> at) => (scaled * at).PointwiseExp().PointwiseMultiply(start);
    }
}
