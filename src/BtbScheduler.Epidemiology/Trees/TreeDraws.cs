using BtbScheduler.Epidemiology.Distributions;
using MathNet.Numerics.Random;

namespace BtbScheduler.Epidemiology.Trees;

/// <summary>A scenario tree's inputs and its components' sensitivities, in every iteration.</summary>
internal sealed class TreeDraws
{
    private readonly Dictionary<Scenario, double[][]> inputsByScenario = [];
    private readonly Dictionary<(Scenario, Component), double[]> sensitivities = [];
    private readonly SortedSet<string> cappedPlaces = new(StringComparer.Ordinal);

    private TreeDraws(ScenarioTree tree, int iterations, double[]?[] drawn)
    {
        Tree = tree;
        Iterations = iterations;
        Drawn = drawn;
    }

    public ScenarioTree Tree { get; }

    public int Iterations { get; }

    /// <summary>For each input, its value in each iteration; null for an input that is derived from others.</summary>
    public double[]?[] Drawn { get; }

    /// <summary>The places of the infection nodes whose probability has had to be held at 1.</summary>
    public IEnumerable<string> CappedPlaces => cappedPlaces;

    /// <summary>Draws the inputs, and works out each component's sensitivity under each scenario.</summary>
    /// <exception cref="TreeException">A figure is impossible in some iteration.</exception>
    public static TreeDraws Simulate(ScenarioTree tree, int iterations, int seed)
    {
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        double[]?[] drawn = new double[tree.Inputs.Count][];
        for (int index = 0; index < drawn.Length; index++)
        {
            if (tree.Inputs[index] is DrawnInput input)
            {
                double[] unscaled = input.Shape.Stratified(iterations, random);
                drawn[index] = Array.ConvertAll(unscaled, value => value * input.Scale);
            }
        }

        var draws = new TreeDraws(tree, iterations, drawn);
        foreach (Scenario scenario in tree.Scenarios)
        {
            draws.Simulate(scenario);
        }

        return draws;
    }

    /// <summary>The value of every input under a scenario, by iteration and then by input.</summary>
    public double[][] InputsOf(Scenario scenario) => inputsByScenario[scenario];

    /// <summary>The sensitivity of some independent components together, in each iteration.</summary>
    public double[] SensitivityOf(Scenario scenario, IReadOnlyList<Component> components) =>
        components
            .Select(component => sensitivities[(scenario, component)])
            .Aggregate((some, more) => [.. some.Zip(more, Chances.Either)]);

    /// <summary>The sensitivity of some independent components together, for one value of each input.</summary>
    public double SensitivityAt(double[] inputs, IReadOnlyList<Component> components)
    {
        double together = 0;
        foreach (Component component in components)
        {
            together = Chances.Either(together, WalkOf(component).Sensitivity(inputs));
        }

        return together;
    }

    private void Simulate(Scenario scenario)
    {
        double[][] inputs =
        [
            .. Enumerable
                .Range(0, Iterations)
                .Select(iteration => Tree.Values(scenario, input => Drawn[input]![iteration])),
        ];
        RequireProbability(inputs, Tree.PriorFree);
        RequireProbability(inputs, Tree.Introduction);
        inputsByScenario[scenario] = inputs;
        foreach (Component component in Tree.Components)
        {
            sensitivities[(scenario, component)] = Array.ConvertAll(inputs, WalkOf(component).Sensitivity);
        }
    }

    private void RequireProbability(double[][] inputsByIteration, int input)
    {
        foreach (double[] inputs in inputsByIteration)
        {
            TreeWalk.Checked(inputs[input], most: 1, $"{Tree.Name}, {Tree.Inputs[input].Name}");
        }
    }

    private TreeWalk WalkOf(Component component) => new(component, cappedPlaces);
}
