using MathNet.Numerics.Statistics;

namespace BtbScheduler.Epidemiology;

/// <summary>The mean of a sampled figure, with the 2.5th and 97.5th percentiles of its draws.</summary>
public readonly record struct Estimate(double Mean, double Low, double High)
{
    public static Estimate FromDraws(IEnumerable<double> draws)
    {
        double[] sorted = [.. draws.Order()];
        return new Estimate(
            sorted.Mean(),
            SortedArrayStatistics.QuantileCustom(sorted, 0.025, QuantileDefinition.R7),
            SortedArrayStatistics.QuantileCustom(sorted, 0.975, QuantileDefinition.R7));
    }
}
