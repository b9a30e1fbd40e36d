using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Planning;
using BtbScheduler.Settings.Calculators;

namespace BtbScheduler.Records.Calculators;

/// <summary>Reads a scenario tree, and runs it.</summary>
public static class TreeFile
{
    private const int YearsByDefault = 10,
        MostScenarios = 20,
        MostComponents = 20;
    private const string PriorFree = "prior_free",
        Introduction = "introduction";

    /// <param name="fileOrName">A file, or a bundled tree.</param>
    /// <param name="changes">Other formulas for some inputs.</param>
    /// <param name="iterations">At least 1.</param>
    /// <param name="seed">The same seed gives the same result.</param>
    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static TreeRun Run(string fileOrName, IReadOnlyDictionary<string, string> changes, int iterations, int seed)
    {
        try
        {
            return new TreeRun(
                Read(YamlReader.Read(fileOrName, BundledFiles.Text(fileOrName)), changes),
                iterations,
                seed
            );
        }
        catch (TreeException error)
        {
            throw new BadInputException(error.Message, error);
        }
    }

    /// <summary>Some of a tree's components, or all if none is named, for a country's figure.</summary>
    /// <exception cref="BadInputException">The tree is faulty, or lacks a component or the scenario.</exception>
    public static FurtherSurveillance Further(string fileOrName, IReadOnlyList<string> components, string? scenario)
    {
        TreeRun run = Run(fileOrName, new Dictionary<string, string>(), TreeRun.DefaultIterations, seed: 0);
        return new FurtherSurveillance(
            run,
            ScenarioOf(run.Tree, scenario),
            components.Count == 0
                ? run.Tree.Components
                : [.. components.Select(name => ComponentOf(run.Tree, name)).Distinct()]
        );
    }

    /// <exception cref="BadInputException">There is none of that name.</exception>
    public static Scenario ScenarioOf(ScenarioTree tree, string? name) =>
        Pick(tree, "scenario", tree.Scenarios, each => each.Name, name ?? ScenarioTree.Current);

    /// <exception cref="BadInputException">There is none of that name.</exception>
    public static Component ComponentOf(ScenarioTree tree, string name) =>
        Pick(tree, "component", tree.Components, each => each.Name, name);

    private static T Pick<T>(
        ScenarioTree tree,
        string what,
        IReadOnlyList<T> all,
        Func<T, string> nameOf,
        string name
    ) =>
        all.FirstOrDefault(each => nameOf(each).Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"{tree.Name} has no {what} {Wording.Quote(name)}. {Wording.Suggest(name, [.. all.Select(nameOf)])}"
        );

    private static ScenarioTree Read(YamlValue root, IReadOnlyDictionary<string, string> changes)
    {
        root.WithKeys("name", "years", PriorFree, Introduction, "inputs", "components", "scenarios");
        YearRange years = root.Optional("years")?.Parsed(YearRange.Parse) ?? new YearRange(1, YearsByDefault);
        YamlValue[] written = [.. Listed(root, "scenarios", MostScenarios, ScenarioTree.Current)];
        Dictionary<int, Product>[] changed = Array.ConvertAll(written, _ => new Dictionary<int, Product>());
        var inputs = new TreeInputs();
        Array.ForEach([.. root.Optional("inputs")?.Entries ?? []], entry => Declare(entry.Name, entry, null));
        (int prior, int entering) = (
            Declare(PriorFree, root.Optional(PriorFree), "50%"),
            Declare(Introduction, root.Optional(Introduction), "1%")
        );
        if (changes.Keys.FirstOrDefault(name => !inputs.Named.ContainsKey(name)) is { } stray)
        {
            throw new BadInputException(
                $"--set: the tree has no input {Wording.Quote(stray)}. {Wording.Suggest(stray, [.. inputs.Named.Keys])}"
            );
        }

        Component[] components =
        [
            .. Listed(root, "components", MostComponents, ScenarioTree.Combined)
                .Select(entry => new ComponentReader(entry, inputs).Read()),
        ];
        return new ScenarioTree
        {
            Name = Wording.OneLine(root.Optional("name")?.Text ?? Path.GetFileNameWithoutExtension(root.File)),
            FirstYear = years.First,
            LastYear = years.Last,
            PriorFree = prior,
            Introduction = entering,
            Components =
                components.Length > 0
                    ? components
                    : throw root.Error("the tree has no 'components'. Start from 'btb calc show denmark'."),
            Scenarios =
            [
                new(ScenarioTree.Current, years.First, new Dictionary<int, Product>()),
                .. written.Zip(changed, Scenario),
            ],
            Inputs = inputs.All,
        };

        // A scenario's formula is read along with the input that it changes, so that it can only use what is known by then.
        int Declare(string name, YamlValue? entry, string? otherwise)
        {
            (int Scenario, YamlValue Value)[] others =
            [
                .. written
                    .Index()
                    .SelectMany(each =>
                        each.Item.Optional("set")?.Optional(name) is { } value
                            ? [(each.Index, value)]
                            : Array.Empty<(int, YamlValue)>()
                    ),
            ];
            int place;
            try
            {
                place = inputs.Declare(name, changes.GetValueOrDefault(name) ?? entry?.Text ?? otherwise!);
            }
            catch (FormatException error)
            {
                throw changes.ContainsKey(name)
                    ? new BadInputException($"--set {name}: {error.Message}")
                    : (entry ?? root).Error(error.Message);
            }

            Product[] formulas = Array.ConvertAll(others, each =>
                each.Value.Parsed(text => inputs.Parse($"{name} in a scenario", text))
            );
            place = others.Length == 0 ? place : inputs.Repeat(name);
            Array.ForEach([.. others.Zip(formulas)], each => changed[each.First.Scenario][place] = each.Second);
            return place;
        }

        Scenario Scenario(YamlValue entry, Dictionary<int, Product> formulas)
        {
            entry.WithKeys("name", "from", "set").Required("set", "{inspection: 50%}").WithKeys([.. inputs.Named.Keys]);
            return new Scenario(
                entry.Optional("name")!.Text,
                entry.Optional("from")?.WholeNumber(years.First, years.Last) ?? years.First,
                formulas
            );
        }
    }

    private static IEnumerable<YamlValue> Listed(YamlValue root, string key, int most, string reserved)
    {
        HashSet<string> names = new([reserved], StringComparer.OrdinalIgnoreCase);
        return (root.Optional(key)?.Items ?? []).Select(entry =>
            entry.Required("name", "visual").Text is var name && !names.Add(name)
                ? throw entry.Error($"the name {Wording.Quote(name)} is taken. Choose another.")
            : names.Count <= most + 1 ? entry
            : throw entry.Error($"a tree may have {most} {key}. Split it into several files.")
        );
    }
}
