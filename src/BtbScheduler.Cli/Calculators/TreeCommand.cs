using System.CommandLine;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Epidemiology.Trees;
using BtbScheduler.Records.Calculators;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Calculators;

namespace BtbScheduler.Cli.Calculators;

internal sealed class TreeCommand : Calculator
{
    private readonly Argument<string> file;
    private readonly Option<string> by,
        scenario;
    private readonly Option<string[]> components,
        set;
    private readonly Option<long?> year;
    private readonly Option<int> iterations,
        seed;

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
            Common.Parsed(
                "--by",
                "year|input",
                "Freedom in each year, or the inputs ranked by how much they matter.",
                text => text is "year" or "input" ? text : throw new FormatException("give year or input.")
            )
        );
        year = Whole("--year", "The year of p_free; the tree's last by default.", 1, 9999);
        components = Take(Common.Names("--components", "Only these."));
        scenario = Take(Common.Path("--scenario", "NAME", "Only this one."));
        set = Take(ModelOptions.Pairs("--set", "Give an input, prior_free or introduction another value."));
        iterations = Take(
            Common.Count("--iterations", "Draws of the inputs.", 1, 100_000).Default(TreeRun.DefaultIterations)
        );
        seed = Take(Common.Seed());
    }

    protected override Report Answer(ParseResult given, CancellationToken cancellation)
    {
        Dictionary<string, string> changes = ModelOptions.Fold(
            given,
            set,
            new Dictionary<string, string>(),
            (all, name, value) => new(all) { [name] = value }
        );
        TreeRun run = TreeFile.Run(
            given.GetRequiredValue(file),
            changes,
            given.GetValue(iterations),
            given.GetValue(seed)
        );
        (ScenarioTree tree, long last) = (run.Tree, given.GetValue(year) ?? run.Tree.LastYear);
        Require(
            last >= tree.FirstYear && last <= tree.LastYear,
            $"--year {last} is outside the tree's years. Give one from {tree.FirstYear} to {tree.LastYear}."
        );
        Array.ForEach([.. run.Warnings], Terminal.Warn);
        var answers = new TreeAnswers(
            run,
            given.GetValue(scenario) is { } chosen ? TreeFile.ScenarioOf(tree, chosen) : null,
            given.GetValue(components) is [_, ..] some
                ? [.. some.Select(name => TreeFile.ComponentOf(tree, name)).Distinct()]
                : tree.Components
        );
        return given.GetValue(by) switch
        {
            "year" => answers.ByYear(),
            "input" => answers.ByInput(),
            _ => answers.Totals((int)last),
        };
    }
}
