using BtbScheduler.Epidemiology.Freedom;
using MathNet.Numerics.Statistics;

namespace BtbScheduler.Epidemiology.Trees;

/// <summary>
/// A sensitivity with one input at its 2.5th and then its 97.5th percentile, and the rest at their medians.
/// </summary>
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

/// <summary>A scenario tree's results.</summary>
/// <remarks>Inputs are drawn once an iteration, and held over all years, components and scenarios.</remarks>
public sealed class TreeRun
{
    public const int DefaultIterations = 1024;

    private const double LowQuantile = 0.025;
    private const double Median = 0.5;
    private const double HighQuantile = 0.975;

    private readonly TreeDraws draws;

    /// <inheritdoc cref="Simulate"/>
    public TreeRun(ScenarioTree tree, int iterations, int seed)
        : this(TreeDraws.Simulate(tree, iterations, seed)) { }

    private TreeRun(TreeDraws draws) => this.draws = draws;

    public ScenarioTree Tree => draws.Tree;

    public int Iterations => draws.Iterations;

    public IEnumerable<string> Warnings =>
        draws.CappedPlaces.Select(place =>
            $"{place}: the adjusted risk would make a probability of infection above 1, so it is held at 1. "
            + "Lower the risk or the prevalence."
        );

    /// <summary>Runs a tree under each of its scenarios. The same seed gives the same results.</summary>
    /// <exception cref="TreeException">A figure is impossible in some iteration.</exception>
    public static TreeRun Simulate(ScenarioTree tree, int iterations, int seed) =>
        new(TreeDraws.Simulate(tree, iterations, seed));

    /// <summary>The sensitivity of some components together, once the scenario has begun.</summary>
    /// <remarks>The components are taken to be independent.</remarks>
    public Estimate Sensitivity(Scenario scenario, IReadOnlyList<Component> components) =>
        Estimate.FromDraws(draws.SensitivityOf(scenario, components));

    /// <summary>In each iteration, the chance that the components would miss infection in a year.</summary>
    /// <remarks>They see nothing before the tree's first year.</remarks>
    public double[] MissIn(int year, Scenario scenario, IReadOnlyList<Component> components)
    {
        double[] sensitivities = draws.SensitivityOf(InForce(scenario, year), components);
        return Array.ConvertAll(sensitivities, sensitivity => year < Tree.FirstYear ? 1 : 1 - sensitivity);
    }

    /// <summary>
    /// The probability of freedom at the end of each year, after that year's chance of introduction, as Denmark
    /// reports it.
    /// </summary>
    public IEnumerable<(int Year, Scenario InForce, Lazy<Estimate> Freedom)> Freedom(
        Scenario scenario,
        IReadOnlyList<Component> components
    )
    {
        double[][] firstInputs = draws.InputsOf(InForce(scenario, Tree.FirstYear));
        double[] freeAtStart = Array.ConvertAll(firstInputs, inputs => Math.Min(1, inputs[Tree.PriorFree]));
        Scenario[] scenarios = [Tree.Scenarios[0], scenario];
        Dictionary<Scenario, double[]> sensitivities = scenarios
            .Distinct()
            .ToDictionary(each => each, each => draws.SensitivityOf(each, components));
        for (int year = Tree.FirstYear; year <= Tree.LastYear; year++)
        {
            Scenario inForce = InForce(scenario, year);
            double[] sensitivity = sensitivities[inForce];
            double[][] inputs = draws.InputsOf(inForce);
            double[] freeAtEnd = new double[Iterations];
            for (int iteration = 0; iteration < freeAtEnd.Length; iteration++)
            {
                double free = FreedomOverTime.AfterNothingFound(freeAtStart[iteration], sensitivity[iteration]);
                freeAtEnd[iteration] = free * (1 - inputs[iteration][Tree.Introduction]);
            }

            yield return (year, inForce, new Lazy<Estimate>(() => Estimate.FromDraws(freeAtEnd)));
            freeAtStart = freeAtEnd;
        }
    }

    /// <summary>Where the probability of freedom would settle, if the scenario went on for ever.</summary>
    public Estimate Equilibrium(Scenario scenario, IReadOnlyList<Component> components)
    {
        double[] sensitivities = draws.SensitivityOf(scenario, components);
        IEnumerable<double> introductions = draws.InputsOf(scenario).Select(inputs => inputs[Tree.Introduction]);
        return Estimate.FromDraws(sensitivities.Zip(introductions, AtYearEnd));

        static double AtYearEnd(double sensitivity, double introduction) =>
            (1 - introduction) * FreedomOverTime.Equilibrium(sensitivity, introduction);
    }

    /// <summary>The inputs that move the sensitivity, the widest swing first.</summary>
    public IEnumerable<Swing> Tornado(Scenario scenario, IReadOnlyList<Component> components)
    {
        double[] sensitivities = draws.SensitivityOf(scenario, components);
        return Enumerable
            .Range(0, draws.Drawn.Length)
            .Where(input => draws.Drawn[input] is not null)
            .Select(SwingOf)
            .OfType<Swing>()
            .OrderByDescending(swing => swing.Width);

        Swing? SwingOf(int input)
        {
            var swing = new Swing(
                Tree.Inputs[input].Name,
                Low: WithInputAt(input, LowQuantile),
                High: WithInputAt(input, HighQuantile),
                Median: WithInputAt(input, Median).Result,
                Correlation: 0
            );
            bool movesSensitivity = swing.Width > 0;
            if (!movesSensitivity)
            {
                return null;
            }

            double correlation = Correlation.Spearman(draws.Drawn[input], sensitivities);
            return swing with { Correlation = double.IsNaN(correlation) ? 0 : correlation };
        }

        (double Value, double Result) WithInputAt(int moved, double share)
        {
            double[] inputs = Tree.Values(scenario, input => Quantile(input, input == moved ? share : Median));
            return (Quantile(moved, share), draws.SensitivityAt(inputs, components));
        }
    }

    private double Quantile(int input, double share) =>
        Tree.Inputs[input] is DrawnInput drawn ? drawn.Scale * drawn.Shape.Quantile(share) : 0;

    private Scenario InForce(Scenario scenario, int year) => year >= scenario.From ? scenario : Tree.Scenarios[0];
}

/// <summary>
/// Surveillance beside the herd tests and the slaughterhouse: some components of a tree, under one of its scenarios.
/// </summary>
public sealed record FurtherSurveillance(TreeRun Run, Scenario Scenario, IReadOnlyList<Component> Components);
