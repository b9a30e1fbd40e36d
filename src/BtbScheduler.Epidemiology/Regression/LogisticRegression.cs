using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>A logistic regression, fitted by maximum likelihood.</summary>
public sealed class LogisticRegression
{
    private const int MostSteps = 30;
    private const double Tolerance = 1e-9;
    private const double WorstConditioning = 1e12;

    private readonly double[] coefficients;

    private LogisticRegression(double[] coefficients) => this.coefficients = coefficients;

    public IReadOnlyList<double> Coefficients => coefficients;

    /// <summary>Fits by Newton's method. An intercept is a term that is always 1.</summary>
    /// <returns>Null where no finite estimate exists: a term repeats another, or separates the outcomes.</returns>
    public static LogisticRegression? Fit(IReadOnlyList<(double[] Terms, bool Outcome)> observations)
    {
        ArgumentOutOfRangeException.ThrowIfZero(observations.Count);
        int width = observations[0].Terms.Length;
        var fit = new LogisticRegression(new double[width]);
        for (int step = 0; step < MostSteps; step++)
        {
            Vector<double> score = Vector<double>.Build.Dense(width);
            Matrix<double> information = Matrix<double>.Build.Dense(width, width);
            foreach ((double[] terms, bool outcome) in observations)
            {
                double p = fit.Predict(terms);
                for (int i = 0; i < width; i++)
                {
                    score[i] += terms[i] * ((outcome ? 1 : 0) - p);
                    for (int j = 0; j < width; j++)
                    {
                        information[i, j] += terms[i] * terms[j] * p * (1 - p);
                    }
                }
            }

            if (information.ConditionNumber() is not < WorstConditioning)
            {
                return null;
            }

            Vector<double> change = information.Solve(score);
            fit = new LogisticRegression([.. fit.coefficients.Zip(change, (value, by) => value + by)]);
            if (change.InfinityNorm() < Tolerance)
            {
                return fit;
            }
        }

        return null;
    }

    public Probability Predict(ReadOnlySpan<double> terms)
    {
        double logOdds = 0;
        for (int i = 0; i < coefficients.Length; i++)
        {
            logOdds += coefficients[i] * terms[i];
        }

        return new Probability(SpecialFunctions.Logistic(logOdds));
    }
}
