using System.Collections.Concurrent;
using BtbScheduler.Epidemiology.Abattoirs;
using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics.Statistics;

namespace BtbScheduler.Planning.Abattoirs;

/// <summary>One row of Table 4 of Willeberg et al. 2018. The counts are null where no herd is known to have been found.</summary>
/// <param name="Fold">How many times less sensitive inspection is.</param>
/// <param name="Sensitivity">For one infected animal.</param>
/// <param name="Mean">Of the herds' sensitivities.</param>
/// <param name="Median">Of the same.</param>
/// <param name="Infected">The herds found today, over today's mean sensitivity.</param>
/// <param name="FoundToday">The herds found with no reduction.</param>
public sealed record InspectionScenario(
    double Fold,
    double Sensitivity,
    double Mean,
    double Median,
    double? Infected,
    double? FoundToday
)
{
    public double? Found => Fold == 1 ? FoundToday : Infected * Mean;

    public double? Missed => Infected - Found;

    /// <summary>Beyond those that are missed today.</summary>
    public double? FurtherMissed => FoundToday - Found;
}

/// <summary>How well slaughter reveals infected herds, given how many animals each sends.</summary>
/// <param name="inspection">As it is today.</param>
/// <param name="slaughtered">For each herd.</param>
/// <param name="found">The herds that it revealed; null if that is not known.</param>
public sealed class AbattoirStudy(AbattoirInspection inspection, IReadOnlyList<long> slaughtered, long? found)
{
    /// <summary>The paper leaves out herds that sent fewer, whose one lesion would be a large share.</summary>
    private const int FewestInspected = 20;

    private const int FewestHerds = 10;

    private readonly ConcurrentDictionary<(double, long), double> known = new();

    public AbattoirInspection Inspection => inspection;

    public IReadOnlyList<long> Slaughtered => slaughtered;

    /// <summary>Without those over two standard deviations above the mean, which the paper takes for dealers and feedlots.</summary>
    public static HerdInspections[] Trimmed(HerdInspections[] herds)
    {
        (double mean, double deviation) = herds.Select(herd => (double)herd.Slaughtered).MeanStandardDeviation();
        return Array.FindAll(herds, herd => !(herd.Slaughtered > mean + (2 * deviation)));
    }

    /// <summary>The paper's fit to herds with a lesion; or else its own result, with a warning.</summary>
    /// <returns>Also how many herds it was fitted to.</returns>
    public static (UncertainProbability Prevalence, int Herds) FitPrevalence(
        IEnumerable<HerdInspections> herds,
        double sensitivity,
        Action<string> warn
    )
    {
        ILookup<bool, double> possible = herds
            .Where(herd => herd is { Positive: > 0, Inspected: >= FewestInspected })
            .Select(herd => herd.Positive / (herd.Inspected * sensitivity))
            .ToLookup(prevalence => prevalence < 1);
        if (possible[false].Any())
        {
            warn(
                $"the fit leaves out {Wording.Count(possible[false].Count(), "herd")} with more lesions than a sensitivity of "
                    + $"{sensitivity:0.#%} allows."
            );
        }

        double[] values = [.. possible[true]];
        if (values.Length >= FewestHerds && BetaFit.ToValues(values) is { } fitted)
        {
            return (fitted, values.Length);
        }

        warn(
            $"a fit needs {FewestHerds} herds, not all alike, with a lesion among {FewestInspected} or more animals, and there "
                + $"are {values.Length}. Ireland's within-herd prevalence is used. Cover more years, or give --prevalence."
        );
        return (AbattoirInspection.IrishPrevalence, 0);
    }

    public double HerdSensitivity(long animals, double fold) =>
        known.GetOrAdd((fold, animals), _ => inspection.Reduced(fold).HerdSensitivity(animals));

    public InspectionScenario Under(double fold)
    {
        double[] each = [.. slaughtered.Select(animals => HerdSensitivity(animals, fold))];
        double today = slaughtered.Average(animals => HerdSensitivity(animals, 1));
        return new InspectionScenario(
            fold,
            inspection.Sensitivity / fold,
            each.Average(),
            each.Median(),
            today > 0 ? found / today : null,
            found
        );
    }
}
