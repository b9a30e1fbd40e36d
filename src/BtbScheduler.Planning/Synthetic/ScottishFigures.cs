using BtbScheduler.Epidemiology.Regression;
using static BtbScheduler.Planning.Synthetic.HerdKind;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>The published figures of Bessell et al. 2013, and the least informative population that has them.</summary>
/// <remarks>
/// Nothing here may be tuned to the paper's detections, latent herds or false positives: those are the check.
/// </remarks>
internal static class ScottishFigures
{
    public const int Herds = 11_730;
    public const int Breakdowns = 98;
    public const int BreakdownYears = 6;
    public const int FoundByHerdTest = 36;

    /// <summary>Each figure, and the sum over herds that must give it.</summary>
    private static readonly (double Total, Func<HerdKind, double> Of)[] Totals =
    [
        // Herds, cattle, and cattle slaughtered a year.
        (Herds, _ => 1),
        (1_757_168, herd => herd.Size),
        (506_239, herd => (double)herd.Slaughtered / Years),
        // Herds, from Table 6.
        (991, herd => Count(herd.Imports && herd.SlaughtersUnder(25))),
        (276, herd => Count(herd.Imports && !herd.SlaughtersUnder(25) && herd.SlaughtersUnder(40))),
        (101, herd => Count(herd.Imports && !herd.SlaughtersUnder(40) && herd.SlaughtersUnder(50))),
        (475, herd => Count(herd.Imports && !herd.SlaughtersUnder(50))),
        (6_081, herd => Count(!herd.Imports && herd.SlaughtersUnder(12.5))),
        (1_594, herd => Count(!herd.Imports && !herd.SlaughtersUnder(12.5) && herd.SlaughtersUnder(25))),
        (5_340, herd => Count(herd.Lower2 == 0.25)),
        (1_288, herd => Count(herd.Lower2 == 0.5)),
        (131, herd => Count(herd.Lower2 == 1)),
        // Cattle tested a year, from Table 5.
        (388_812, herd => herd.Size * herd.Improved),
        (317_108, herd => herd.Size * herd.Similar),
        (209_425, herd => herd.Size * herd.Lower1),
        (441_823, herd => herd.Size * herd.Lower2),
    ];

    /// <summary>Table 6's breakdowns in each class of each rule set.</summary>
    public static IReadOnlyList<(int Count, Func<HerdKind, bool> In)> BreakdownsByClass { get; } =
    [
        (26, herd => herd.Improved == 0),
        (52, herd => herd.Improved == 0.25),
        (20, herd => herd.Improved == 0.5),
        (29, herd => herd.Similar == 0),
        (69, herd => herd.Similar > 0),
        (55, herd => herd.Lower1 == 0),
        (43, herd => herd.Lower1 > 0),
        (19, herd => herd.Lower2 == 0),
        (58, herd => herd.Lower2 == 0.25),
        (20, herd => herd.Lower2 == 0.5),
        (1, herd => herd.Lower2 == 1),
    ];

    /// <summary>
    /// Kinds of herd, each with its share of the population. Those of one class stand together, in order of size.
    /// </summary>
    public static IReadOnlyList<(HerdKind Kind, double Share)> Population => field ??= Fit();

    // Before the figures, every size up to 2,000 is as likely as any other, and so is every slaughter fraction up to
    // 200%.
    private static (HerdKind, double)[] Fit()
    {
        (HerdKind Kind, double Prior)[] points =
        [
            .. from size in Bins((0.5, 100.5, 1), (100.5, 298.5, 3), (298.5, 2000, 13))
            from percent in Bins((0, 50, 2.5), (50, 200, 15))
            from imports in (bool[])[false, true]
            let slaughtered = (int)Math.Round(size.Middle * Years * percent.Middle / 100)
            let kind = new HerdKind((int)size.Middle, slaughtered, imports)
            orderby kind.Class, kind.Size
            select (kind, size.Width * percent.Width),
        ];
        double[] shares = MaximumEntropy.Fit(
            Array.ConvertAll(points, point => point.Prior),
            Array.ConvertAll(points, point => Array.ConvertAll(Totals, figure => figure.Of(point.Kind))),
            Array.ConvertAll(Totals, figure => figure.Total / Herds)
        );
        return [.. points.Zip(shares, (point, share) => (point.Kind, share))];
    }

    /// <summary>Cuts each run of values into bins of its width.</summary>
    private static IEnumerable<(double Middle, double Width)> Bins(params (double From, double To, double Width)[] runs)
    {
        foreach ((double from, double to, double width) in runs)
        {
            int bins = (int)((to - from) / width);
            for (int bin = 0; bin < bins; bin++)
            {
                yield return (from + ((bin + 0.5) * width), width);
            }
        }
    }
}
