using BtbScheduler.Epidemiology.Regression;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>A yearly risk of introduction that gives Table 6's breakdowns in every class.</summary>
/// <remarks>
/// It is a power of size times a factor for imports, as near as those can come, and then a factor for the class.
/// </remarks>
internal sealed class ScottishRisk
{
    /// <summary>A regular importer imports in 4 to 7 years of the 7, each as likely.</summary>
    private const double ShareOfYearsImporting = 5.5 / HerdKind.Years;

    private const double BreakdownsPerHerdYear =
        (double)ScottishFigures.Breakdowns / ScottishFigures.BreakdownYears / ScottishFigures.Herds;

    private static readonly ClassSizes[] Classes =
    [
        .. ScottishFigures.Population.GroupBy(point => point.Kind.Class).Select(SizesOf),
    ];

    private readonly RiskShape shape;
    private readonly Dictionary<HerdClass, double> classFactors;

    private ScottishRisk(RiskShape shape, Dictionary<HerdClass, double> classFactors)
    {
        this.shape = shape;
        this.classFactors = classFactors;
    }

    /// <summary>The likeliest shape, scaled so that every class has its published breakdowns.</summary>
    public static ScottishRisk Fitted { get; } = FitToEveryClass();

    /// <summary>A risk of a stated shape, scaled only to the published total. What is null is as fitted.</summary>
    /// <remarks>The paper's own risk came from a regression, and need not have matched each class.</remarks>
    public static ScottishRisk OfShape(double? powerOfSize, double? importFactor)
    {
        var stated = new RiskShape(powerOfSize ?? Fitted.shape.PowerOfSize, importFactor ?? Fitted.shape.ImportFactor);
        double factor = BreakdownsPerHerdYear / Rates(stated).Sum();
        return new ScottishRisk(stated, Classes.ToDictionary(each => each.Example.Class, _ => factor));
    }

    /// <summary>Gives a herd's risk in a year with or without a high-risk import.</summary>
    public double Of(HerdKind herd, bool imported) =>
        classFactors[herd.Class] * Math.Pow(1 + herd.Size, shape.PowerOfSize) * (imported ? shape.ImportFactor : 1);

    private static ScottishRisk FitToEveryClass()
    {
        RiskShape likeliest = FitShape();
        return new ScottishRisk(likeliest, FitClassFactors(Rates(likeliest)));
    }

    private static ClassSizes SizesOf(IEnumerable<(HerdKind Kind, double Share)> alike) =>
        new(
            alike.First().Kind,
            [.. alike.AggregateBy(point => point.Kind.Size, 0.0, (sum, point) => sum + point.Share)]
        );

    /// <summary>Finds the shape under which the published breakdowns are likeliest.</summary>
    private static RiskShape FitShape()
    {
        double[] best = Search.Maximum(point => LogLikelihood(Rates(ShapeAt(point))), start: [0.5, 1]);
        return ShapeAt(best);

        // The search is over the logarithm of the factor, which keeps the factor positive.
        static RiskShape ShapeAt(double[] point) => new(PowerOfSize: point[0], ImportFactor: Math.Exp(point[1]));
    }

    /// <summary>Gives each class a number in proportion to the breakdowns that it would have under a shape.</summary>
    private static double[] Rates(RiskShape shape)
    {
        double factorOfImporter = 1 + (ShareOfYearsImporting * (shape.ImportFactor - 1));
        return Array.ConvertAll(Classes, each =>
        {
            double bySize = each.ShareBySize.Sum(size => size.Value * Math.Pow(1 + size.Key, shape.PowerOfSize));
            return each.Example.Imports ? bySize * factorOfImporter : bySize;
        });
    }

    // The rule sets' classes overlap, so this is the sum of their four multinomial likelihoods.
    private static double LogLikelihood(double[] rates)
    {
        double total = rates.Sum();
        return ScottishFigures.BreakdownsByClass.Sum(seen =>
        {
            double inClass = rates.Where((_, index) => seen.In(Classes[index].Example)).Sum();
            return seen.Count * Math.Log(inClass / total);
        });
    }

    /// <summary>
    /// Scales each class's rate, as little as will do, so that every published count of breakdowns is met.
    /// </summary>
    private static Dictionary<HerdClass, double> FitClassFactors(double[] rates)
    {
        // Each rule set's exempt class follows from its others and the total.
        (int Count, Func<HerdKind, bool> In)[] given =
        [
            (ScottishFigures.Breakdowns, _ => true),
            .. ScottishFigures.BreakdownsByClass.Where(seen => !seen.In(HerdKind.Exempt)),
        ];
        double[] shares = MaximumEntropy.Fit(
            rates,
            Array.ConvertAll(Classes, each => Array.ConvertAll(given, seen => seen.In(each.Example) ? 1.0 : 0)),
            Array.ConvertAll(given, seen => (double)seen.Count / ScottishFigures.Breakdowns)
        );
        return Classes
            .Index()
            .ToDictionary(
                each => each.Item.Example.Class,
                each => BreakdownsPerHerdYear * shares[each.Index] / rates[each.Index]
            );
    }

    /// <summary>One herd of a class, and the share of all herds that are in that class with each size.</summary>
    private sealed record ClassSizes(HerdKind Example, KeyValuePair<int, double>[] ShareBySize);

    /// <summary>How the risk grows with a herd's size, and in a year with a high-risk import.</summary>
    private sealed record RiskShape(double PowerOfSize, double ImportFactor);
}
