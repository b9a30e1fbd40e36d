using BtbScheduler.Epidemiology.Regression;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>A yearly risk of introduction that gives Table 6's breakdowns in every class.</summary>
/// <remarks>It is a power of size times a factor for imports, as near as those can come, and then a factor for the class.</remarks>
internal static class ScottishRisk
{
    /// <summary>A regular importer imports in 4 to 7 years of the 7, each as likely.</summary>
    private const double ShareOfYearsImporting = 5.5 / HerdKind.Years;

    private static readonly (HerdKind Like, KeyValuePair<int, double>[] ShareBySize)[] Classes =
    [
        .. ScottishFigures
            .Population.GroupBy(point => point.Kind.Class)
            .Select(alike =>
                (
                    alike.First().Kind,
                    alike.AggregateBy(point => point.Kind.Size, 0.0, (sum, point) => sum + point.Share).ToArray()
                )
            ),
    ];

    /// <summary>The power of size, and the logarithm of the factor for imports.</summary>
    private static readonly double[] Shape = Search.Maximum(shape => LogLikelihood(Rates(shape)), start: [0.5, 1]);

    private static readonly Dictionary<(bool, int, bool, double), double> Scales = Rake(Rates(Shape));

    public static double Of(HerdKind herd, bool imported) =>
        Scales[herd.Class] * Math.Pow(1 + herd.Size, Shape[0]) * (imported ? Math.Exp(Shape[1]) : 1);

    /// <summary>In proportion to each class's breakdowns.</summary>
    private static double[] Rates(double[] shape) =>
        Array.ConvertAll(Classes, each =>
            each.ShareBySize.Sum(size => size.Value * Math.Pow(1 + size.Key, shape[0]))
            * (each.Like.Imports ? 1 + (ShareOfYearsImporting * (Math.Exp(shape[1]) - 1)) : 1)
        );

    // The rule sets' classes overlap, so this is the sum of their four multinomial likelihoods.
    private static double LogLikelihood(double[] rates) =>
        ScottishFigures.BreakdownsByClass.Sum(seen =>
            seen.Count * Math.Log(rates.Where((_, index) => seen.In(Classes[index].Like)).Sum() / rates.Sum())
        );

    private static Dictionary<(bool, int, bool, double), double> Rake(double[] rates)
    {
        // Each rule set's exempt class follows from its others and the total.
        (int Count, Func<HerdKind, bool> In)[] given =
        [
            (ScottishFigures.Breakdowns, _ => true),
            .. ScottishFigures.BreakdownsByClass.Where(seen => !seen.In(HerdKind.Exempt)),
        ];
        double[] shares = MaximumEntropy.Fit(
            rates,
            Array.ConvertAll(Classes, each => Array.ConvertAll(given, seen => seen.In(each.Like) ? 1.0 : 0)),
            Array.ConvertAll(given, seen => (double)seen.Count / ScottishFigures.Breakdowns)
        );
        double perHerdYear =
            (double)ScottishFigures.Breakdowns / ScottishFigures.BreakdownYears / ScottishFigures.Herds;
        return Classes
            .Index()
            .ToDictionary(each => each.Item.Like.Class, each => perHerdYear * shares[each.Index] / rates[each.Index]);
    }
}
