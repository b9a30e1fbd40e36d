using MathNet.Numerics.LinearAlgebra;

namespace BtbScheduler.Epidemiology.Regression;

/// <summary>How much more the counts of events vary about a fit than independent trials would.</summary>
/// <remarks>
/// A single trial is an event or not, so its variance follows from its risk and can show nothing. The trials are
/// therefore summed in cells, such as an area in a year.
/// </remarks>
/// <param name="Ratio">Pearson's statistic over its degrees of freedom. It is about 1 for independent trials.</param>
/// <param name="Cells">How many cells there are.</param>
/// <param name="DegreesOfFreedom">The cells, less their leverage. It need not be a whole number.</param>
public sealed record Dispersion(double Ratio, int Cells, double DegreesOfFreedom)
{
    /// <summary>Just under 1, so that rounding cannot lose a single degree of freedom.</summary>
    private const double FewestDegreesOfFreedom = 0.999;

    /// <param name="fit">The fit to all the trials.</param>
    /// <param name="cells">The trials of each cell.</param>
    /// <returns>Null where the fit leaves the cells less than one degree of freedom.</returns>
    public static Dispersion? Of(LogisticRegression fit, IReadOnlyList<IReadOnlyList<Observation>> cells)
    {
        var leverage = new CellLeverage(fit, cells.SelectMany(cell => cell));
        double pearson = 0;
        double degreesOfFreedom = 0;
        foreach (IReadOnlyList<Observation> cell in cells)
        {
            double residual = cell.Sum(each => each.Events - (each.Trials * RiskOf(each, fit)));
            double variance = cell.Sum(each => VarianceOf(each, fit));
            if (variance > 0)
            {
                pearson += residual * residual / variance;
                degreesOfFreedom += 1 - (leverage.VarianceOfExpected(cell) / variance);
            }
        }

        return degreesOfFreedom < FewestDegreesOfFreedom
            ? null
            : new Dispersion(pearson / degreesOfFreedom, cells.Count, degreesOfFreedom);
    }

    private static double RiskOf(Observation each, LogisticRegression fit) => fit.Predict(each.Terms, each.Group).Value;

    private static double VarianceOf(Observation each, LogisticRegression fit)
    {
        double risk = RiskOf(each, fit);
        return each.Trials * risk * (1 - risk);
    }

    /// <summary>Works out how much of a cell's variance the fit follows, and so takes out of its residual.</summary>
    /// <remarks>
    /// A term that is the same throughout each cell takes one degree of freedom from the cells, as in the textbook
    /// formula. One that varies within them, such as a herd's size, takes less. So does a random intercept, which is
    /// shrunk towards 0.
    /// </remarks>
    private sealed class CellLeverage
    {
        private readonly LogisticRegression fit;
        private readonly Dictionary<int, GroupWeights> groups = [];
        private readonly Matrix<double> covariance;

        public CellLeverage(LogisticRegression fit, IEnumerable<Observation> all)
        {
            this.fit = fit;
            double varianceBetweenGroups = Math.Pow(fit.Groups?.Deviation ?? 0, 2);
            Matrix<double> information = CreateMatrix.Dense<double>(fit.Coefficients.Count, fit.Coefficients.Count);
            foreach (IGrouping<int, Observation> group in all.GroupBy(each => each.Group))
            {
                double variance = group.Sum(each => VarianceOf(each, fit));
                double interceptVariance = varianceBetweenGroups / (1 + (varianceBetweenGroups * variance));
                Vector<double> terms = WeightedTerms(group);
                groups[group.Key] = new GroupWeights(interceptVariance, terms);

                // What a group's own intercept can explain tells nothing of the coefficients.
                information += InformationOf(group) - (interceptVariance * terms.OuterProduct(terms));
            }

            covariance = information.Inverse();
        }

        /// <summary>The variance of the events that the fit expects in a cell.</summary>
        public double VarianceOfExpected(IReadOnlyList<Observation> cell)
        {
            double throughIntercepts = 0;
            Vector<double> slopes = WeightedTerms(cell);
            foreach (IGrouping<int, Observation> part in cell.GroupBy(each => each.Group))
            {
                GroupWeights group = groups[part.Key];
                double variance = part.Sum(each => VarianceOf(each, fit));
                throughIntercepts += variance * variance * group.InterceptVariance;
                slopes -= variance * group.InterceptVariance * group.Terms;
            }

            return throughIntercepts + slopes.DotProduct(covariance * slopes);
        }

        /// <summary>Sums each term over some trials, weighted by their variances.</summary>
        private Vector<double> WeightedTerms(IEnumerable<Observation> some)
        {
            double[] sums = new double[fit.Coefficients.Count];
            foreach (Observation each in some)
            {
                double variance = VarianceOf(each, fit);
                for (int term = 0; term < sums.Length; term++)
                {
                    sums[term] += variance * each.Terms[term];
                }
            }

            return CreateVector.Dense(sums);
        }

        /// <summary>Sums the product of each pair of terms over some trials, weighted by their variances.</summary>
        private Matrix<double> InformationOf(IEnumerable<Observation> some)
        {
            int count = fit.Coefficients.Count;
            double[,] sums = new double[count, count];
            foreach (Observation each in some)
            {
                double variance = VarianceOf(each, fit);
                for (int row = 0; row < count; row++)
                {
                    if (each.Terms[row] == 0)
                    {
                        continue;
                    }

                    for (int column = 0; column < count; column++)
                    {
                        sums[row, column] += variance * each.Terms[row] * each.Terms[column];
                    }
                }
            }

            return CreateMatrix.DenseOfArray(sums);
        }
    }

    /// <param name="InterceptVariance">How uncertain the group's intercept is, given its trials.</param>
    /// <param name="Terms">Each term, summed over its trials and weighted by their variances.</param>
    private sealed record GroupWeights(double InterceptVariance, Vector<double> Terms);
}
