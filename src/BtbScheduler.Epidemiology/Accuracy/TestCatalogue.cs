using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Epidemiology.Accuracy;

/// <summary>Published figures for the skin and gamma-interferon tests.</summary>
/// <remarks>They differ widely, above all in specificity.</remarks>
public static class TestCatalogue
{
    // van Dijk draws from normal distributions, which can pass 100%. These have the same means and deviations.
    public static DiagnosticTest SkinInLiterature { get; } =
        new(BetaFit.ToMoments(0.8188, 0.1165), UncertainProbability.Triangular(0.94, 1, 1));

    public static DiagnosticTest GammaInLiterature { get; } =
        new(BetaFit.ToMoments(0.8748, 0.0740), BetaFit.ToMoments(0.9370, 0.0369));

    public static IReadOnlyDictionary<string, DiagnosticTest> ByName { get; } =
        new OrderedDictionary<string, DiagnosticTest>
        {
            ["sicct"] = DiagnosticTest.Sicct,
            ["gamma"] = DiagnosticTest.Gamma,
            ["sicct-literature"] = SkinInLiterature,
            ["gamma-literature"] = GammaInLiterature,
            ["sicct-defra"] = SkinInLiterature with { Specificity = UncertainProbability.Exactly(0.999) },
            ["gamma-defra"] = GammaInLiterature with { Specificity = UncertainProbability.Exactly(0.967) },
            ["sicct-standard"] = DiagnosticTest.SicctStandard,
            ["sicct-severe"] = DiagnosticTest.SicctSevere,
        };

    /// <summary>The specificity of a named test as it was measured in Great Britain (Goodchild et al. 2015).</summary>
    /// <returns>Null for gamma-interferon, which that study did not measure.</returns>
    public static UncertainProbability? MeasuredSpecificity(string name) =>
        name switch
        {
            "sicct-severe" => DiagnosticTest.SicctSevere.Specificity,
            _ when name.StartsWith("sicct", StringComparison.Ordinal) => DiagnosticTest.SicctStandard.Specificity,
            _ => null,
        };
}
