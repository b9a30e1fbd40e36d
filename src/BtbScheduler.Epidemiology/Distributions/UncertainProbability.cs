using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using NormalDistribution = MathNet.Numerics.Distributions.Normal;
using TriangularDistribution = MathNet.Numerics.Distributions.Triangular;

namespace BtbScheduler.Epidemiology.Distributions;

/// <summary>What is believed about a probability: one value, or a distribution within 0 to 1.</summary>
public sealed class UncertainProbability
{
    /// <summary>Enough that a mean over them is right to about 1 part in 10,000.</summary>
    private const int SliceCount = 1024;

    private readonly string description;
    private readonly Func<double, double> quantile;
    private readonly Func<int, double> meanPower;

    private UncertainProbability(string description, Func<double, double> quantile, Func<int, double> meanPower)
    {
        this.description = description;
        this.quantile = quantile;
        this.meanPower = meanPower;
    }

    public double Mean => MeanPower(1);

    /// <summary>The medians of equally likely slices, in order.</summary>
    /// <remarks>Looking one up is far quicker than drawing a value.</remarks>
    internal double[] Slices =>
        field ??= [.. Enumerable.Range(0, SliceCount).Select(slice => quantile((slice + 0.5) / SliceCount))];

    /// <summary>Null unless it is a Beta, for which several means have a closed form.</summary>
    internal (double A, double B)? Shapes { get; private init; }

    public static UncertainProbability Exactly(double value)
    {
        var probability = new Probability(value);
        return new($"{probability}", _ => value, n => Math.Pow(value, n));
    }

    public static UncertainProbability Beta(double a, double b)
    {
        Require(a > 0 && b > 0 && double.IsFinite(a + b), "beta(a, b) needs both shapes above 0");
        return new(
            $"beta({a}, {b})",
            p => BetaQuantile(a, b, p),
            n => Math.Exp(SpecialFunctions.BetaLn(a + n, b) - SpecialFunctions.BetaLn(a, b))
        )
        {
            Shapes = (a, b),
        };
    }

    public static UncertainProbability Pert(double min, double mode, double max)
    {
        RequireOrdered("pert(min, mode, max)", min, mode, max);
        var shape = new BetaScaled(
            1 + (4 * (mode - min) / (max - min)),
            1 + (4 * (max - mode) / (max - min)),
            min,
            max - min
        );
        return Bounded(
            $"pert({min}, {mode}, {max})",
            min,
            max,
            p => min + ((max - min) * BetaQuantile(shape.A, shape.B, p)),
            shape.CumulativeDistribution
        );
    }

    public static UncertainProbability Triangular(double min, double mode, double max)
    {
        RequireOrdered("triangular(min, mode, max)", min, mode, max);
        return Bounded(
            $"triangular({min}, {mode}, {max})",
            min,
            max,
            p => TriangularDistribution.InvCDF(min, max, mode, p),
            x => TriangularDistribution.CDF(min, max, mode, x)
        );
    }

    public static UncertainProbability Uniform(double min, double max)
    {
        RequireOrdered("uniform(min, max)", min, min, max);
        return Bounded($"uniform({min}, {max})", min, max, p => min + (p * (max - min)), x => (x - min) / (max - min));
    }

    /// <summary>A normal distribution truncated to 0 to 1.</summary>
    public static UncertainProbability Normal(double mean, double deviation)
    {
        Require(
            mean is >= 0 and <= 1 && deviation is > 0 and <= 1,
            "normal(mean, sd) needs a mean from 0 to 1 and an sd above 0, up to 1"
        );

        // Beyond eight deviations lies less than a double can tell from nothing.
        double min = Math.Max(0, mean - (8 * deviation));
        double max = Math.Min(1, mean + (8 * deviation));
        double below = NormalDistribution.CDF(mean, deviation, min);
        double within = NormalDistribution.CDF(mean, deviation, max) - below;
        return Bounded(
            $"normal({mean}, {deviation})",
            min,
            max,
            p => NormalDistribution.InvCDF(mean, deviation, below + (within * p)),
            x => (NormalDistribution.CDF(mean, deviation, x) - below) / within
        );
    }

    /// <summary>The same belief multiplied by a factor, and held at 1.</summary>
    public UncertainProbability Times(double factor)
    {
        Require(factor >= 0 && double.IsFinite(factor), "a probability can only be multiplied by a number from 0 up");
        return new($"{factor} × {description}", p => Math.Min(1, factor * quantile(p)), ScaledMeanPower);

        double ScaledMeanPower(int n)
        {
            if (factor <= 1)
            {
                return Math.Pow(factor, n) * meanPower(n);
            }

            return Slices.Average(slice => Math.Pow(Math.Min(1, factor * slice), n));
        }
    }

    public double Sample(Random random) => quantile(random.NextDouble());

    /// <summary>
    /// E[X^n]: the chance that an event of this probability happens <paramref name="n"/> times running.
    /// </summary>
    public double MeanPower(int n)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(n);
        return n == 0 ? 1 : Math.Clamp(meanPower(n), 0, 1);
    }

    public override string ToString() => description;

    internal double Quantile(double share) => quantile(share);

    /// <summary>The mean of a figure that depends on this probability.</summary>
    internal double MeanOf(Func<double, double> figure) =>
        Slices[0] == Slices[^1] ? figure(Slices[0]) : Slices.Average(figure);

    /// <summary>One value from each of so many equally likely strata, shuffled.</summary>
    internal double[] Stratified(int count, Random random)
    {
        double[] values = new double[count];
        for (int stratum = 0; stratum < count; stratum++)
        {
            double share = (stratum + random.NextDouble()) / count;
            int slice = Math.Min(SliceCount - 1, (int)(share * SliceCount));
            values[stratum] = Slices[slice];
        }

        random.Shuffle(values);
        return values;
    }

    private static double BetaQuantile(double a, double b, double p)
    {
        double Excess(double x) => SpecialFunctions.BetaRegularized(a, b, x) - p;
        if (Brent.TryFindRoot(Excess, 0, 1, accuracy: 1e-10, maxIterations: 60, out double root))
        {
            return Math.Clamp(root, 0, 1);
        }

        // The root lies too close to 0 or 1 for Brent's method, as for the skin test's specificity, so bisect.
        double low = 0;
        double high = 1;
        for (int halvings = 0; halvings < 50; halvings++)
        {
            double middle = (low + high) / 2;
            if (Excess(middle) < 0)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return high;
    }

    private static UncertainProbability Bounded(
        string description,
        double min,
        double max,
        Func<double, double> quantile,
        Func<double, double> cumulative
    )
    {
        return new(description, p => Math.Clamp(quantile(p), min, max), IntegrateMeanPower);

        // E[X^n] is the integral of P(X^n > t), which stays between 0 and 1 however large n is.
        double IntegrateMeanPower(int n)
        {
            double least = Math.Pow(min, n);
            double most = Math.Pow(max, n);
            return least + Integrate.OnClosedInterval(ChanceAbove, least, most, targetAbsoluteError: 1e-10);

            double ChanceAbove(double t) => 1 - cumulative(Math.Clamp(Math.Pow(t, 1.0 / n), min, max));
        }
    }

    private static void RequireOrdered(string form, double min, double mode, double max) =>
        Require(
            0 <= min && min <= mode && mode <= max && max <= 1 && min < max,
            $"{form} needs values that rise, within 0 to 1"
        );

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }
}
