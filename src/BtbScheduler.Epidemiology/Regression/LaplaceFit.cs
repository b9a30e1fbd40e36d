using MathNet.Numerics.LinearAlgebra;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Fits a logistic regression with a random intercept, by Newton's method on its Laplace likelihood.</summary>
/// <remarks>A point is the coefficients and then σ, the standard deviation of the groups' intercepts.</remarks>
internal sealed class LaplaceFit
{
    private const int MostSteps = 200;
    private const double Tolerance = 1e-7;
    private const double StartingSigma = 1;
    private const double UnitOfSigma = 0.1;
    private const double LeastCurvature = 1e-9;

    /// <summary>A σ below this is taken as 0.</summary>
    private const double LeastSigma = 1e-4;

    /// <summary>The step, in units, over which the gradient's change is measured.</summary>
    private const double DifferenceStep = 1e-3;

    private readonly LaplaceLikelihood likelihood;
    private readonly LogisticRegression plain;

    /// <summary>The plain fit's standard errors. In these units, one step size suits every term.</summary>
    private readonly Vector<double> units;

    private LaplaceFit(LaplaceLikelihood likelihood, LogisticRegression plain)
    {
        this.likelihood = likelihood;
        this.plain = plain;
        units = CreateVector.Dense([.. plain.StandardErrors, UnitOfSigma]);
    }

    /// <param name="observations">The trials, with their groups.</param>
    /// <param name="plain">Their fit without groups, from which the search starts.</param>
    /// <returns>Null where no finite estimate is found.</returns>
    public static LogisticRegression? Fit(IReadOnlyList<Observation> observations, LogisticRegression plain) =>
        new LaplaceFit(new LaplaceLikelihood(observations), plain).Maximise();

    private LogisticRegression? Maximise()
    {
        Vector<double> point = CreateVector.Dense([.. plain.Coefficients, StartingSigma]);
        for (int step = 0; step < MostSteps; step++)
        {
            (double logLikelihood, Vector<double> gradient) = likelihood.At(point);
            Matrix<double> information = Information(point);
            Vector<double> change = UphillStep(gradient, information);
            while (change.InfinityNorm() >= Tolerance && !Reaches(logLikelihood, point, change))
            {
                change /= 2;
            }

            if (change.InfinityNorm() < Tolerance)
            {
                return ResultAt(point, information.Inverse().PointwiseMultiply(units.OuterProduct(units)));
            }

            point += change.PointwiseMultiply(units);
        }

        return null;
    }

    /// <summary>Newton's step, in units. It changes σ by 1 at most.</summary>
    /// <remarks>
    /// Far from the top the surface need not be concave, so each direction is taken uphill, whatever its curvature.
    /// </remarks>
    private Vector<double> UphillStep(Vector<double> gradient, Matrix<double> information)
    {
        var axes = information.Evd(Symmetricity.Symmetric);
        Vector<double> slopes = axes.EigenVectors.TransposeThisAndMultiply(gradient.PointwiseMultiply(units));
        Vector<double> curvatures = axes.D.Diagonal().PointwiseAbs().PointwiseMaximum(LeastCurvature);
        Vector<double> change = axes.EigenVectors * slopes.PointwiseDivide(curvatures);
        double changeInSigma = Math.Abs(change[^1] * units[^1]);
        return change / Math.Max(1, changeInSigma);
    }

    /// <summary>Whether a step ends at a log-likelihood at least as high as the given one, and not at NaN.</summary>
    private bool Reaches(double logLikelihood, Vector<double> point, Vector<double> change) =>
        likelihood.At(point + change.PointwiseMultiply(units)).LogLikelihood >= logLikelihood;

    private LogisticRegression? ResultAt(Vector<double> point, Matrix<double> covariance)
    {
        double logLikelihood = likelihood.At(point).LogLikelihood;
        double sigma = point[^1];
        bool groupsAddNothing = Math.Abs(sigma) < LeastSigma || logLikelihood <= plain.LogLikelihood;
        if (groupsAddNothing)
        {
            return new LogisticRegression([.. plain.Coefficients], plain.Covariance, plain.LogLikelihood)
            {
                Groups = new GroupEffects(0, null, new double[likelihood.Modes.Length]),
            };
        }

        Vector<double> errors = covariance.Diagonal().PointwiseSqrt();
        if (!errors.ForAll(double.IsFinite))
        {
            return null;
        }

        // The search may end at −σ, which fits as well. The covariances are turned round with it.
        Vector<double> signs = CreateVector.Dense(point.Count, 1.0);
        signs[^1] = Math.Sign(sigma);
        Matrix<double> turned = covariance.PointwiseMultiply(signs.OuterProduct(signs));
        double[] intercepts = Array.ConvertAll(likelihood.Modes, mode => sigma * mode);
        return new LogisticRegression([.. point.SkipLast(1)], turned, logLikelihood)
        {
            Groups = new GroupEffects(Math.Abs(sigma), errors[^1], intercepts),
        };
    }

    /// <summary>The observed information, in units, from central differences of the gradient.</summary>
    private Matrix<double> Information(Vector<double> point)
    {
        var columns = new Vector<double>[point.Count];
        for (int term = 0; term < point.Count; term++)
        {
            Vector<double> nudge = CreateVector.Dense<double>(point.Count);
            nudge[term] = DifferenceStep * units[term];
            Vector<double> below = likelihood.At(point - nudge).Gradient;
            Vector<double> above = likelihood.At(point + nudge).Gradient;
            columns[term] = (below - above).PointwiseMultiply(units) / (2 * DifferenceStep);
        }

        Matrix<double> nearlySymmetric = CreateMatrix.DenseOfColumnVectors(columns);
        return (nearlySymmetric + nearlySymmetric.Transpose()) / 2;
    }
}
