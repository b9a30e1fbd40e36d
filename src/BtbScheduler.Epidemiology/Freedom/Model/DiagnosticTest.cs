using BtbScheduler.Epidemiology.Distributions;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>How well a test does on one animal.</summary>
public sealed record DiagnosticTest(UncertainProbability Sensitivity, UncertainProbability Specificity)
{
    /// <summary>The comparative skin test (Bessell et al. 2013, Table 3).</summary>
    public static DiagnosticTest Sicct { get; } =
        new(UncertainProbability.Beta(6.66, 6.37), UncertainProbability.Beta(1.19, 0.005));

    /// <summary>The skin test at standard interpretation, with the specificity measured in Great Britain.</summary>
    /// <remarks>
    /// The source is Goodchild et al. 2015, Vet Rec 177:258. It measured no sensitivity, so that of
    /// <see cref="Sicct"/> is kept.
    /// </remarks>
    public static DiagnosticTest SicctStandard { get; } =
        Sicct with
        {
            Specificity = UncertainProbability.Exactly(0.9998),
        };

    /// <summary>As <see cref="SicctStandard"/>, at severe interpretation.</summary>
    public static DiagnosticTest SicctSevere { get; } =
        Sicct with
        {
            Specificity = UncertainProbability.Exactly(0.9991),
        };

    /// <summary>The gamma-interferon blood test (Bessell et al. 2013, Table 3).</summary>
    public static DiagnosticTest Gamma { get; } =
        new(UncertainProbability.Beta(30.14, 4.83), UncertainProbability.Beta(219.1, 7.62));

    /// <summary>The chance that a clean herd has at least one reactor.</summary>
    /// <remarks>
    /// This averages specificity^N. Raising the mean specificity to the power N would overstate the skin test's false
    /// alarms more than tenfold.
    /// </remarks>
    public double FalsePositiveChance(int animals) => 1 - Specificity.MeanPower(animals);
}
