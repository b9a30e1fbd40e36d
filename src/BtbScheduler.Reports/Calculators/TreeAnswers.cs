using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Reports.Calculators;

/// <summary>A scenario tree's results: in all, by year, and by input.</summary>
public sealed class TreeAnswers
{
    private readonly TreeRun run;
    private readonly Part[] parts;

    /// <param name="run">The results.</param>
    /// <param name="scenario">Null for all.</param>
    /// <param name="components">Each has a row, and several have one more together.</param>
    public TreeAnswers(TreeRun run, Scenario? scenario, IReadOnlyList<Component> components)
    {
        this.run = run;
        (string Name, IReadOnlyList<Component> Components)[] sets =
        [
            .. components.Select(each => (each.Name, (IReadOnlyList<Component>)[each])),
            .. components.Count > 1
                ? [(ScenarioTree.Combined, components)]
                : Array.Empty<(string, IReadOnlyList<Component>)>(),
        ];
        parts =
        [
            .. (scenario is null ? run.Tree.Scenarios : [scenario]).SelectMany(
                _ => sets,
                (each, set) => new Part(set.Name, each, set.Components)
            ),
        ];
    }

    /// <param name="year">That of the probability of freedom.</param>
    public Report Totals(int year) =>
        Answer.Of(
            Table.Of(
                Array.ConvertAll(parts, part => new Total(
                    part,
                    run.Sensitivity(part.Scenario, part.Components),
                    run.Freedom(part.Scenario, part.Components).First(each => each.Year == year).Freedom.Value,
                    run.Equilibrium(part.Scenario, part.Components)
                )),
                [
                    ("component", row => row.Part.Name),
                    ("scenario", row => row.Part.Scenario.Name),
                    .. ResultColumns.WithInterval<Total>("sensitivity", row => row.Sensitivity),
                    ("year", _ => year),
                    .. ResultColumns.WithInterval<Total>("p_free", row => row.Freedom),
                    .. ResultColumns.WithInterval<Total>("equilibrium", row => row.Equilibrium),
                ]
            ),
            FreedomChart,
            $"Brackets hold 95% of {run.Iterations:N0} iterations. p_free holds if nothing is found, "
                + "and is after the year's chance of introduction.",
            parts.Any(part => part.Components.Count > 1)
                ? "'combined' supposes that every component is infected at its design prevalence at once."
                : null
        );

    public Report ByYear()
    {
        Dictionary<Part, Estimate> sensitivities = [];
        return Answer.Of(
            Table.Of(
                parts
                    .SelectMany(
                        part => run.Freedom(part.Scenario, part.Components),
                        (part, year) =>
                            new Yearly(
                                part,
                                year.Year,
                                SensitivityOf(part with { Scenario = year.InForce }),
                                year.Freedom.Value
                            )
                    )
                    .ToArray(),
                [
                    ("component", row => row.Part.Name),
                    ("scenario", row => row.Part.Scenario.Name),
                    ("year", row => row.Year),
                    .. ResultColumns.WithInterval<Yearly>("sensitivity", row => row.Sensitivity),
                    .. ResultColumns.WithInterval<Yearly>("p_free", row => row.Freedom),
                ]
            ),
            FreedomChart
        );

        Estimate SensitivityOf(Part part) =>
            sensitivities.TryGetValue(part, out Estimate known)
                ? known
                : sensitivities[part] = run.Sensitivity(part.Scenario, part.Components);
    }

    /// <summary>For the first scenario chosen. The chart is of its last row's components.</summary>
    public Report ByInput()
    {
        (Part Part, int Rank, Swing Swing)[] rows =
        [
            .. parts
                .Where(part => part.Scenario == parts[0].Scenario)
                .SelectMany(part =>
                    run.Tornado(part.Scenario, part.Components).Select((swing, index) => (part, index + 1, swing))
                ),
        ];
        Swing[] drawn = [.. rows.Where(row => row.Part == rows[^1].Part).Select(row => row.Swing)];
        return Answer.Of(
            Table.Of(
                rows,
                ("component", row => row.Part.Name),
                ("scenario", row => row.Part.Scenario.Name),
                ("rank", row => row.Rank),
                ("input", row => row.Swing.Input),
                ("input_from", row => row.Swing.Low.Value),
                ("input_to", row => row.Swing.High.Value),
                ("sensitivity_from", row => row.Swing.Low.Result),
                ("sensitivity_to", row => row.Swing.High.Result),
                ("swing", row => row.Swing.Width),
                ("correlation", row => row.Swing.Correlation)
            ),
            () =>
                new Chart(
                    "How far each input moves the sensitivity.",
                    new Scale($"Sensitivity{(rows is [.., var last] ? $": {last.Part.Name}" : "")}")
                    {
                        IsPercent = true,
                    },
                    "Input",
                    Array.ConvertAll(drawn, swing => swing.Input)
                )
                    .Bars(
                        "Input low",
                        drawn.Select((swing, at) => (swing.Median, at - 0.3, swing.Low.Result, at + 0.3)),
                        filled: true
                    )
                    .Bars(
                        "Input high",
                        drawn.Select((swing, at) => (swing.Median, at - 0.3, swing.High.Result, at + 0.3)),
                        filled: false
                    ),
            rows.Length == 0
                ? "No input is uncertain."
                : "Each input runs from its 2.5th to its 97.5th percentile, with the rest at their medians."
        );
    }

    private Chart FreedomChart() =>
        parts
            .Where(part =>
                part.Scenario == parts[0].Scenario
                || (
                    part.Components.Count == 1
                    && run.Sensitivity(part.Scenario, part.Components)
                        != run.Sensitivity(parts[0].Scenario, part.Components)
                )
            )
            .Index()
            .Aggregate(
                new Chart(
                    "The probability of freedom in each year.",
                    new Scale("Year") { IsWhole = true },
                    new Scale("Probability of freedom", To: 1) { IsPercent = true }
                )
                {
                    Height = 420,
                },
                (chart, line) =>
                    chart.Line(
                        line.Item.Scenario == run.Tree.Scenarios[0]
                            ? line.Item.Name
                            : $"{line.Item.Name}: {line.Item.Scenario.Name}",
                        run.Freedom(line.Item.Scenario, line.Item.Components)
                            .Select(year => ((double)year.Year, year.Freedom.Value.Mean)),
                        line.Index
                    )
            );

    private sealed record Part(string Name, Scenario Scenario, IReadOnlyList<Component> Components);

    private sealed record Total(Part Part, Estimate Sensitivity, Estimate Freedom, Estimate Equilibrium);

    private sealed record Yearly(Part Part, int Year, Estimate Sensitivity, Estimate Freedom);
}
