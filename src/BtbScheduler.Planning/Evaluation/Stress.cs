using System.Runtime.CompilerServices;
using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>One of the model's inputs, multiplied by a factor. No probability is taken above 1.</summary>
public sealed class Stress
{
    private readonly Func<ModelSettings, ModelSettings> change;

    // Rule sets share a run only if they have the very same model.
    private readonly ConditionalWeakTable<ModelSettings, ModelSettings> changed = [];

    private Stress(string input, double factor, Func<ModelSettings, ModelSettings> change)
    {
        Input = input;
        Factor = factor;
        this.change = change;
    }

    /// <summary>What a search's winner is tried under, with the names that programs know them by.</summary>
    public static IReadOnlyList<(string Name, Stress Stress)> Checks { get; } =
    [
        ("worse_test", HerdTest(0.75)),
        ("visual_only", Inspection(0.5)),
        ("doubled_introduction", Introduction(2)),
        ("flat_risk", RiskSpread(0.5)),
    ];

    /// <summary>Each input, lower and higher than assumed.</summary>
    public static IReadOnlyList<(Stress Low, Stress High)> Ranges { get; } =
    [
        (HerdTest(0.75), HerdTest(1.25)),
        (Inspection(0.5), Inspection(1.25)),
        (Prevalence(0.5), Prevalence(2)),
        (Introduction(0.5), Introduction(2)),
    ];

    /// <summary>The name of the input, in words.</summary>
    public string Input { get; }

    public double Factor { get; }

    /// <summary>A phrase such as "herd test sensitivity at 75% of that assumed".</summary>
    internal string InWords => $"{Input.ToLowerInvariant()} at {Factor:0%} of that assumed";

    public override string ToString() => $"{Input} × {Factor}";

    internal ModelSettings On(ModelSettings model) => changed.GetValue(model, plain => change(plain));

    private static Stress HerdTest(double factor) =>
        OfFreedom("Herd test sensitivity", factor, model =>
            model with
            {
                HerdTest = model.HerdTest with { Sensitivity = model.HerdTest.Sensitivity.Times(factor) },
            }
        );

    private static Stress Inspection(double factor) =>
        OfFreedom("Meat inspection sensitivity", factor, model =>
            model with
            {
                SlaughterhouseSensitivity = model.SlaughterhouseSensitivity.Times(factor),
            }
        );

    private static Stress Prevalence(double factor) =>
        OfFreedom("Prevalence within a herd", factor, model =>
            model with
            {
                WithinHerdPrevalence = model.WithinHerdPrevalence.Times(factor),
            }
        );

    private static Stress Introduction(double factor) =>
        new("Risk of introduction", factor, model =>
            model with
            {
                IntroductionFactor = model.IntroductionFactor * factor,
            }
        );

    /// <summary>A factor of a half moves each herd's risk halfway to the mean of all.</summary>
    private static Stress RiskSpread(double factor) =>
        new("Spread of risk between herds", factor, model => model with { RiskSpread = model.RiskSpread * factor });

    private static Stress OfFreedom(string input, double factor, Func<FreedomModel, FreedomModel> change) =>
        new(input, factor, model => model with { Freedom = change(model.Freedom) });
}
