using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Records.Settings;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Tests.Records;

public class ModelFileTests
{
    [Fact]
    public void Defaults_AreThePapers() =>
        Assert.Equal(
            ModelFile
                .Parse(
                    "m.yaml",
                    """
                    herd_test: {sensitivity: "beta(6.66, 6.37)", specificity: "beta(1.19, 0.005)"}
                    slaughterhouse: {sensitivity: "beta(6.78, 3.01)"}
                    within_herd_prevalence: beta(2, 90)
                    infected_animals: round-up
                    burn_in_years: 4
                    discard_years: 1
                    """
                )
                .Freedom.ToString(),
            ModelFile.Load(null).Freedom.ToString()
        );

    [Fact]
    public void Preset_CanBeNamedOrAdjusted()
    {
        Assert.Same(DiagnosticTest.Gamma, ModelFile.Parse("m.yaml", "herd_test: Gamma").Freedom.HerdTest);
        DiagnosticTest adjusted = ModelFile
            .Parse("m.yaml", "herd_test: {preset: gamma, specificity: 99%}")
            .Freedom.HerdTest;
        Assert.Equal(("beta(30.14, 4.83)", "0.99"), ($"{adjusted.Sensitivity}", $"{adjusted.Specificity}"));
    }

    [Theory]
    [InlineData("pert(0, 10%, 0.8)", 0.2)]
    [InlineData("triangular(0, 0.1, 0.8)", 0.3)]
    [InlineData("Uniform(0.1, 0.2)", 0.15)]
    [InlineData("normal(0.5, 0.01)", 0.5)]
    [InlineData("7%", 0.07)]
    public void Distribution_HasItsMean(string text, double mean) =>
        Assert.Equal(
            mean,
            ModelFile.Parse("m.yaml", $"within_herd_prevalence: {text}").Freedom.WithinHerdPrevalence.Mean,
            1e-6
        );

    [Theory]
    [InlineData("herd_test: {sensitivity: 95}", "95 is not a probability")]
    [InlineData("herd_test: {sensitivity: beta(6, 6)}", "Put it in quotes")]
    [InlineData("herd_test: skin", "Use sicct, sicct-standard, sicct-severe or gamma")]
    [InlineData("within_herd_prevalence: beta(0, 1)", "shapes above 0")]
    [InlineData("within_herd_prevalence: pert(0.5, 0.1, 0.9)", "values that rise")]
    [InlineData("within_herd_prevalence: gamma(1, 1)", "Use a number, beta(a, b)")]
    [InlineData("introduction: 2", "a number from 0 to 1")]
    [InlineData("burn_in_year: 2", "Did you mean 'burn_in_years'?")]
    public void Fault_NamesTheLineAndTheRemedy(string text, string expected)
    {
        string message = Assert.Throws<BadInputException>(() => ModelFile.Parse("m.yaml", "# mine\n" + text)).Message;
        Assert.StartsWith("m.yaml, line 2: ", message);
        Assert.Contains(expected, message);
    }
}
