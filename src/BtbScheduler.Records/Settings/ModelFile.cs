using System.Globalization;
using System.Text.RegularExpressions;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Records.Files;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Settings;

/// <summary>Reads a model file. Whatever it leaves out keeps its default.</summary>
public static partial class ModelFile
{
    private const int MostYears = 100;

    /// <param name="path">Null for the defaults.</param>
    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static ModelSettings Load(string? path) => path is null ? new ModelSettings() : Parse(path, TextFile.ReadSettings(path));

    public static ModelSettings Parse(string file, string text)
    {
        YamlValue root = YamlReader.Read(file, text).WithKeys(
            "herd_test", "slaughterhouse", "within_herd_prevalence", "infected_animals", "introduction", "burn_in_years", "discard_years");
        var defaults = new FreedomModel();
        return new ModelSettings
        {
            Freedom = new FreedomModel
            {
                HerdTest = root.Optional("herd_test") is { } test ? ReadTest(test) : defaults.HerdTest,
                SlaughterhouseSensitivity =
                    Read(root.Optional("slaughterhouse")?.WithKeys("sensitivity").Optional("sensitivity"))
                        ?? defaults.SlaughterhouseSensitivity,
                WithinHerdPrevalence = Read(root.Optional("within_herd_prevalence")) ?? defaults.WithinHerdPrevalence,
                InfectedAnimals = root.Optional("infected_animals")?.Choice(
                    ("round-up", InfectedAnimals.RoundUp),
                    ("fractional", InfectedAnimals.Fractional),
                    ("at-least-one", InfectedAnimals.AtLeastOne)) ?? defaults.InfectedAnimals,
                BurnInYears = root.Optional("burn_in_years")?.WholeNumber(0, MostYears) ?? defaults.BurnInYears,
                DiscardYears = root.Optional("discard_years")?.WholeNumber(0, MostYears) ?? defaults.DiscardYears,
            },
            Introduction = root.Optional("introduction") is { } introduction ? ReadIntroduction(introduction) : Introduction.Auto,
        };
    }

    private static DiagnosticTest ReadTest(YamlValue entry)
    {
        YamlValue? named = entry.IsMap ? entry.WithKeys("preset", "sensitivity", "specificity").Optional("preset") : entry;
        DiagnosticTest preset = named?.Choice(("sicct", DiagnosticTest.Sicct), ("gamma", DiagnosticTest.Gamma)) ?? DiagnosticTest.Sicct;
        return entry.IsMap
            ? new DiagnosticTest(
                Read(entry.Optional("sensitivity")) ?? preset.Sensitivity, Read(entry.Optional("specificity")) ?? preset.Specificity)
            : preset;
    }

    private static Introduction ReadIntroduction(YamlValue entry) => entry.Text.ToLowerInvariant() switch
    {
        "auto" => Introduction.Auto,
        "supplied" => Introduction.Supplied,
        "fitted" => Introduction.Fitted,
        _ => Number(entry.Text) is { } rate and >= 0 and <= 1
            ? Introduction.Fixed(new Probability(rate))
            : throw entry.Error($"'introduction' is {Wording.Quote(entry.Text)}. Use auto, supplied, fitted, or a number from 0 to 1."),
    };

    private static UncertainProbability? Read(YamlValue? entry)
    {
        if (entry is null)
        {
            return null;
        }

        Match call = Call().Match(entry.Text);
        double?[] numbers = [.. (call.Success ? call.Groups["arguments"].Value : entry.Text).Split(',').Select(Number)];
        try
        {
            return (call.Groups["shape"].Value.ToLowerInvariant(), numbers) switch
            {
                ("", [{ } value]) => UncertainProbability.Exactly(value),
                ("beta", [{ } a, { } b]) => UncertainProbability.Beta(a, b),
                ("pert", [{ } min, { } mode, { } max]) => UncertainProbability.Pert(min, mode, max),
                ("triangular", [{ } min, { } mode, { } max]) => UncertainProbability.Triangular(min, mode, max),
                ("uniform", [{ } min, { } max]) => UncertainProbability.Uniform(min, max),
                ("normal", [{ } mean, { } deviation]) => UncertainProbability.Normal(mean, deviation),
                _ => throw entry.Error($"'{entry.Name}' is {Wording.Quote(entry.Text)}. Use a number, beta(a, b), pert(min, mode, max), "
                    + "triangular(min, mode, max), uniform(min, max) or normal(mean, sd)."),
            };
        }
        catch (ArgumentException error)
        {
            throw entry.Error($"in '{entry.Name}', {error.Message}.");
        }
    }

    // Through decimal, so that 7% is the very double that 0.07 is.
    private static double? Number(string text) =>
        decimal.TryParse(text.Trim().TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? (double)(text.Contains('%') ? number / 100 : number)
            : null;

    [GeneratedRegex(@"^(?<shape>[a-zA-Z]+) *\((?<arguments>.*)\)$")]
    private static partial Regex Call();
}
