using BtbScheduler.Epidemiology.Distributions;

namespace BtbScheduler.Epidemiology.Trees;

/// <summary>A value that is drawn once an iteration, or else worked out from earlier inputs.</summary>
public abstract record TreeInput(string Name);

/// <summary>A distribution within 0 and 1, stretched by a scale so that it can be a relative risk or a count.</summary>
public sealed record DrawnInput(string Name, UncertainProbability Shape, double Scale) : TreeInput(Name);

public sealed record DerivedInput(string Name, Product Formula) : TreeInput(Name);

/// <param name="Place">Where it was written, for messages.</param>
public abstract record TreeNode(string Place);

/// <summary>One way out of a category or risk node.</summary>
/// <param name="Name">For later nodes to refer to.</param>
/// <param name="Share">Of the population; null for whatever the others leave.</param>
/// <param name="Risk">Relative to the other branches'. Null is 1.</param>
/// <param name="Surveyed">Its share of the units examined, where that is not its share of the population.</param>
public sealed record Branch(string Name, Formula? Share, Formula? Risk = null, Formula? Surveyed = null);

/// <summary>Divides the units among some branches.</summary>
/// <remarks>Any risks are adjusted to average 1 over the population, and apply at the next infection node.</remarks>
public sealed record CategoryNode(string Place, IReadOnlyList<Branch> Branches) : TreeNode(Place);

/// <param name="Place">Where it was written.</param>
/// <param name="Prevalence">The design prevalence.</param>
/// <param name="Animals">
/// For a herd node, those examined in each herd. With none, each unit is an animal from another herd.
/// </param>
public sealed record InfectionNode(string Place, Formula Prevalence, Formula? Animals = null) : TreeNode(Place);

public sealed record DetectionNode(string Place, Formula Probability) : TreeNode(Place);

/// <summary>
/// One kind of surveillance: the units that it examines in a year, and the nodes that each passes through.
/// </summary>
public sealed record Component(string Name, string Place, Formula Units, IReadOnlyList<TreeNode> Nodes);

/// <summary>Other values for some inputs, by their places, from a year on.</summary>
public sealed record Scenario(string Name, int From, IReadOnlyDictionary<int, Product> Changes);

/// <summary>A surveillance system, after Martin, Cameron and Greiner 2007.</summary>
public sealed record ScenarioTree
{
    /// <summary>The name of the scenario that is the system as it stands.</summary>
    public const string Current = "current";

    /// <summary>The name for all the components together.</summary>
    public const string Combined = "combined";

    public required string Name { get; init; }

    public required int FirstYear { get; init; }

    public required int LastYear { get; init; }

    public required IReadOnlyList<TreeInput> Inputs { get; init; }

    /// <summary>The place of the input that is the probability of freedom before the first year.</summary>
    public required int PriorFree { get; init; }

    /// <summary>The place of the input that is the yearly probability of introduction.</summary>
    public required int Introduction { get; init; }

    public required IReadOnlyList<Component> Components { get; init; }

    /// <summary>The first is <see cref="Current"/>, and changes nothing.</summary>
    public required IReadOnlyList<Scenario> Scenarios { get; init; }

    /// <summary>Every input's value in a scenario, given one for each that is drawn.</summary>
    internal double[] Values(Scenario scenario, Func<int, double> drawn)
    {
        double[] values = new double[Inputs.Count];
        for (int input = 0; input < values.Length; input++)
        {
            values[input] = Inputs[input] is DerivedInput derived ? derived.Formula.Of(values, []) : drawn(input);
            if (scenario.Changes.GetValueOrDefault(input) is { } change)
            {
                values[input] = change.Of(values, []);
            }
        }

        return values;
    }
}

/// <summary>A tree's figures cannot be what it says they are. The message names the place.</summary>
public sealed class TreeException(string message) : Exception(message);
