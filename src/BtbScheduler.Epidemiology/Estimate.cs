using MathNet.Numerics.Statistics;

namespace BtbScheduler.Epidemiology;

/// <summary>A figure and its limits.</summary>
/// <remarks>For a sampled figure, these are the mean and the 2.5th and 97.5th percentiles.</remarks>
public readonly record struct Estimate(double Mean, double Low, double High)
{
    public static Estimate Exactly(double value) => new(value, value, value);

    public static Estimate FromDraws(IEnumerable<double> draws)
    {
        double[] sorted = [.. draws];
        Array.Sort(sorted);
        return new Estimate(
            sorted.Mean(),
            SortedArrayStatistics.QuantileCustom(sorted, 0.025, QuantileDefinition.R7),
            SortedArrayStatistics.QuantileCustom(sorted, 0.975, QuantileDefinition.R7)
        );
    }
}
