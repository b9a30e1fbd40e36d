using BtbScheduler.Core.Files;
using BtbScheduler.Core.Numbers;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Distributions;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Risk;
using BtbScheduler.Records.Calculators;

namespace BtbScheduler.Records.Settings;

/// <summary>Reads a model file. Whatever it leaves out keeps its default.</summary>
public static class ModelFile
{
    private const int MostYears = 100;

    private static readonly Dictionary<string, string> Presets = new()
    {
        ["sicct"] = "herd_test: sicct",
        ["gamma"] = "herd_test: gamma",

        // The Danish scenario trees take visual inspection to find half of the lesions.
        ["visual-only"] = "slaughterhouse: {relative: 50%}",
    };

    /// <param name="path">Null for the defaults.</param>
    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static ModelSettings Load(string? path) =>
        path is null ? new ModelSettings() : Parse(path, TextFile.ReadSettings(path));

    public static ModelSettings Parse(string file, string text) => Parse(file, text, new ModelSettings());

    /// <summary>A model with the changes of a file, or else of the preset of that name.</summary>
    /// <exception cref="BadInputException">There is neither, or the file is faulty.</exception>
    public static ModelSettings Vary(ModelSettings model, string fileOrPreset) =>
        !File.Exists(fileOrPreset) && Presets.TryGetValue(fileOrPreset, out string? text)
            ? Parse(fileOrPreset, text, model)
        : Path.Exists(fileOrPreset) || fileOrPreset.AsSpan().ContainsAny("./\\")
            ? Parse(fileOrPreset, TextFile.ReadSettings(fileOrPreset), model)
        : throw new BadInputException(
            $"{Wording.Quote(fileOrPreset)} is neither a model file nor a preset. {Wording.Suggest(fileOrPreset, Presets.Keys)}"
        );

    private static ModelSettings Parse(string file, string text, ModelSettings model)
    {
        YamlValue root = YamlReader
            .Read(file, text)
            .WithKeys(
                "herd_test",
                "eligible",
                "slaughterhouse",
                "within_herd_prevalence",
                "infected_animals",
                "introduction",
                "burn_in_years",
                "discard_years",
                "after_breakdown",
                "costs",
                "design_prevalence",
                "national",
                "targets"
            );
        YamlValue? national = root.Optional("national")
            ?.WithKeys("prior_free", "introduction", "tree", "components", "scenario");
        return new ModelSettings
        {
            Freedom = ReadFreedom(root, model.Freedom),
            Introduction = root.Optional("introduction") is { } introduction
                ? ReadIntroduction(introduction)
                : model.Introduction,
            Eligible = root.Optional("eligible")?.Parsed(ModelValues.Eligible) ?? model.Eligible,
            Costs = Fold(root.Optional("costs"), model.Costs, ModelValues.WithCost),
            Targets = Fold(root.Optional("targets"), model.Targets, ModelValues.WithTarget),
            National = new NationalFreedom
            {
                DesignPrevalence = root.Optional("design_prevalence")?.Parsed(ModelValues.DesignPrevalence)
                    ?? model.National.DesignPrevalence,
                Prior = Share(national?.Optional("prior_free")) ?? model.National.Prior,
                Introduction = Share(national?.Optional("introduction")) ?? model.National.Introduction,
                Further = national is null ? model.National.Further : ReadTree(national) ?? model.National.Further,
            },
        };
    }

    // A path is taken from the model file's folder, so that the two can be moved together.
    private static FurtherSurveillance? ReadTree(YamlValue national) =>
        (national.Optional("tree") ?? national.Optional("components") ?? national.Optional("scenario")) is null
            ? null
            : TreeFile.Further(
                national.Required("tree", "denmark").Text is var name
                && Path.Combine(Path.GetDirectoryName(national.File) ?? "", name) is var path
                && File.Exists(path)
                    ? path
                    : name,
                [.. (national.Optional("components")?.Items ?? []).Select(component => component.Text)],
                national.Optional("scenario")?.Text
            );

    private static FreedomModel ReadFreedom(YamlValue root, FreedomModel model)
    {
        YamlValue? slaughterhouse = root.Optional("slaughterhouse")?.WithKeys("sensitivity", "relative");
        return new FreedomModel
        {
            HerdTest = root.Optional("herd_test") is { } test ? ReadTest(test, model.HerdTest) : model.HerdTest,
            SlaughterhouseSensitivity = Read(slaughterhouse?.Optional("sensitivity"))
                ?? model.SlaughterhouseSensitivity,
            RelativeInspection = Share(slaughterhouse?.Optional("relative")) ?? model.RelativeInspection,
            WithinHerdPrevalence = Read(root.Optional("within_herd_prevalence")) ?? model.WithinHerdPrevalence,
            InfectedAnimals = root.Optional("infected_animals")
                ?.Choice(
                    ("round-up", InfectedAnimals.RoundUp),
                    ("fractional", InfectedAnimals.Fractional),
                    ("at-least-one", InfectedAnimals.AtLeastOne)
                )
                ?? model.InfectedAnimals,
            BurnInYears = root.Optional("burn_in_years")?.WholeNumber(0, MostYears) ?? model.BurnInYears,
            DiscardYears = root.Optional("discard_years")?.WholeNumber(0, MostYears) ?? model.DiscardYears,
            AfterBreakdown = Share(root.Optional("after_breakdown")) ?? model.AfterBreakdown,
        };
    }

    private static DiagnosticTest ReadTest(YamlValue entry, DiagnosticTest test)
    {
        YamlValue? named = entry.IsMap
            ? entry.WithKeys("preset", "sensitivity", "specificity").Optional("preset")
            : entry;
        DiagnosticTest preset = named?.Choice(("sicct", DiagnosticTest.Sicct), ("gamma", DiagnosticTest.Gamma)) ?? test;
        return entry.IsMap
            ? new DiagnosticTest(
                Read(entry.Optional("sensitivity")) ?? preset.Sensitivity,
                Read(entry.Optional("specificity")) ?? preset.Specificity
            )
            : preset;
    }

    private static Introduction ReadIntroduction(YamlValue entry) =>
        entry.IsMap
            ? Introduction.FittedOn(
                new RiskTerms
                {
                    Names = entry
                        .WithKeys("terms", "group")
                        .Optional("terms")
                        ?.Items.Select(term => term.Text)
                        .ToArray()
                        ?? new RiskTerms().Names,
                    Group = entry.Optional("group")?.Text,
                }
            )
            : entry.Text.ToLowerInvariant() switch
            {
                "auto" => Introduction.Auto,
                "supplied" => Introduction.Supplied,
                "fitted" => Introduction.Fitted,
                _ => Percentages.ReadNearest(entry.Text) is { } rate and >= 0 and <= 1
                    ? Introduction.Fixed(new Probability(rate))
                    : throw entry.Error(
                        $"'introduction' is {Wording.Quote(entry.Text)}. Use auto, supplied, fitted, or a number from 0 to 1."
                    ),
            };

    private static T Fold<T>(YamlValue? map, T start, Func<T, string, string, T> with) =>
        (map?.Entries ?? []).Aggregate(start, (sum, entry) => entry.Parsed(text => with(sum, entry.Name, text)));

    private static Probability? Share(YamlValue? entry) => entry?.Parsed(text => ModelValues.Share(entry.Name, text));

    private static UncertainProbability? Read(YamlValue? entry) =>
        entry?.Parsed(text => ModelValues.Distribution(entry.Name, text));
}
