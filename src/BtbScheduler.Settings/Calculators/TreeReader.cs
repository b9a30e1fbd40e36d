using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Planning;

namespace BtbScheduler.Settings.Calculators;

/// <summary>Turns the YAML of a tree file into a <see cref="ScenarioTree"/>.</summary>
internal sealed class TreeReader
{
    private const int YearsByDefault = 10;
    private const int MostScenarios = 20;
    private const int MostComponents = 20;
    private const string PriorFree = "prior_free";
    private const string Introduction = "introduction";

    private readonly YamlValue root;
    private readonly IReadOnlyDictionary<string, string> changes;
    private readonly ScenarioDraft[] scenarios;
    private readonly TreeInputs inputs = new();

    private TreeReader(YamlValue root, IReadOnlyDictionary<string, string> changes, ScenarioDraft[] scenarios)
    {
        this.root = root;
        this.changes = changes;
        this.scenarios = scenarios;
    }

    /// <param name="root">The file's top level.</param>
    /// <param name="changes">Other formulas for some inputs.</param>
    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static ScenarioTree Read(YamlValue root, IReadOnlyDictionary<string, string> changes)
    {
        root.WithKeys("name", "years", PriorFree, Introduction, "inputs", "components", "scenarios");
        YearRange years = root.Optional("years")?.Parsed(YearRange.Parse) ?? new YearRange(1, YearsByDefault);
        ScenarioDraft[] scenarios =
        [
            .. NamedEntries(root, "scenarios", MostScenarios, reservedName: ScenarioTree.Current)
                .Select(entry => new ScenarioDraft(entry, Formulas: [])),
        ];
        return new TreeReader(root, changes, scenarios).ReadTree(years);
    }

    /// <summary>The entries of a list, each of which is checked for a name of its own as it is reached.</summary>
    private static IEnumerable<YamlValue> NamedEntries(YamlValue root, string key, int most, string reservedName)
    {
        HashSet<string> names = new([reservedName], StringComparer.OrdinalIgnoreCase);
        IReadOnlyList<YamlValue> entries = root.Optional(key)?.Items ?? [];
        foreach ((int index, YamlValue entry) in entries.Index())
        {
            string name = entry.Required("name", "visual").Text;
            if (!names.Add(name))
            {
                throw entry.Error($"the name {Wording.Quote(name)} is taken. Choose another.");
            }

            if (index >= most)
            {
                throw entry.Error($"a tree may have {most} {key}. Split it into several files.");
            }

            yield return entry;
        }
    }

    private ScenarioTree ReadTree(YearRange years)
    {
        foreach (YamlValue entry in root.Optional("inputs")?.Entries ?? [])
        {
            ReadInput(entry.Name, entry, defaultText: null);
        }

        int priorFree = ReadInput(PriorFree, root.Optional(PriorFree), defaultText: "50%");
        int introduction = ReadInput(Introduction, root.Optional(Introduction), defaultText: "1%");
        RefuseStrayChanges();
        Component[] components =
        [
            .. NamedEntries(root, "components", MostComponents, reservedName: ScenarioTree.Combined)
                .Select(entry => ComponentReader.Read(entry, inputs)),
        ];
        string name = root.Optional("name")?.Text ?? Path.GetFileNameWithoutExtension(root.File);
        if (components.Length == 0)
        {
            throw root.Error("the tree has no 'components'. Start from 'btb calc show denmark'.");
        }

        var current = new Scenario(ScenarioTree.Current, years.First, new Dictionary<int, Product>());
        return new ScenarioTree
        {
            Name = Wording.OneLine(name),
            FirstYear = years.First,
            LastYear = years.Last,
            PriorFree = priorFree,
            Introduction = introduction,
            Components = components,
            Scenarios = [current, .. scenarios.Select(draft => ReadScenario(draft, years))],
            Inputs = inputs.All,
        };
    }

    /// <summary>Reads an input and each scenario's formula for it, and returns its place among the inputs.</summary>
    /// <remarks>A scenario's formula is read here, so that it can use only the inputs that are known by now.</remarks>
    private int ReadInput(string name, YamlValue? entry, string? defaultText)
    {
        List<(ScenarioDraft Scenario, YamlValue Text)> written = [];
        foreach (ScenarioDraft scenario in scenarios)
        {
            if (scenario.Entry.Optional("set")?.Optional(name) is { } text)
            {
                written.Add((scenario, text));
            }
        }

        int place = Declare(name, entry, defaultText);
        if (written.Count == 0)
        {
            return place;
        }

        string label = $"{name} in a scenario";
        Product[] formulas = [.. written.Select(each => each.Text.Parsed(text => inputs.Parse(label, text)))];
        int changedPlace = inputs.Repeat(name);
        for (int index = 0; index < formulas.Length; index++)
        {
            written[index].Scenario.Formulas[changedPlace] = formulas[index];
        }

        return changedPlace;
    }

    private int Declare(string name, YamlValue? entry, string? defaultText)
    {
        try
        {
            return inputs.Declare(name, changes.GetValueOrDefault(name) ?? entry?.Text ?? defaultText!);
        }
        catch (FormatException error) when (changes.ContainsKey(name))
        {
            throw new BadInputException($"--set {name}: {error.Message}");
        }
        catch (FormatException error)
        {
            throw (entry ?? root).Error(error.Message);
        }
    }

    private void RefuseStrayChanges()
    {
        string? stray = changes.Keys.FirstOrDefault(name => !inputs.Named.ContainsKey(name));
        if (stray is not null)
        {
            string remedy = Wording.Suggest(stray, [.. inputs.Named.Keys]);
            throw new BadInputException($"--set: the tree has no input {Wording.Quote(stray)}. {remedy}");
        }
    }

    private Scenario ReadScenario(ScenarioDraft draft, YearRange years)
    {
        YamlValue entry = draft.Entry.WithKeys("name", "from", "set");
        entry.Required("set", "{inspection: 50%}").WithKeys([.. inputs.Named.Keys]);
        int from = entry.Optional("from")?.WholeNumber(years.First, years.Last) ?? years.First;
        return new Scenario(entry.Optional("name")!.Text, from, draft.Formulas);
    }

    /// <summary>A scenario as it is written, and the formulas that have been read for it so far, by place.</summary>
    private sealed record ScenarioDraft(YamlValue Entry, Dictionary<int, Product> Formulas);
}
