using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>A logistic regression, fitted by maximum likelihood, with or without a random intercept.</summary>
public sealed class LogisticRegression
{
    private const int MostSteps = 40;
    private const double Tolerance = 1e-9;
    private const double WorstConditioning = 1e12;

    private readonly double[] coefficients;

    internal LogisticRegression(double[] coefficients, Matrix<double> covariance, double logLikelihood)
    {
        this.coefficients = coefficients;
        Covariance = covariance;
        StandardErrors = [.. covariance.Diagonal().PointwiseSqrt().Take(coefficients.Length)];
        LogLikelihood = logLikelihood;
    }

    public IReadOnlyList<double> Coefficients => coefficients;

    public IReadOnlyList<double> StandardErrors { get; }

    /// <summary>The log-likelihood, with each trial counted by itself.</summary>
    public double LogLikelihood { get; }

    /// <summary>Null for a plain regression.</summary>
    public GroupEffects? Groups { get; internal init; }

    /// <summary>
    /// The covariance of the coefficients, and after them of the groups' standard deviation if that is above 0.
    /// </summary>
    internal Matrix<double> Covariance { get; }

    /// <summary>Fits by Newton's method. An intercept is a term that is always 1.</summary>
    /// <returns>Null where no finite estimate exists: a term repeats another, or separates the outcomes.</returns>
    public static LogisticRegression? Fit(IReadOnlyList<(double[] Terms, bool Outcome)> observations) =>
        FitCounts([.. observations.Select(each => new Observation(each.Terms, 1, each.Outcome ? 1 : 0))]);

    /// <inheritdoc cref="Fit"/>
    public static LogisticRegression? FitCounts(IReadOnlyList<Observation> observations)
    {
        ArgumentOutOfRangeException.ThrowIfZero(observations.Count);

        // Each term is scaled to at most 1, so that its units cannot make the problem look ill-conditioned.
        Vector<double> scale = CreateVector.Dense(observations[0].Terms.Length, term =>
            1 / Math.Max(1e-100, observations.Max(each => Math.Abs(each.Terms[term])))
        );
        double[] estimate = new double[scale.Count];
        for (int step = 0; step < MostSteps; step++)
        {
            (Vector<double> score, Matrix<double> information) = Derivatives(observations, estimate);
            information = information.PointwiseMultiply(scale.OuterProduct(scale));
            double conditioning = information.ConditionNumber();
            if (double.IsNaN(conditioning) || conditioning >= WorstConditioning)
            {
                return null;
            }

            Vector<double> change = information.Solve(score.PointwiseMultiply(scale));
            estimate = [.. estimate.Zip(change.PointwiseMultiply(scale), (value, by) => value + by)];
            if (change.InfinityNorm() < Tolerance)
            {
                Matrix<double> covariance = information.Inverse().PointwiseMultiply(scale.OuterProduct(scale));
                double logLikelihood = observations.Sum(each =>
                    each.LogLikelihood(Observation.Dot(each.Terms, estimate))
                );
                return new LogisticRegression(estimate, covariance, logLikelihood);
            }
        }

        return null;
    }

    /// <summary>
    /// Adds a normal random intercept for each group, by the Laplace approximation, as lme4's glmer does by default.
    /// </summary>
    /// <returns>Null where no finite estimate exists.</returns>
    public static LogisticRegression? FitGrouped(IReadOnlyList<Observation> observations) =>
        FitCounts(observations) is { } plain ? LaplaceFit.Fit(observations, plain) : null;

    /// <summary>The probability of the outcome, in a group at the mean.</summary>
    public Probability Predict(ReadOnlySpan<double> terms) => Predict(terms, group: -1);

    /// <param name="terms">Their values.</param>
    /// <param name="group">Negative for one that was not observed.</param>
    public Probability Predict(ReadOnlySpan<double> terms, int group)
    {
        double fixedLogOdds = Observation.Dot(terms, coefficients);
        double groupEffect = group < 0 || Groups is null ? 0 : Groups.Effects[group];
        return new Probability(SpecialFunctions.Logistic(fixedLogOdds + groupEffect));
    }

    /// <summary>The slope and the curvature of the log-likelihood, with no random intercept.</summary>
    internal static (Vector<double> Score, Matrix<double> Information) Derivatives(
        IEnumerable<Observation> observations,
        double[] estimate
    )
    {
        double[] score = new double[estimate.Length];
        double[,] information = new double[estimate.Length, estimate.Length];
        foreach ((double[] terms, int trials, int events, _) in observations)
        {
            double p = SpecialFunctions.Logistic(Observation.Dot(terms, estimate));
            for (int i = 0; i < estimate.Length; i++)
            {
                score[i] += terms[i] * (events - (trials * p));
                if (terms[i] == 0)
                {
                    continue;
                }

                for (int j = 0; j < estimate.Length; j++)
                {
                    information[i, j] += terms[i] * terms[j] * trials * p * (1 - p);
                }
            }
        }

        return (CreateVector.Dense(score), CreateMatrix.DenseOfArray(information));
    }
}

/// <summary>A random intercept, in log odds.</summary>
/// <param name="Deviation">
/// Its standard deviation; 0 where the groups differ no more than chance would make them.
/// </param>
/// <param name="StandardError">Of that; null where it is 0.</param>
/// <param name="Effects">The likeliest value for each group.</param>
public sealed record GroupEffects(double Deviation, double? StandardError, IReadOnlyList<double> Effects);
