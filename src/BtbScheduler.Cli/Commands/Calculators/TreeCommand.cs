using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Records.Calculators;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class TreeCommand : Calculator
{
    private readonly Argument<string> file;
    private readonly Option<string> by;
    private readonly Option<string> scenario;
    private readonly Option<string[]> components;
    private readonly Option<string[]> set;
    private readonly Option<long?> year;
    private readonly Option<int> iterations;
    private readonly Option<int> seed;

    public TreeCommand(Terminal terminal)
        : base(
            terminal,
            "tree",
            "A scenario tree: the sensitivity of a country's surveillance, and its freedom over time.",
            "denmark --year 2012 --set introduction=0.1%"
        )
    {
        file = Take(new Argument<string>("FILE") { Description = "A tree file, or the bundled denmark." });
        by = Take(
            OptionOf.Choice(
                "--by",
                "Freedom in each year, or the inputs ranked by how much they matter.",
                "year",
                "input"
            )
        );
        year = Whole("--year", "The year of p_free; the tree's last by default.", 1, 9999);
        components = Take(OptionOf.Names("--components", "Only these."));
        scenario = Take(OptionOf.Text("--scenario", "NAME", "Only this one."));
        set = Take(OptionOf.Pairs("--set", "Give an input, prior_free or introduction another value."));
        iterations = Take(
            OptionOf.Count("--iterations", "Draws of the inputs.", 1, 100_000).Default(TreeRun.DefaultIterations)
        );
        seed = Take(SharedOptions.Seed());
    }

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        Dictionary<string, string> changes = NamedValues.Apply(
            set.Name,
            given.GetValue(set) ?? [],
            new Dictionary<string, string>(),
            WithChange
        );
        TreeRun run = TreeFile.Run(
            given.GetRequiredValue(file),
            changes,
            given.GetValue(iterations),
            given.GetValue(seed)
        );
        ScenarioTree tree = run.Tree;
        long last = given.GetValue(year) ?? tree.LastYear;
        Require(
            last >= tree.FirstYear && last <= tree.LastYear,
            $"--year {last} is outside the tree's years. Give one from {tree.FirstYear} to {tree.LastYear}."
        );
        foreach (string warning in run.Warnings)
        {
            Terminal.Warn(warning);
        }

        Scenario? onlyScenario = given.GetValue(scenario) is { } name ? TreeFile.ScenarioOf(tree, name) : null;
        var answers = new TreeAnswers(run, onlyScenario, ComponentsOf(given, tree));
        return given.GetValue(by) switch
        {
            "year" => answers.ByYear(),
            "input" => answers.ByInput(),
            _ => answers.Totals((int)last),
        };
    }

    private static Dictionary<string, string> WithChange(
        Dictionary<string, string> changes,
        string name,
        string value
    ) => new(changes) { [name] = value };

    private IReadOnlyList<Component> ComponentsOf(ParseResult given, ScenarioTree tree)
    {
        string[] names = given.GetValue(components) ?? [];
        return names.Length == 0
            ? tree.Components
            : [.. names.Select(name => TreeFile.ComponentOf(tree, name)).Distinct()];
    }
}
