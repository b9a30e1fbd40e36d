using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using BetaDistribution = MathNet.Numerics.Distributions.Beta;
using NormalDistribution = MathNet.Numerics.Distributions.Normal;
using TriangularDistribution = MathNet.Numerics.Distributions.Triangular;

namespace BtbScheduler.Epidemiology.Distributions;

/// <summary>What is believed about a probability: one value, or a distribution within 0 to 1.</summary>
public sealed class UncertainProbability
{
    private readonly string description;
    private readonly Func<Random, double> sample;
    private readonly Func<int, double> meanPower;

    private UncertainProbability(string description, Func<Random, double> sample, Func<int, double> meanPower)
    {
        this.description = description;
        this.sample = sample;
        this.meanPower = meanPower;
    }

    public double Mean => MeanPower(1);

    public static UncertainProbability Exactly(double value)
    {
        var probability = new Probability(value);
        return new($"{probability}", _ => value, n => Math.Pow(value, n));
    }

    public static UncertainProbability Beta(double a, double b)
    {
        Require(a > 0 && b > 0 && double.IsFinite(a + b), "beta(a, b) needs both shapes above 0");

        // Beta(2, b), the usual prevalence, has a closed form that is several times quicker than the general sampler.
        Func<Random, double> sample = a == 2
            ? random => 1 - Math.Exp((Math.Log(1 - random.NextDouble()) / (b + 1)) + (Math.Log(1 - random.NextDouble()) / b))
            : random => BetaDistribution.Sample(random, a, b);
        return new($"beta({a}, {b})", sample, n => Math.Exp(SpecialFunctions.BetaLn(a + n, b) - SpecialFunctions.BetaLn(a, b)));
    }

    public static UncertainProbability Pert(double min, double mode, double max)
    {
        RequireOrdered("pert(min, mode, max)", min, mode, max);
        var shape = new BetaScaled(1 + (4 * (mode - min) / (max - min)), 1 + (4 * (max - mode) / (max - min)), min, max - min);
        return Bounded(
            $"pert({min}, {mode}, {max})",
            min,
            max,
            random => BetaScaled.Sample(random, shape.A, shape.B, min, max - min),
            shape.CumulativeDistribution);
    }

    public static UncertainProbability Triangular(double min, double mode, double max)
    {
        RequireOrdered("triangular(min, mode, max)", min, mode, max);
        return Bounded(
            $"triangular({min}, {mode}, {max})",
            min,
            max,
            random => TriangularDistribution.Sample(random, min, max, mode),
            x => TriangularDistribution.CDF(min, max, mode, x));
    }

    public static UncertainProbability Uniform(double min, double max)
    {
        RequireOrdered("uniform(min, max)", min, min, max);
        return Bounded(
            $"uniform({min}, {max})", min, max, random => ContinuousUniform.Sample(random, min, max), x => (x - min) / (max - min));
    }

    /// <summary>A normal distribution truncated to 0 to 1.</summary>
    public static UncertainProbability Normal(double mean, double deviation)
    {
        Require(
            mean is >= 0 and <= 1 && deviation is > 0 and <= 1, "normal(mean, sd) needs a mean from 0 to 1 and an sd above 0, up to 1");

        // Beyond eight deviations lies less than a double can tell from nothing.
        double min = Math.Max(0, mean - (8 * deviation));
        double max = Math.Min(1, mean + (8 * deviation));
        double below = NormalDistribution.CDF(mean, deviation, min);
        double within = NormalDistribution.CDF(mean, deviation, max) - below;
        return Bounded(
            $"normal({mean}, {deviation})",
            min,
            max,
            random => NormalDistribution.InvCDF(mean, deviation, below + (within * random.NextDouble())),
            x => (NormalDistribution.CDF(mean, deviation, x) - below) / within);
    }

    public double Sample(Random random) => sample(random);

    /// <summary>E[X^n]: the chance that an event of this probability happens <paramref name="n"/> times running.</summary>
    public double MeanPower(int n)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(n);
        return n == 0 ? 1 : Math.Clamp(meanPower(n), 0, 1);
    }

    public override string ToString() => description;

    // E[X^n] is the integral of P(X^n > t), which stays between 0 and 1 however large n is.
    private static UncertainProbability Bounded(
        string description, double min, double max, Func<Random, double> sample, Func<double, double> cumulative) =>
        new(
            description,
            random => Math.Clamp(sample(random), min, max),
            n => Math.Pow(min, n) + Integrate.OnClosedInterval(
                t => 1 - cumulative(Math.Clamp(Math.Pow(t, 1.0 / n), min, max)), Math.Pow(min, n), Math.Pow(max, n), 1e-10));

    private static void RequireOrdered(string form, double min, double mode, double max) =>
        Require(0 <= min && min <= mode && mode <= max && max <= 1 && min < max, $"{form} needs values that rise, within 0 to 1");

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }
}
