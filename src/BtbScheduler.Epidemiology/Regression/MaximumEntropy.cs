using MathNet.Numerics.LinearAlgebra;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Finds the distribution that has some given means, and is otherwise as like a prior as it can be.</summary>
public static class MaximumEntropy
{
    private const int MostSteps = 100;
    private const double Tolerance = 1e-9;

    /// <summary>A step this short is taken whether or not it goes downhill.</summary>
    private const double ShortestStep = 1e-6;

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
        Vector<double> start = CreateVector.Dense(prior) / prior.Sum();
        Vector<double> multipliers = CreateVector.Dense<double>(means.Length);
        for (int step = 0; step < MostSteps; step++)
        {
            Vector<double> weights = Weights(multipliers);
            Vector<double> gap = 1 - scaled.TransposeThisAndMultiply(weights);
            if (gap.InfinityNorm() < Tolerance)
            {
                return [.. weights];
            }

            // Newton's step, halved until it goes downhill.
            Matrix<double> weighted = CreateMatrix.DiagonalOfDiagonalVector(weights) * scaled;
            Vector<double> change = scaled.TransposeThisAndMultiply(weighted).Solve(gap);
            if (!change.ForAll(double.IsFinite))
            {
                // The weights have run off to one point. An infinite step could be halved for ever.
                break;
            }

            double height = weights.Sum() - multipliers.Sum();
            while (change.InfinityNorm() > ShortestStep && !IsBelow(height, multipliers + change))
            {
                change /= 2;
            }

            multipliers += change;
        }

        throw new ArgumentException("No distribution over these points has these means.", nameof(means));

        Vector<double> Weights(Vector<double> at) => (scaled * at).PointwiseExp().PointwiseMultiply(start);

        // It is false where the weights overflow and give NaN.
        bool IsBelow(double height, Vector<double> at) => Weights(at).Sum() - at.Sum() < height;
    }
}
