using BtbScheduler.Epidemiology.Freedom;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace BtbScheduler.Epidemiology.Trees;

/// <summary>A sensitivity with one input at its 2.5th and then its 97.5th percentile, and the rest at their medians.</summary>
/// <param name="Input">Its name.</param>
/// <param name="Low">The input's low value, and the sensitivity there.</param>
/// <param name="High">The same for its high value.</param>
/// <param name="Median">The sensitivity with every input at its median.</param>
/// <param name="Correlation">Spearman's, between the input and the sensitivity over all iterations.</param>
public sealed record Swing(
    string Input,
    (double Value, double Result) Low,
    (double Value, double Result) High,
    double Median,
    double Correlation
)
{
    public double Width => Math.Abs(High.Result - Low.Result);
}

/// <summary>A scenario tree's results. Inputs are drawn once an iteration, and held over all years, components and scenarios.</summary>
public sealed class TreeRun
{
    public const int DefaultIterations = 1024;

    private readonly double[]?[] draws;
    private readonly Dictionary<Scenario, double[][]> values = [];
    private readonly Dictionary<(Scenario, Component), double[]> sensitivities = [];
    private readonly SortedSet<string> capped = new(StringComparer.Ordinal);

    /// <exception cref="TreeException">A figure is impossible in some iteration.</exception>
    public TreeRun(ScenarioTree tree, int iterations, int seed)
    {
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        (Tree, Iterations) = (tree, iterations);
        draws =
        [
            .. tree.Inputs.Select(input =>
                input is DrawnInput drawn
                    ? Array.ConvertAll(drawn.Shape.Stratified(iterations, random), value => value * drawn.Scale)
                    : null
            ),
        ];
        foreach (Scenario scenario in tree.Scenarios)
        {
            values[scenario] =
            [
                .. Enumerable.Range(0, iterations).Select(at => tree.Values(scenario, input => draws[input]![at])),
            ];
            foreach (int input in (int[])[tree.PriorFree, tree.Introduction])
            {
                Array.ForEach(values[scenario], each =>
                    TreeWalk.Checked(each[input], 1, $"{tree.Name}, {tree.Inputs[input].Name}")
                );
            }

            foreach (Component component in tree.Components)
            {
                sensitivities[(scenario, component)] = Array.ConvertAll(values[scenario], Walk(component).Sensitivity);
            }
        }
    }

    public ScenarioTree Tree { get; }

    public int Iterations { get; }

    public IEnumerable<string> Warnings =>
        capped.Select(place =>
            $"{place}: the adjusted risk would make a probability of infection above 1, so it is held at 1. Lower the risk or the prevalence."
        );

    /// <summary>Of some components together, which are taken to be independent, once the scenario has begun.</summary>
    public Estimate Sensitivity(Scenario scenario, IReadOnlyList<Component> components) =>
        Estimate.FromDraws(Draws(scenario, components));

    /// <summary>
    /// In each iteration, the chance that the components would miss infection in a year. They see nothing before the first.
    /// </summary>
    public double[] MissIn(int year, Scenario scenario, IReadOnlyList<Component> components) =>
        Array.ConvertAll(Draws(InForce(scenario, year), components), found => year < Tree.FirstYear ? 1 : 1 - found);

    /// <summary>
    /// The probability of freedom at the end of each year, after that year's chance of introduction, as Denmark reports it.
    /// </summary>
    public IEnumerable<(int Year, Scenario InForce, Lazy<Estimate> Freedom)> Freedom(
        Scenario scenario,
        IReadOnlyList<Component> components
    )
    {
        double[] free = Array.ConvertAll(values[InForce(scenario, Tree.FirstYear)], each =>
            Math.Min(1, each[Tree.PriorFree])
        );
        var found = new[] { Tree.Scenarios[0], scenario }
            .Distinct()
            .ToDictionary(each => each, each => Draws(each, components));
        for (int year = Tree.FirstYear; year <= Tree.LastYear; year++)
        {
            Scenario now = InForce(scenario, year);
            (double[] before, double[] sensitivity, double[][] inputs, double[] after) = (
                free,
                found[now],
                values[now],
                free = new double[Iterations]
            );
            for (int at = 0; at < after.Length; at++)
            {
                after[at] =
                    FreedomOverTime.AfterNothingFound(before[at], sensitivity[at])
                    * (1 - inputs[at][Tree.Introduction]);
            }

            yield return (year, now, new(() => Estimate.FromDraws(after)));
        }
    }

    /// <summary>Where that probability would settle.</summary>
    public Estimate Equilibrium(Scenario scenario, IReadOnlyList<Component> components) =>
        Estimate.FromDraws(
            Draws(scenario, components)
                .Zip(values[scenario].Select(inputs => inputs[Tree.Introduction]), (found, entry) =>
                    (1 - entry) * FreedomOverTime.Equilibrium(found, entry)
                )
        );

    /// <summary>The inputs that move the sensitivity, the widest swing first.</summary>
    public IEnumerable<Swing> Tornado(Scenario scenario, IReadOnlyList<Component> components)
    {
        double[] all = Draws(scenario, components);
        return Enumerable
            .Range(0, draws.Length)
            .Where(input => draws[input] is not null)
            .Select(input =>
                new Swing(Tree.Inputs[input].Name, With(input, 0.025), With(input, 0.975), With(input, 0.5).Result, 0)
                    is var swing
                && swing.Width > 0
                    ? swing with
                    {
                        Correlation = Correlation.Spearman(draws[input], all) is var rank and not double.NaN ? rank : 0,
                    }
                    : null
            )
            .OfType<Swing>()
            .OrderByDescending(swing => swing.Width);

        (double Value, double Result) With(int moved, double share)
        {
            double[] inputs = Tree.Values(scenario, input => Quantile(input, input == moved ? share : 0.5));
            return (
                Quantile(moved, share),
                components.Aggregate(0.0, (sum, each) => HerdInfection.Prior(sum, Walk(each).Sensitivity(inputs)))
            );
        }

        double Quantile(int input, double share) =>
            Tree.Inputs[input] is DrawnInput drawn ? drawn.Scale * drawn.Shape.Quantile(share) : 0;
    }

    private Scenario InForce(Scenario scenario, int year) => year >= scenario.From ? scenario : Tree.Scenarios[0];

    private TreeWalk Walk(Component component) => new(component, place => capped.Add(place));

    private double[] Draws(Scenario scenario, IReadOnlyList<Component> components) =>
        components
            .Select(each => sensitivities[(scenario, each)])
            .Aggregate((some, more) => [.. some.Zip(more, HerdInfection.Prior)]);
}

/// <summary>Surveillance beside the herd tests and the slaughterhouse: some components of a tree, under one of its scenarios.</summary>
public sealed record FurtherSurveillance(TreeRun Run, Scenario Scenario, IReadOnlyList<Component> Components);
