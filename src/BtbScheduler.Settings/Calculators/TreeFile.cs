using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Settings.Calculators;

namespace BtbScheduler.Records.Calculators;

/// <summary>Reads a scenario tree, and runs it.</summary>
public static class TreeFile
{
    /// <param name="fileOrName">A file, or a bundled tree.</param>
    /// <param name="changes">Other formulas for some inputs.</param>
    /// <param name="iterations">At least 1.</param>
    /// <param name="seed">The same seed gives the same result.</param>
    /// <exception cref="BadInputException">The message gives the file, the line and the remedy.</exception>
    public static TreeRun Run(string fileOrName, IReadOnlyDictionary<string, string> changes, int iterations, int seed)
    {
        try
        {
            YamlValue root = YamlReader.Read(fileOrName, BundledFiles.Text(fileOrName));
            return TreeRun.Simulate(TreeReader.Read(root, changes), iterations, seed);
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
}
