using System.CommandLine;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

internal sealed class OptimiseCommand : BtbCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<YearRange> years;
    private readonly SearchOptions search;
    private readonly Option<string> baseline;
    private readonly Option<string> file;
    private readonly Option<string> page;
    private readonly Option<bool> curve;
    private readonly Option<OutputFormat?> format;
    private readonly ModelOptions model;
    private readonly SetOption set = new();
    private readonly Option<string> database;

    public OptimiseCommand(Terminal terminal)
        : base(
            terminal,
            "optimise",
            "Search for the rules that test least and leave no more infection undetected.",
            "btb optimise improved --years 2019-2025 --minimise herd_tests --out best.yaml --report best.html"
        )
    {
        Aliases.Add("optimize");
        ruleSet = Take(Common.RuleSet());
        ruleSet.Arity = ArgumentArity.ZeroOrOne;
        years = Take(Common.Years().Needed());
        search = new SearchOptions(this);
        baseline = Take(Common.Baseline());
        file = Take(Common.Path("--out", "FILE", "Write the winner to this .yaml rule file."));
        page = Take(Common.Path("--report", "FILE", "Write a page to print to this .html file."));
        curve = Take(
            new Option<bool>("--curve")
            {
                Description = "Print the whole trade-off curve and the bound, in place of the checks.",
            }
        );
        format = Take(OutputFormats.OfText.Option());
        model = new ModelOptions(this);
        Add(set);
        database = Take(Common.Database());
    }

    public override string Details =>
        "If no rule set meets the limit, the nearest is shown, --out is not written, and the exit code is 3.";

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        SearchSettings wanted = search.Read(given, hasTemplate: given.GetValue(ruleSet) is not null);
        ComparisonSettings settings = model.Read(given);
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        var files = new RuleFiles(store.RegisterColumns());
        RuleSet? template =
            given.GetValue(ruleSet) is { } name ? set.Apply(given, files.Load(name))
            : set.IsGiven(given)
                ? throw new BadInputException("--set changes a parameter of RULES, and --discover has none. Remove it.")
            : null;
        RuleSet usual = files.Load(given.GetRequiredValue(baseline));
        string? path = Common.Target(given, file, ".yaml", ".yml"),
            report = Common.Target(given, page, ".html", ".htm");
        RefuseToReplace(
            path,
            [.. usual.Sources.Concat(template?.Sources ?? []).Select(source => source.File), model.File(given)]
        );
        var window = FactWindow.Over(Terminal.Read(store, cancellation), given.GetRequiredValue(years), Terminal.Warn);
        var found = new Optimisation(template, usual, window, settings, wanted, Terminal.Warn, cancellation);
        (given.GetValue(curve) ? OptimisationReport.Curve(found) : OptimisationReport.Of(found)).Write(
            Terminal.Output,
            given.GetValue(format) ?? OutputFormat.Table
        );
        if (!found.IsFeasible)
        {
            string unwritten = path is null ? "" : $" {path} was not written.";
            Terminal.Say($"{OptimisationReport.Shortfall(found)} It has {found.Choice}.{unwritten}");
        }
        else if (path is not null)
        {
            OptimisationReport.RuleFile(found).Save(path, OutputFormat.Table);
            Terminal.Say($"The rule set {found.Winner.Name} is written to {path}.");
        }

        if (report is not null)
        {
            Briefings.PageOf(new Briefing(found), store, Terminal).Save(report, OutputFormat.Html);
            Terminal.Say($"The report is written to {report}.");
        }

        return Task.FromResult(found.IsFeasible ? ExitCode.Done : ExitCode.TargetMissed);
    }

    private static void RefuseToReplace(string? path, string?[] inputs)
    {
        if (
            path is not null
            && inputs.Any(input => File.Exists(input) && Path.GetFullPath(input) == Path.GetFullPath(path))
        )
        {
            throw new BadInputException($"--out: {path} is one of this search's own inputs. Name another file.");
        }
    }
}
