using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>Standard errors that allow the trials of one cluster to be alike in ways that the terms miss.</summary>
/// <remarks>
/// This is the sandwich estimate. Each cluster's score says how hard it pulls on each coefficient, and the errors come
/// from how much those pulls differ. For G clusters, N trials and K estimates, the variances are multiplied by
/// G / (G − 1) × (N − 1) / (N − K), as R's <c>sandwich::vcovCL(type = "HC1")</c> does.
/// </remarks>
public sealed class ClusteredErrors
{
    /// <summary>A share of the information, or of a direction, that is too small to tell from rounding.</summary>
    private const double Negligible = 1e-8;

    private ClusteredErrors(int clusters, IReadOnlyList<WaldTest?> tests)
    {
        Clusters = clusters;
        Tests = tests;
    }

    /// <summary>How many clusters there are.</summary>
    public int Clusters { get; }

    /// <summary>
    /// Each coefficient with its clustered error, under Student's t with one degree of freedom fewer than there are
    /// clusters. It is null for a coefficient that could not be estimated without some one cluster. The fit matches
    /// that cluster exactly, so the sandwich would give an error that is far too small.
    /// </summary>
    public IReadOnlyList<WaldTest?> Tests { get; }

    /// <param name="fit">The fit to all the trials.</param>
    /// <param name="clusters">
    /// The trials of each of two or more clusters. With a random intercept, each group must lie within one cluster.
    /// </param>
    public static ClusteredErrors Of(LogisticRegression fit, IReadOnlyList<IReadOnlyList<Observation>> clusters)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(clusters.Count, 2);
        int estimates = fit.Covariance.RowCount;
        Vector<double> sumsOfSquares = CreateVector.Dense<double>(estimates);
        foreach (IReadOnlyList<Observation> cluster in clusters)
        {
            Vector<double> pull = fit.Covariance * ScoreOf(cluster, fit);
            sumsOfSquares += pull.PointwiseMultiply(pull);
        }

        long trials = clusters.Sum(cluster => cluster.Sum(each => (long)each.Trials));
        double forFewClusters = clusters.Count / (clusters.Count - 1.0);
        double forFewTrials = (trials - 1.0) / Math.Max(1, trials - estimates);
        HashSet<int> restingOnOne = TermsRestingOnOneCluster(fit, clusters);
        var tests = new WaldTest?[fit.Coefficients.Count];
        for (int term = 0; term < tests.Length; term++)
        {
            double error = Math.Sqrt(sumsOfSquares[term] * forFewClusters * forFewTrials);

            // Clusters that are all exactly alike leave nothing to measure an error by.
            bool isMeasured = error > Negligible * fit.StandardErrors[term];
            if (isMeasured && !restingOnOne.Contains(term))
            {
                tests[term] = new WaldTest(fit.Coefficients[term], error) { DegreesOfFreedom = clusters.Count - 1 };
            }
        }

        return new ClusteredErrors(clusters.Count, tests);
    }

    /// <summary>The slope of one cluster's log-likelihood at the estimates.</summary>
    private static Vector<double> ScoreOf(IReadOnlyList<Observation> cluster, LogisticRegression fit)
    {
        if (fit.Groups is { Deviation: > 0 } groups)
        {
            Vector<double> point = CreateVector.Dense([.. fit.Coefficients, groups.Deviation]);
            return new LaplaceLikelihood(WithGroupsFromZero(cluster)).At(point).Gradient;
        }

        double[] score = new double[fit.Coefficients.Count];
        foreach (Observation each in cluster)
        {
            double residual = each.Events - (each.Trials * fit.Predict(each.Terms).Value);
            for (int term = 0; term < score.Length; term++)
            {
                score[term] += residual * each.Terms[term];
            }
        }

        return CreateVector.Dense(score);
    }

    // The likelihood keeps a mode for every number up to the greatest, and a nation has many groups.
    private static Observation[] WithGroupsFromZero(IReadOnlyList<Observation> cluster) =>
        [
            .. cluster
                .GroupBy(each => each.Group)
                .SelectMany((group, number) => group.Select(each => each with { Group = number })),
        ];

    /// <summary>Finds the coefficients of which the other clusters say nothing, once some one is taken away.</summary>
    private static HashSet<int> TermsRestingOnOneCluster(
        LogisticRegression fit,
        IReadOnlyList<IReadOnlyList<Observation>> clusters
    )
    {
        double[] coefficients = [.. fit.Coefficients];
        Matrix<double> whole = InformationOf(clusters.SelectMany(cluster => cluster));

        // Each term is scaled to an information of 1, so that one threshold suits all.
        Vector<double> scale = 1 / whole.Diagonal().PointwiseSqrt();
        Matrix<double> scaling = scale.OuterProduct(scale);
        double[][] inverse = whole.PointwiseMultiply(scaling).Inverse().PointwiseMultiply(scaling).ToRowArrays();

        HashSet<int> terms = [];
        foreach (IReadOnlyList<Observation> cluster in clusters)
        {
            // A cluster that fixes an estimate alone has a leverage of 1 or more. Few have, so this saves most work.
            if (cluster.Sum(each => LeverageOf(each, coefficients, inverse)) < 0.99)
            {
                continue;
            }

            Matrix<double> others = (whole - InformationOf(cluster)).PointwiseMultiply(scaling);
            terms.UnionWith(TermsWithoutInformation(others));
        }

        return terms;

        Matrix<double> InformationOf(IEnumerable<Observation> some) =>
            LogisticRegression.Derivatives(some, coefficients).Information;
    }

    /// <summary>How many of the estimates some trials account for. Over all trials it sums to their number.</summary>
    private static double LeverageOf(Observation each, double[] coefficients, double[][] inverseInformation)
    {
        double varianceOfLogOdds = 0;
        for (int term = 0; term < coefficients.Length; term++)
        {
            if (each.Terms[term] != 0)
            {
                varianceOfLogOdds += each.Terms[term] * Observation.Dot(each.Terms, inverseInformation[term]);
            }
        }

        double p = SpecialFunctions.Logistic(Observation.Dot(each.Terms, coefficients));
        return each.Trials * p * (1 - p) * varianceOfLogOdds;
    }

    /// <summary>The terms that have a part in any direction along which the likelihood is flat.</summary>
    private static IEnumerable<int> TermsWithoutInformation(Matrix<double> information)
    {
        var axes = information.Evd(Symmetricity.Symmetric);
        IEnumerable<int> all = Enumerable.Range(0, information.RowCount);
        int[] flatAxes = [.. all.Where(axis => axes.D[axis, axis] < Negligible)];
        return all.Where(term => flatAxes.Sum(axis => Math.Pow(axes.EigenVectors[term, axis], 2)) > Negligible);
    }
}
