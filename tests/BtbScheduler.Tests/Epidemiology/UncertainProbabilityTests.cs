using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Tests.Epidemiology;

public class UncertainProbabilityTests
{
    // R 4.2.2: 1 - beta(a + n, b) / beta(a, b).
    [Fact]
    public void FalsePositiveChance_AveragesOverTheSpecificity()
    {
        Assert.Equal(0.0262193040057, DiagnosticTest.Sicct.FalsePositiveChance(150), 1e-11);
        Assert.Equal(0.4811812972574, DiagnosticTest.Gamma.FalsePositiveChance(20), 1e-11);
    }

    // R 4.2.2: integrate(x^50 * density). The uniform's is (1 - 0.9^51) / (51 * 0.1).
    [Fact]
    public void MeanPower_MatchesIntegration()
    {
        Assert.Equal(0.398842043825, UncertainProbability.Pert(0.9, 0.99, 1).MeanPower(50), 1e-7);
        Assert.Equal(0.257626118142, UncertainProbability.Triangular(0.9, 0.99, 1).MeanPower(50), 1e-7);
        Assert.Equal(0.562710902457, UncertainProbability.Normal(0.99, 0.01).MeanPower(50), 1e-7);
        Assert.Equal((1 - Math.Pow(0.9, 51)) / 5.1, UncertainProbability.Uniform(0.9, 1).MeanPower(50), 1e-7);
    }

    [Fact]
    public void MeanPower_HugeHerd_IsTinyAndNotNaN() =>
        Assert.Equal(0, UncertainProbability.Uniform(0.5, 0.9).MeanPower(100_000), 1e-12);

    // Textbook moments. A symmetric PERT is Beta(3, 3), which has variance 1/28.
    [Fact]
    public void Sample_HasTheMeanAndVariance()
    {
        Check(UncertainProbability.Beta(2, 90), 2.0 / 92, 2.0 * 90 / (92 * 92 * 93));
        Check(UncertainProbability.Beta(6, 3), 2.0 / 3, 18.0 / 810);
        Check(UncertainProbability.Pert(0, 0.5, 1), 0.5, 1.0 / 28);
        Check(UncertainProbability.Triangular(0, 0, 1), 1.0 / 3, 1.0 / 18);
        Check(UncertainProbability.Uniform(0.2, 0.8), 0.5, 0.03);
        Check(UncertainProbability.Normal(0, 0.1), 0.1 * Math.Sqrt(2 / Math.PI), 0.01 * (1 - (2 / Math.PI)));

        static void Check(UncertainProbability distribution, double mean, double variance)
        {
            var random = new Random(1);
            double[] draws = [.. Enumerable.Range(0, 100_000).Select(_ => distribution.Sample(random))];
            Assert.InRange(draws.Min(), 0, 1);
            Assert.InRange(draws.Max(), 0, 1);
            Assert.Equal(mean, distribution.Mean, 1e-7);
            Assert.Equal(mean, draws.Average(), 4 * Math.Sqrt(variance / draws.Length));
            Assert.Equal(variance, draws.Average(draw => Math.Pow(draw - mean, 2)), 0.03 * variance);
        }
    }
}
