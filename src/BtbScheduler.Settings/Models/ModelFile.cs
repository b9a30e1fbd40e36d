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
        ["sicct-standard"] = "herd_test: sicct-standard",
        ["sicct-severe"] = "herd_test: sicct-severe",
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
    public static ModelSettings Vary(ModelSettings model, string fileOrPreset)
    {
        if (!File.Exists(fileOrPreset) && Presets.TryGetValue(fileOrPreset, out string? preset))
        {
            return Parse(fileOrPreset, preset, model);
        }

        bool isPath = Path.Exists(fileOrPreset) || fileOrPreset.AsSpan().ContainsAny("./\\");
        if (!isPath)
        {
            throw new BadInputException(
                $"{Wording.Quote(fileOrPreset)} is neither a model file nor a preset. "
                    + Wording.Suggest(fileOrPreset, Presets.Keys)
            );
        }

        return Parse(fileOrPreset, TextFile.ReadSettings(fileOrPreset), model);
    }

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
            Costs = ApplyEntries(root.Optional("costs"), model.Costs, ModelValues.WithCost),
            Targets = ApplyEntries(root.Optional("targets"), model.Targets, ModelValues.WithTarget),
            National = new NationalFreedom
            {
                DesignPrevalence = root.Optional("design_prevalence")?.Parsed(ModelValues.DesignPrevalence)
                    ?? model.National.DesignPrevalence,
                Prior = ReadShare(national?.Optional("prior_free")) ?? model.National.Prior,
                Introduction = ReadShare(national?.Optional("introduction")) ?? model.National.Introduction,
                Further = ReadFurther(national) ?? model.National.Further,
            },
        };
    }

    /// <summary>
    /// The scenario tree that <c>national</c> adds to the country's surveillance; null if it adds none.
    /// </summary>
    private static FurtherSurveillance? ReadFurther(YamlValue? national)
    {
        string[] treeKeys = ["tree", "components", "scenario"];
        if (national is null || treeKeys.All(key => national.Optional(key) is null))
        {
            return null;
        }

        // A path is taken from the model file's folder, so that the two can be moved together.
        string name = national.Required("tree", "denmark").Text;
        string besideModel = Path.Combine(Path.GetDirectoryName(national.File) ?? "", name);
        IReadOnlyList<YamlValue> components = national.Optional("components")?.Items ?? [];
        return TreeFile.Further(
            File.Exists(besideModel) ? besideModel : name,
            [.. components.Select(component => component.Text)],
            national.Optional("scenario")?.Text
        );
    }

    private static FreedomModel ReadFreedom(YamlValue root, FreedomModel model)
    {
        YamlValue? slaughterhouse = root.Optional("slaughterhouse")?.WithKeys("sensitivity", "relative");
        FreedomModel read = model with
        {
            HerdTest = root.Optional("herd_test") is { } test ? ReadTest(test, model.HerdTest) : model.HerdTest,
            SlaughterhouseSensitivity = ReadDistribution(slaughterhouse?.Optional("sensitivity"))
                ?? model.SlaughterhouseSensitivity,
            RelativeInspection = ReadShare(slaughterhouse?.Optional("relative")) ?? model.RelativeInspection,
            WithinHerdPrevalence = ReadDistribution(root.Optional("within_herd_prevalence"))
                ?? model.WithinHerdPrevalence,
            InfectedAnimals = ReadRounding(root.Optional("infected_animals")) ?? model.InfectedAnimals,
            BurnInYears = root.Optional("burn_in_years")?.WholeNumber(0, MostYears) ?? model.BurnInYears,
            DiscardYears = root.Optional("discard_years")?.WholeNumber(0, MostYears) ?? model.DiscardYears,
        };
        return ReadShare(root.Optional("after_breakdown")) is { } stated ? read with { AfterBreakdown = stated } : read;
    }

    private static InfectedAnimals? ReadRounding(YamlValue? entry) =>
        entry?.Choice(
            ("round-up", InfectedAnimals.RoundUp),
            ("fractional", InfectedAnimals.Fractional),
            ("at-least-one", InfectedAnimals.AtLeastOne)
        );

    private static DiagnosticTest ReadTest(YamlValue entry, DiagnosticTest inherited)
    {
        if (!entry.IsMap)
        {
            return ReadTestPreset(entry);
        }

        entry.WithKeys("preset", "sensitivity", "specificity");
        DiagnosticTest start = entry.Optional("preset") is { } preset ? ReadTestPreset(preset) : inherited;
        return new DiagnosticTest(
            ReadDistribution(entry.Optional("sensitivity")) ?? start.Sensitivity,
            ReadDistribution(entry.Optional("specificity")) ?? start.Specificity
        );
    }

    private static DiagnosticTest ReadTestPreset(YamlValue entry) =>
        entry.Choice(
            ("sicct", DiagnosticTest.Sicct),
            ("sicct-standard", DiagnosticTest.SicctStandard),
            ("sicct-severe", DiagnosticTest.SicctSevere),
            ("gamma", DiagnosticTest.Gamma)
        );

    private static Introduction ReadIntroduction(YamlValue entry)
    {
        if (entry.IsMap)
        {
            return Introduction.FittedOn(ReadRiskTerms(entry));
        }

        return entry.Text.ToLowerInvariant() switch
        {
            "auto" => Introduction.Auto,
            "supplied" => Introduction.Supplied,
            "fitted" => Introduction.Fitted,
            _ => ReadFixedIntroduction(entry),
        };
    }

    private static RiskTerms ReadRiskTerms(YamlValue entry)
    {
        entry.WithKeys("terms", "group");
        string[]? names = entry.Optional("terms")?.Items.Select(term => term.Text).ToArray();
        return new RiskTerms { Names = names ?? new RiskTerms().Names, Group = entry.Optional("group")?.Text };
    }

    private static Introduction ReadFixedIntroduction(YamlValue entry)
    {
        if (Percentages.ReadNearest(entry.Text) is not { } rate || rate < 0 || rate > 1)
        {
            throw entry.Error(
                $"'introduction' is {Wording.Quote(entry.Text)}. Use auto, supplied, fitted, or a number from 0 to 1."
            );
        }

        return Introduction.Fixed(new Probability(rate));
    }

    /// <summary>
    /// Changes some settings by each entry of a map in turn. The change is given its key and its text.
    /// </summary>
    private static T ApplyEntries<T>(YamlValue? map, T settings, Func<T, string, string, T> change)
    {
        foreach (YamlValue entry in map?.Entries ?? [])
        {
            T before = settings;
            settings = entry.Parsed(text => change(before, entry.Name, text));
        }

        return settings;
    }

    private static Probability? ReadShare(YamlValue? entry) =>
        entry?.Parsed(text => ModelValues.Share(entry.Name, text));

    private static UncertainProbability? ReadDistribution(YamlValue? entry) =>
        entry?.Parsed(text => ModelValues.Distribution(entry.Name, text));
}
