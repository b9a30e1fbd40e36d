using BtbScheduler.Epidemiology.Trees;

namespace BtbScheduler.Settings.Calculators;

/// <summary>Reads one component of a tree file: its nodes, from the root to the outcome.</summary>
internal sealed class ComponentReader(YamlValue entry, TreeInputs inputs)
{
    private const int MostLimbs = 2000,
        MostNodes = 100;

    private readonly string name = entry.WithKeys("name", "units", "nodes").Required("name", "cattle").Text;
    private readonly List<TreeNode> nodes = [];
    private readonly Dictionary<string, int> branching = [];
    private readonly List<string> infections = [];
    private YamlValue? unusedRisk;
    private long limbs = 1;

    public Component Read()
    {
        Formula units = Formula(entry.Required("units", "500000"), "units");
        foreach (YamlValue node in entry.Required("nodes", "[{infection: animal, prevalence: 0.1%}]").Items)
        {
            nodes.Add(
                nodes.Count < MostNodes
                    ? Node(node)
                    : throw node.Error($"a component may have {MostNodes} nodes. Merge some.")
            );
        }

        return unusedRisk is not null
                ? throw unusedRisk.Error("no infection node follows this risk node. Move it up, or make it a category.")
            : infections.Count == 0
                ? throw entry.Error(
                    $"'{name}' has no infection node. Add one, as in '- {{infection: animal, prevalence: 0.1%}}'."
                )
            : new Component(name, PlaceOf(entry), units, nodes);
    }

    private static string PlaceOf(YamlValue value) => $"{value.File}, line {value.Line}";

    private TreeNode Node(YamlValue node) =>
        node.Entries.FirstOrDefault(key => key.Name is "category" or "risk" or "infection" or "detection") switch
        {
            { Name: "detection" } key when infections.Count > 0 => new DetectionNode(
                PlaceOf(node),
                Formula(node.WithKeys("detection", "probability").Required("probability", "90%"), key.Text)
            ),
            { Name: "detection" } => throw node.Error(
                "nothing can be detected before an infection node. Put one above this."
            ),
            { Name: "infection" } key => Infection(node, key.Choice(("herd", "herd"), ("animal", "animal"))),
            { } key => Category(node.WithKeys(key.Name, "branches"), key),
            null => throw node.Error(
                "this node has no kind. Begin it with 'category:', 'risk:', 'infection:' or 'detection:'."
            ),
        };

    private InfectionNode Infection(YamlValue node, string level)
    {
        node.WithKeys(level == "herd" ? ["infection", "prevalence", "animals"] : ["infection", "prevalence"]);
        if (infections.Contains(level) || infections.Contains("animal"))
        {
            throw node.Error(
                "a component has one herd and one animal infection node at most, in that order. Remove or move this one."
            );
        }

        infections.Add(level);
        unusedRisk = null;
        return new InfectionNode(
            PlaceOf(node),
            Formula(node.Required("prevalence", "0.1%"), $"{level} prevalence"),
            node.Optional("animals") is { } animals ? Formula(animals, "animals") : null
        );
    }

    private CategoryNode Category(YamlValue node, YamlValue key)
    {
        bool isRisk = key.Name == "risk";
        Branch[] branches =
        [
            .. node.Required("branches", "{young: 30%, adult: 70%}").Entries.Select(branch => Branch(branch, isRisk)),
        ];
        string? problem =
            branches.Length == 0 ? "this node has no branch. Add some, as in 'branches: {young: 30%, adult: 70%}'."
            : (limbs *= branches.Length) > MostLimbs
                ? $"the tree has over {MostLimbs:N0} limbs here. Merge some branches."
            : branches.Count(branch => branch.Share is null) > 1 ? "only one share can be 'rest'. Give the others."
            : branches.DistinctBy(branch => branch.Surveyed is null).Count() > 1
                ? "give 'surveyed' for every branch, or for none."
            : !branching.TryAdd(key.Text, nodes.Count)
                ? $"an earlier node is also called {Wording.Quote(key.Text)}. Rename one."
            : null;
        unusedRisk = isRisk ? node : unusedRisk;
        return problem is null ? new CategoryNode(PlaceOf(node), branches) : throw node.Error(problem);
    }

    private Branch Branch(YamlValue branch, bool isRisk)
    {
        // A bare value is the share, and so is a map that names an earlier node.
        bool isFull = isRisk || (branch.IsMap && !branch.Entries.Any(key => branching.ContainsKey(key.Name)));
        YamlValue share = isFull
            ? branch.WithKeys(isRisk ? ["share", "risk", "surveyed"] : ["share", "surveyed"]).Required("share", "30%")
            : branch;
        return new Branch(
            branch.Name,
            share is { IsMap: false, Text: "rest" } ? null : Formula(share, $"{branch.Name} share"),
            isRisk ? Formula(branch.Required("risk", "2"), $"{branch.Name} risk") : null,
            isFull && branch.Optional("surveyed") is { } surveyed ? Formula(surveyed, $"{branch.Name} surveyed") : null
        );
    }

    private Formula Formula(YamlValue value, string label)
    {
        if (!value.IsMap)
        {
            return value.Parsed(text => inputs.Parse($"{name}: {label}", text));
        }

        if (value.Entries is not [var choice] || !branching.TryGetValue(choice.Name, out int node))
        {
            throw value.Error(
                "a value that differs by branch names one earlier category or risk node, as in '{age: {young: 30%, adult: 60%}}'."
            );
        }

        string[] names = [.. ((CategoryNode)nodes[node]).Branches.Select(branch => branch.Name)];
        choice.WithKeys(names);
        return new ByBranch(
            node,
            Array.ConvertAll(names, branch => Formula(choice.Required(branch, "50%"), $"{label}, {branch}"))
        );
    }
}
