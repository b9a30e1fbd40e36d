using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Modelling;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Briefings;
using BtbScheduler.Reports.Maps;
using BtbScheduler.Reports.Modelling;

namespace BtbScheduler.Cli.Commands.Modelling;

internal sealed class OptimiseCommand : BtbCommand
{
    private readonly Argument<string?> ruleSet;
    private readonly Option<YearRange> years;
    private readonly SearchOptions search;
    private readonly Option<string> baseline;
    private readonly Option<string> file;
    private readonly Option<string> page;
    private readonly Option<bool> curve;
    private readonly Option<OutputFormat?> format;
    private readonly Option<string> boundaries;
    private readonly ModelOptions model;
    private readonly SetOption set = new();

    public OptimiseCommand(Terminal terminal)
        : base(
            terminal,
            "optimise",
            "Search for the rules that test least and leave no more infection undetected.",
            "btb optimise improved --years 2019-2025 --minimise herd_tests --out best.yaml --report best.html"
        )
    {
        Aliases.Add("optimize");
        ruleSet = Take(SharedOptions.OptionalRuleSet());
        years = Take(SharedOptions.Years().Needed());
        search = new SearchOptions(this);
        baseline = Take(SharedOptions.Baseline());
        file = Take(OptionOf.Text("--out", "FILE", "Write the winner to this .yaml rule file."));
        page = Take(OptionOf.Text("--report", "FILE", "Write a page to print to this .html file."));
        curve = Take(
            OptionOf.Flag("--curve", "Print the whole trade-off curve and the bound, in place of the checks.")
        );
        format = Take(OutputFormats.OfText.Option());
        boundaries = Take(SharedOptions.Boundaries());
        model = new ModelOptions(this);
        Add(set);
        StoreOptions.AddTo(this);
    }

    public override string Details =>
        "If no rule set meets the limit, the nearest is shown, --out is not written, and the exit code is 3.";

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        SearchSettings wanted = search.Read(given, hasTemplate: given.GetValue(ruleSet) is not null);
        var request = new OptimiseRequest(TemplateOf(given), given.GetRequiredValue(years))
        {
            Baseline = given.GetRequiredValue(baseline),
            Model = model.Read(given, StoreOptions.Settings(given)),
            Search = wanted,
            WinnerFile = FileToWrite(given, file, ".yaml", ".yml"),
        };
        string? pageFile = FileToWrite(given, page, ".html", ".htm");
        using StoreContext context = StoreOptions.Open(given, cancellation);
        Boundaries? areas = pageFile is null
            ? null
            : BoundaryFile.Load(StoreOptions.Settings(given).BoundariesFile(given.GetValue(boundaries)));
        Optimisation found = OptimiseRules.Run(context, request);
        Report report = given.GetValue(curve) ? OptimisationReport.Curve(found) : OptimisationReport.Of(found);
        report.Write(Terminal.Output, given.GetValue(format) ?? OutputFormat.Table);
        SaveWinner(found, request.WinnerFile);
        if (pageFile is not null)
        {
            var briefing = new Briefing(found);
            BriefingPage
                .Of(briefing, BriefingProvenance.Of(context, Terminal.Warnings), areas)
                .Save(pageFile, OutputFormat.Html);
            Terminal.Say($"The report is written to {pageFile}.");
        }

        return Task.FromResult(found.IsFeasible ? ExitCode.Done : ExitCode.TargetMissed);
    }

    /// <summary>The file that an option names, checked before the long search that will fill it.</summary>
    private static string? FileToWrite(ParseResult given, Option<string> option, params string[] endings)
    {
        if (given.GetValue(option) is not { } path)
        {
            return null;
        }

        // The ending keeps a slip from replacing a store.
        bool hasEnding = endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        if (!hasEnding || Directory.Exists(path))
        {
            throw new BadInputException(
                $"{option.Name}: cannot write to {path}. Give a file whose name ends in {Wording.List(endings)}."
            );
        }

        Report.CheckFolder(path);
        return path;
    }

    private RuleChoice? TemplateOf(ParseResult given)
    {
        if (given.GetValue(ruleSet) is { } name)
        {
            return set.On(given, name);
        }

        if (set.IsGiven(given))
        {
            throw new BadInputException("--set changes a parameter of RULES, and --discover has none. Remove it.");
        }

        return null;
    }

    private void SaveWinner(Optimisation found, string? path)
    {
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
    }
}
