using BtbScheduler.Epidemiology.Trees;

namespace BtbScheduler.Settings.Calculators;

/// <summary>Reads one component of a tree file: its nodes, from the root to the outcome.</summary>
internal sealed class ComponentReader
{
    private const int MostLimbs = 2000;
    private const int MostNodes = 100;

    private readonly string name;
    private readonly TreeInputs inputs;
    private readonly List<TreeNode> nodes = [];

    /// <summary>The index of each category or risk node so far, by its name.</summary>
    private readonly Dictionary<string, int> branchingNodes = [];

    /// <summary>"herd" or "animal", for each infection node so far.</summary>
    private readonly List<string> infectionLevels = [];

    /// <summary>The last risk node, until an infection node follows it.</summary>
    private YamlValue? unusedRisk;

    /// <summary>The number of paths through the nodes so far.</summary>
    private long limbs = 1;

    private ComponentReader(string name, TreeInputs inputs)
    {
        this.name = name;
        this.inputs = inputs;
    }

    public static Component Read(YamlValue entry, TreeInputs inputs)
    {
        string name = entry.WithKeys("name", "units", "nodes").Required("name", "cattle").Text;
        return new ComponentReader(name, inputs).ReadComponent(entry);
    }

    private static string PlaceOf(YamlValue value) => $"{value.File}, line {value.Line}";

    private Component ReadComponent(YamlValue entry)
    {
        Formula units = ReadFormula(entry.Required("units", "500000"), "units");
        foreach (YamlValue node in entry.Required("nodes", "[{infection: animal, prevalence: 0.1%}]").Items)
        {
            if (nodes.Count >= MostNodes)
            {
                throw node.Error($"a component may have {MostNodes} nodes. Merge some.");
            }

            nodes.Add(ReadNode(node));
        }

        if (unusedRisk is not null)
        {
            throw unusedRisk.Error("no infection node follows this risk node. Move it up, or make it a category.");
        }

        if (infectionLevels.Count == 0)
        {
            throw entry.Error(
                $"'{name}' has no infection node. Add one, as in '- {{infection: animal, prevalence: 0.1%}}'."
            );
        }

        return new Component(name, PlaceOf(entry), units, nodes);
    }

    private TreeNode ReadNode(YamlValue node)
    {
        YamlValue? kind = node.Entries.FirstOrDefault(key =>
            key.Name is "category" or "risk" or "infection" or "detection"
        );
        if (kind is null)
        {
            throw node.Error(
                "this node has no kind. Begin it with 'category:', 'risk:', 'infection:' or 'detection:'."
            );
        }

        return kind.Name switch
        {
            "detection" => ReadDetection(node, kind),
            "infection" => ReadInfection(node, level: kind.Choice(("herd", "herd"), ("animal", "animal"))),
            _ => ReadCategory(node, kind),
        };
    }

    private DetectionNode ReadDetection(YamlValue node, YamlValue kind)
    {
        if (infectionLevels.Count == 0)
        {
            throw node.Error("nothing can be detected before an infection node. Put one above this.");
        }

        YamlValue probability = node.WithKeys("detection", "probability").Required("probability", "90%");
        return new DetectionNode(PlaceOf(node), ReadFormula(probability, kind.Text));
    }

    private InfectionNode ReadInfection(YamlValue node, string level)
    {
        node.WithKeys(level == "herd" ? ["infection", "prevalence", "animals"] : ["infection", "prevalence"]);
        if (infectionLevels.Contains(level) || infectionLevels.Contains("animal"))
        {
            throw node.Error(
                "a component has one herd and one animal infection node at most, in that order. "
                    + "Remove or move this one."
            );
        }

        infectionLevels.Add(level);
        unusedRisk = null;
        return new InfectionNode(
            PlaceOf(node),
            ReadFormula(node.Required("prevalence", "0.1%"), $"{level} prevalence"),
            node.Optional("animals") is { } animals ? ReadFormula(animals, "animals") : null
        );
    }

    private CategoryNode ReadCategory(YamlValue node, YamlValue kind)
    {
        bool isRisk = kind.Name == "risk";
        YamlValue written = node.WithKeys(kind.Name, "branches").Required("branches", "{young: 30%, adult: 70%}");
        Branch[] branches = [.. written.Entries.Select(branch => ReadBranch(branch, isRisk))];
        if (branches.Length == 0)
        {
            throw node.Error("this node has no branch. Add some, as in 'branches: {young: 30%, adult: 70%}'.");
        }

        limbs *= branches.Length;
        if (limbs > MostLimbs)
        {
            throw node.Error($"the tree has over {MostLimbs:N0} limbs here. Merge some branches.");
        }

        if (branches.Count(branch => branch.Share is null) > 1)
        {
            throw node.Error("only one share can be 'rest'. Give the others.");
        }

        int withSurveyed = branches.Count(branch => branch.Surveyed is not null);
        if (withSurveyed > 0 && withSurveyed < branches.Length)
        {
            throw node.Error("give 'surveyed' for every branch, or for none.");
        }

        if (!branchingNodes.TryAdd(kind.Text, nodes.Count))
        {
            throw node.Error($"an earlier node is also called {Wording.Quote(kind.Text)}. Rename one.");
        }

        if (isRisk)
        {
            unusedRisk = node;
        }

        return new CategoryNode(PlaceOf(node), branches);
    }

    private Branch ReadBranch(YamlValue branch, bool isRisk)
    {
        // A bare value is the share, and so is a map that names an earlier node.
        bool isOnlyShare = !branch.IsMap || branch.Entries.Any(key => branchingNodes.ContainsKey(key.Name));
        if (isOnlyShare && !isRisk)
        {
            return new Branch(branch.Name, ReadShare(branch, branch.Name));
        }

        branch.WithKeys(isRisk ? ["share", "risk", "surveyed"] : ["share", "surveyed"]);
        return new Branch(
            branch.Name,
            Share: ReadShare(branch.Required("share", "30%"), branch.Name),
            Risk: isRisk ? ReadFormula(branch.Required("risk", "2"), $"{branch.Name} risk") : null,
            Surveyed: branch.Optional("surveyed") is { } surveyed
                ? ReadFormula(surveyed, $"{branch.Name} surveyed")
                : null
        );
    }

    /// <summary>Null for a branch that takes the rest.</summary>
    private Formula? ReadShare(YamlValue share, string branch)
    {
        bool isRest = !share.IsMap && share.Text == "rest";
        return isRest ? null : ReadFormula(share, $"{branch} share");
    }

    private Formula ReadFormula(YamlValue value, string label)
    {
        if (!value.IsMap)
        {
            return value.Parsed(text => inputs.Parse($"{name}: {label}", text));
        }

        if (value.Entries.Count != 1 || !branchingNodes.TryGetValue(value.Entries[0].Name, out int node))
        {
            throw value.Error(
                "a value that differs by branch names one earlier category or risk node, "
                    + "as in '{age: {young: 30%, adult: 60%}}'."
            );
        }

        string[] branches = [.. ((CategoryNode)nodes[node]).Branches.Select(branch => branch.Name)];
        YamlValue byBranch = value.Entries[0].WithKeys(branches);
        Formula[] formulas = Array.ConvertAll(branches, branch =>
            ReadFormula(byBranch.Required(branch, "50%"), $"{label}, {branch}")
        );
        return new ByBranch(node, formulas);
    }
}
