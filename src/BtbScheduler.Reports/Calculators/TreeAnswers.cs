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
        IReadOnlyList<Scenario> scenarios = scenario is null ? run.Tree.Scenarios : [scenario];
        parts = [.. scenarios.SelectMany(each => PartsOf(each, components))];
    }

    /// <param name="year">The year of the probability of freedom.</param>
    public Report Totals(int year) =>
        Answer.Of(
            Table.Of(
                Array.ConvertAll(parts, part => TotalOf(part, year)),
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
        return Answer.Of(
            Table.Of(
                YearlyRows(),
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
    }

    /// <summary>For the first scenario chosen. The chart is of its last row's components.</summary>
    public Report ByInput()
    {
        List<RankedSwing> rows = [];
        foreach (Part part in parts.Where(part => part.Scenario == parts[0].Scenario))
        {
            IEnumerable<Swing> widestFirst = run.Tornado(part.Scenario, part.Components);
            rows.AddRange(widestFirst.Select((swing, index) => new RankedSwing(part, Rank: index + 1, swing)));
        }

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
            () => TornadoChart(rows),
            rows.Count == 0
                ? "No input is uncertain."
                : "Each input runs from its 2.5th to its 97.5th percentile, with the rest at their medians."
        );
    }

    private static IEnumerable<Part> PartsOf(Scenario scenario, IReadOnlyList<Component> components)
    {
        foreach (Component component in components)
        {
            yield return new Part(component.Name, scenario, [component]);
        }

        if (components.Count > 1)
        {
            yield return new Part(ScenarioTree.Combined, scenario, components);
        }
    }

    private static Chart TornadoChart(List<RankedSwing> rows)
    {
        const double HalfThickness = 0.3;
        Part? last = rows.LastOrDefault()?.Part;
        Swing[] drawn = [.. rows.Where(row => row.Part == last).Select(row => row.Swing)];
        var chart = new Chart(
            "How far each input moves the sensitivity.",
            new Scale(last is null ? "Sensitivity" : $"Sensitivity: {last.Name}") { IsPercent = true },
            "Input",
            Array.ConvertAll(drawn, swing => swing.Input)
        );
        chart.Bars("Input low", drawn.Select((swing, at) => Bar(swing.Median, swing.Low.Result, at)), filled: true);
        chart.Bars("Input high", drawn.Select((swing, at) => Bar(swing.Median, swing.High.Result, at)), filled: false);
        return chart;

        static (double X0, double Y0, double X1, double Y1) Bar(double from, double to, int row) =>
            (from, row - HalfThickness, to, row + HalfThickness);
    }

    private Total TotalOf(Part part, int year) =>
        new(
            part,
            run.Sensitivity(part.Scenario, part.Components),
            run.Freedom(part.Scenario, part.Components).First(each => each.Year == year).Freedom.Value,
            run.Equilibrium(part.Scenario, part.Components)
        );

    private List<Yearly> YearlyRows()
    {
        // Many years have the same scenario in force, and so the same sensitivity.
        Dictionary<Part, Estimate> sensitivities = [];
        List<Yearly> rows = [];
        foreach (Part part in parts)
        {
            foreach (
                (int year, Scenario scenario, Lazy<Estimate> freedom) in run.Freedom(part.Scenario, part.Components)
            )
            {
                Part inForce = part with { Scenario = scenario };
                if (!sensitivities.TryGetValue(inForce, out Estimate sensitivity))
                {
                    sensitivity = run.Sensitivity(inForce.Scenario, inForce.Components);
                    sensitivities[inForce] = sensitivity;
                }

                rows.Add(new Yearly(part, year, sensitivity, freedom.Value));
            }
        }

        return rows;
    }

    private Chart FreedomChart()
    {
        var chart = new Chart(
            "The probability of freedom in each year.",
            new Scale("Year") { IsWhole = true },
            new Scale("Probability of freedom", To: 1) { IsPercent = true }
        )
        {
            Height = 420,
        };
        foreach ((int style, Part part) in parts.Where(HasLineOfItsOwn).Index())
        {
            string name = part.Scenario == run.Tree.Scenarios[0] ? part.Name : $"{part.Name}: {part.Scenario.Name}";
            IEnumerable<(double, double)> points = run.Freedom(part.Scenario, part.Components)
                .Select(year => ((double)year.Year, year.Freedom.Value.Mean));
            chart.Line(name, points, style);
        }

        return chart;
    }

    /// <summary>
    /// Every part of the first scenario is drawn, and each single component that another scenario changes.
    /// </summary>
    private bool HasLineOfItsOwn(Part part)
    {
        Scenario first = parts[0].Scenario;
        if (part.Scenario == first)
        {
            return true;
        }

        return part.Components.Count == 1
            && run.Sensitivity(part.Scenario, part.Components) != run.Sensitivity(first, part.Components);
    }

    /// <summary>One component, or all of them together, under one scenario.</summary>
    private sealed record Part(string Name, Scenario Scenario, IReadOnlyList<Component> Components);

    private sealed record RankedSwing(Part Part, int Rank, Swing Swing);

    private sealed record Total(Part Part, Estimate Sensitivity, Estimate Freedom, Estimate Equilibrium);

    private sealed record Yearly(Part Part, int Year, Estimate Sensitivity, Estimate Freedom);
}
