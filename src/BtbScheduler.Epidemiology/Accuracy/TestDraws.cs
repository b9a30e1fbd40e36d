using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>
/// Equally likely pairs of a test's sensitivity and specificity, and what follows from them (van Dijk 2013).
/// </summary>
public sealed class TestDraws
{
    private const int Count = 4096;

    private readonly (double Se, double Sp)[] draws;

    /// <param name="test">Its sensitivity and specificity are taken as independent.</param>
    /// <param name="random">Pairs them. Give two tests the same one, one after the other.</param>
    public TestDraws(DiagnosticTest test, Random random)
        : this(DrawPairs(test, random)) { }

    private TestDraws(IEnumerable<(double, double)> draws) => this.draws = [.. draws];

    public Estimate Sensitivity => Estimate.FromDraws(draws.Select(draw => draw.Se));

    public Estimate Specificity => Estimate.FromDraws(draws.Select(draw => draw.Sp));

    /// <summary>Positive only if both are. The two are taken to err independently.</summary>
    public TestDraws InSeries(TestDraws other) =>
        new(draws.Zip(other.draws, (a, b) => (a.Se * b.Se, Chances.Either(a.Sp, b.Sp))));

    /// <summary>Positive if either is.</summary>
    public TestDraws InParallel(TestDraws other) =>
        new(draws.Zip(other.draws, (a, b) => (Chances.Either(a.Se, b.Se), a.Sp * b.Sp)));

    /// <summary>The chance that a reactor is infected: 1 less equation 2. Null where there can be no reactor.</summary>
    public Estimate? PositivePredictiveValue(Probability prevalence) =>
        EstimateOf((se, sp) => Share(prevalence * se, (1 - prevalence) * (1 - sp)));

    /// <summary>The chance that an animal which passed is clean: 1 less equation 1. Null where none can pass.</summary>
    public Estimate? NegativePredictiveValue(Probability prevalence) =>
        EstimateOf((se, sp) => Share((1 - prevalence) * sp, prevalence * (1 - se)));

    /// <summary>Equation 3: the prevalence at which this share of the animals that passed would be infected.</summary>
    public Estimate? PrevalenceFromMisses(Probability missed) =>
        EstimateOf((se, sp) => Share(missed * sp, (1 - missed) * (1 - se)));

    /// <summary>Equation 4: the prevalence if every reactor is infected.</summary>
    public Estimate? PrevalenceFromReactors(Probability reacting) => EstimateOf((se, _) => Math.Min(1, reacting / se));

    private static IEnumerable<(double Se, double Sp)> DrawPairs(DiagnosticTest test, Random random)
    {
        double[] sensitivities = test.Sensitivity.Stratified(Count, random);
        double[] specificities = test.Specificity.Stratified(Count, random);
        return sensitivities.Zip(specificities);
    }

    private static double Share(double part, double rest) => part / (part + rest);

    /// <summary>Works a figure out for each pair. Null if it is undefined for all of them.</summary>
    private Estimate? EstimateOf(Func<double, double, double> figure)
    {
        double[] defined = [.. draws.Select(draw => figure(draw.Se, draw.Sp)).Where(double.IsFinite)];
        return defined.Length > 0 ? Estimate.FromDraws(defined) : null;
    }
}
