using System.Collections.Concurrent;
using BtbScheduler.Epidemiology.Abattoirs;
using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics.Statistics;

namespace BtbScheduler.Planning.Abattoirs;

/// <summary>How well slaughter reveals infected herds, given how many animals each sends.</summary>
/// <param name="inspection">As it is today.</param>
/// <param name="slaughtered">For each herd.</param>
/// <param name="found">The herds that it revealed; null if that is not known.</param>
public sealed class AbattoirStudy(AbattoirInspection inspection, IReadOnlyList<long> slaughtered, long? found)
{
    /// <summary>The paper leaves out herds that sent fewer, whose one lesion would be a large share.</summary>
    private const int FewestInspected = 20;

    private const int FewestHerds = 10;

    private readonly ConcurrentDictionary<(double Fold, long Animals), double> sensitivities = new();

    public AbattoirInspection Inspection => inspection;

    public IReadOnlyList<long> Slaughtered => slaughtered;

    /// <summary>
    /// Leaves out the herds that sent over two standard deviations above the mean, which the paper takes for dealers
    /// and feedlots.
    /// </summary>
    public static HerdInspections[] Trimmed(HerdInspections[] herds)
    {
        (double mean, double deviation) = herds.Select(herd => (double)herd.Slaughtered).MeanStandardDeviation();
        double most = mean + (2 * deviation);

        // A single herd has no deviation, and is kept.
        return Array.FindAll(herds, herd => double.IsNaN(most) || herd.Slaughtered <= most);
    }

    /// <summary>
    /// Fits the prevalence within herds that had a lesion, as the paper does. With too few, it warns and gives the
    /// paper's own result.
    /// </summary>
    /// <returns>The prevalence, and how many herds it was fitted to.</returns>
    public static (UncertainProbability Prevalence, int Herds) FitPrevalence(
        IEnumerable<HerdInspections> herds,
        double sensitivity,
        Action<string> warn
    )
    {
        double[] prevalences =
        [
            .. herds
                .Where(herd => herd is { Positive: > 0, Inspected: >= FewestInspected })
                .Select(herd => herd.Positive / (herd.Inspected * sensitivity)),
        ];
        double[] values = Array.FindAll(prevalences, prevalence => prevalence < 1);
        int impossible = prevalences.Length - values.Length;
        if (impossible > 0)
        {
            warn(
                $"the fit leaves out {Wording.Count(impossible, "herd")} with more lesions than a sensitivity of "
                    + $"{sensitivity:0.#%} allows."
            );
        }

        if (values.Length >= FewestHerds && BetaFit.ToValues(values) is { } fitted)
        {
            return (fitted, values.Length);
        }

        warn(
            $"a fit needs {FewestHerds} herds, not all alike, with a lesion among {FewestInspected} or more animals, "
                + $"and there are {values.Length}. Ireland's within-herd prevalence is used. "
                + "Cover more years, or give --prevalence."
        );
        return (AbattoirInspection.IrishPrevalence, 0);
    }

    /// <summary>
    /// The chance of finding an infected herd that sends so many animals, if inspection is some times less sensitive.
    /// </summary>
    public double HerdSensitivity(long animals, double fold) =>
        sensitivities.GetOrAdd((fold, animals), _ => inspection.Reduced(fold).HerdSensitivity(animals));

    /// <summary>Works out what would be found and missed if inspection were some times less sensitive.</summary>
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
