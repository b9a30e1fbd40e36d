using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Maximises the Laplace approximation to the likelihood of a logistic regression with a random intercept.</summary>
/// <remarks>A point is the coefficients and then σ. A group's intercept is σ · u, where u is a standard normal.</remarks>
internal sealed class LaplaceFit(IReadOnlyList<Observation> observations)
{
    private const int MostSteps = 200;
    private const double Tolerance = 1e-7,
        NoSpread = 1e-4;

    private readonly Observation[][] groups =
    [
        .. observations.GroupBy(each => each.Group).OrderBy(group => group.Key).Select(Enumerable.ToArray),
    ];
    private readonly double[] modes = new double[observations.Max(each => each.Group) + 1];

    public LogisticRegression? From(LogisticRegression plain)
    {
        // In units of the plain fit's standard errors, one step size suits every term.
        Vector<double> unit = CreateVector.Dense([.. plain.StandardErrors, 0.1]),
            point = CreateVector.Dense([.. plain.Coefficients, 1.0]);
        for (int step = 0; step < MostSteps; step++)
        {
            (double height, Vector<double> slope) = Evaluate(point);
            Matrix<double> information = Information(point, unit);

            // Far from the top the surface need not be concave, so each direction is taken uphill, whatever its curvature.
            var axes = information.Evd(Symmetricity.Symmetric);
            Vector<double> change =
                axes.EigenVectors
                * axes.EigenVectors.TransposeThisAndMultiply(slope.PointwiseMultiply(unit))
                    .PointwiseDivide(axes.D.Diagonal().PointwiseAbs().PointwiseMaximum(1e-9));
            change /= Math.Max(1, Math.Abs(change[^1] * unit[^1]));
            while (
                change.InfinityNorm() >= Tolerance
                && !(Evaluate(point + change.PointwiseMultiply(unit)).Height >= height)
            )
            {
                change /= 2;
            }

            if (change.InfinityNorm() < Tolerance)
            {
                return Result(plain, point, information.Inverse().Diagonal().PointwiseSqrt().PointwiseMultiply(unit));
            }

            point += change.PointwiseMultiply(unit);
        }

        return null;
    }

    private LogisticRegression? Result(LogisticRegression plain, Vector<double> point, Vector<double> errors)
    {
        (double height, double sigma) = (Evaluate(point).Height, point[^1]);
        return Math.Abs(sigma) < NoSpread || height <= plain.LogLikelihood
                ? new LogisticRegression([.. plain.Coefficients], [.. plain.StandardErrors], plain.LogLikelihood)
                {
                    Groups = new GroupEffects(0, null, new double[modes.Length]),
                }
            : !errors.ForAll(double.IsFinite) ? null
            : new LogisticRegression([.. point.SkipLast(1)], [.. errors.SkipLast(1)], height)
            {
                Groups = new GroupEffects(Math.Abs(sigma), errors[^1], Array.ConvertAll(modes, mode => sigma * mode)),
            };
    }

    private Matrix<double> Information(Vector<double> point, Vector<double> unit)
    {
        const double Nudge = 1e-3;
        Matrix<double> columns = CreateMatrix.DenseOfColumnVectors(
            Enumerable
                .Range(0, point.Count)
                .Select(term =>
                {
                    Vector<double> by = CreateVector.Dense(point.Count, each => each == term ? Nudge * unit[term] : 0);
                    return (Evaluate(point - by).Slope - Evaluate(point + by).Slope).PointwiseMultiply(unit)
                        / (2 * Nudge);
                })
        );
        return (columns + columns.Transpose()) / 2;
    }

    /// <summary>For each group: log-likelihood at the mode − u²/2 − log(1 + σ²W)/2, where W sums the variances p(1 − p).</summary>
    private (double Height, Vector<double> Slope) Evaluate(Vector<double> point)
    {
        (double[] coefficients, double[] slope) = (point.ToArray(), new double[point.Count]);
        (double sigma, double height) = (coefficients[^1], 0);
        foreach (Observation[] group in groups)
        {
            double[] fixedPart = Array.ConvertAll(group, each => Observation.Dot(each.Terms, coefficients));
            double u = modes[group[0].Group] = Mode(group, fixedPart, sigma);
            (double residual, double variance, double skew) = Sums(group, fixedPart, sigma * u);
            double curvature = 1 + (sigma * sigma * variance),
                share = sigma * sigma / curvature;
            height -= ((u * u) + Math.Log(curvature)) / 2;

            // The mode moves with the point, and takes W with it.
            double modeBySigma = (residual - (sigma * u * variance)) / curvature;
            slope[^1] +=
                (u * residual) - (sigma * variance / curvature) - (share * skew * (u + (sigma * modeBySigma)) / 2);
            foreach (
                (Observation each, double logOdds) in group.Zip(fixedPart, (each, part) => (each, part + (sigma * u)))
            )
            {
                double p = SpecialFunctions.Logistic(logOdds),
                    w = each.Trials * p * (1 - p);
                double pull = each.Events - (each.Trials * p) - (share * w * (1 - (2 * p) - (share * skew)) / 2);
                height += each.LogLikelihood(logOdds);
                for (int term = 0; term < each.Terms.Length; term++)
                {
                    slope[term] += pull * each.Terms[term];
                }
            }
        }

        return (height, CreateVector.Dense(slope));
    }

    // Newton's method, within a bracket that stops it overshooting.
    private double Mode(Observation[] group, double[] fixedPart, double sigma)
    {
        (double u, double low, double high) = (modes[group[0].Group], double.NegativeInfinity, double.PositiveInfinity);
        for (int step = 0; step < MostSteps; step++)
        {
            (double residual, double variance, _) = Sums(group, fixedPart, sigma * u);
            double change = Math.Clamp(((sigma * residual) - u) / (1 + (sigma * sigma * variance)), -1, 1);
            if (Math.Abs(change) < 1e-11)
            {
                return u + change;
            }

            (low, high) = change > 0 ? (u, high) : (low, u);
            u = u + change > low && u + change < high ? u + change : (low + high) / 2;
        }

        return u;
    }

    /// <summary>Over a group's trials: events less expected, p(1 − p), and that times 1 − 2p.</summary>
    private static (double Residual, double Variance, double Skew) Sums(
        Observation[] group,
        double[] fixedPart,
        double intercept
    )
    {
        double residual = 0,
            variance = 0,
            skew = 0;
        for (int at = 0; at < group.Length; at++)
        {
            double p = SpecialFunctions.Logistic(fixedPart[at] + intercept),
                w = group[at].Trials * p * (1 - p);
            (residual, variance, skew) = (
                residual + group[at].Events - (group[at].Trials * p),
                variance + w,
                skew + (w * (1 - (2 * p)))
            );
        }

        return (residual, variance, skew);
    }
}
