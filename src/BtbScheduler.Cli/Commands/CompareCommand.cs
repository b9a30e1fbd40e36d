using System.CommandLine;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Briefings;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;

namespace BtbScheduler.Cli.Commands;

internal sealed class CompareCommand : ReportCommand
{
    private readonly Argument<string[]> ruleSets;
    private readonly Option<YearRange> years;
    private readonly Option<string> baseline;
    private readonly Option<string> by;
    private readonly Option<bool> rolling;
    private readonly ModelOptions model;
    private readonly SetOption set = new();
    private readonly Option<string> database;

    public CompareCommand(Terminal terminal)
        : base(
            terminal,
            "compare",
            "Set rule sets side by side: tests, false alarms and undetected infection.",
            "btb compare four-yearly similar four-yearly@gamma --years 2019-2025",
            OutputFormats.OfComparisons
        )
    {
        ruleSets = Take(Common.RuleSets());
        years = Take(Common.Years().Needed());
        baseline = Take(Common.Baseline());
        by = Take(Common.Path("--by", "WHAT", "Divide the results by year, class, area, or a column of the register."));
        rolling = Take(
            new Option<bool>("--rolling")
            {
                Description = "Assign every year afresh, from only what was known as it began.",
            }
        );
        model = new ModelOptions(this);
        Add(set);
        database = Take(Common.Database());
    }

    public override string Details =>
        "RULES@MODEL runs one rule set under its own model: gamma, visual-only, or a model file.\n"
        + "--out report.html writes a page to print, with charts.";

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        (Func<Comparison, Report> view, string? groupBy) = given.GetValue(by) switch
        {
            null => (ComparisonReport.Of, null),
            "year" => (ComparisonReport.ByYear, null),
            "class" => (ComparisonReport.ByClass, null),
            var column => ((Func<Comparison, Report>)ComparisonReport.ByGroup, column),
        };
        bool asPage = Format(given) == OutputFormat.Html;
        if (asPage && given.GetValue(by) is not null)
        {
            throw new BadInputException(
                "the page has its own tables by year, herd type and area. Remove --by, or choose another format."
            );
        }

        ComparisonSettings settings = model.Read(given) with { Rolling = given.GetValue(rolling), GroupBy = groupBy };
        string path = given.GetRequiredValue(database);
        using var store = Store.OpenExisting(path);

        // Reading the records and preparing the rules and model each take about a third of a run, so they overlap.
        Task<Population> population = Task.Run(() => Read(path, cancellation), cancellation);
        var ruleFiles = new RuleFiles(store.RegisterColumns());
        IReadOnlyList<Contender> named = ruleFiles.LoadContenders(given.GetRequiredValue(ruleSets), settings.Model);
        RuleSet[] distinct = [.. named.Select(each => each.Rules).Distinct()];
        var changed = distinct.Zip(set.Apply(given, distinct)).ToDictionary();
        Contender[] contenders = [.. named.Select(each => each with { Rules = changed[each.Rules] })];
        Contender yardstick = ruleFiles.LoadContenders([given.GetRequiredValue(baseline)], settings.Model)[0];
        Array.ForEach(contenders, each => RuleEngine.Of(each.Rules));
        FreedomSimulation.Prepare(settings.Model.Freedom);
        var window = FactWindow.Over(
            Terminal.Note(population.GetAwaiter().GetResult()),
            given.GetRequiredValue(years),
            Terminal.Warn
        );
        var comparison = Comparison.Among(contenders, yardstick, window, settings, Terminal.Warn, cancellation);
        return (asPage ? Briefings.PageOf(new Briefing(comparison), store, Terminal) : view(comparison), null);
    }

    private static Population Read(string path, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(path);
        return store.ReadPopulation(cancellation);
    }
}
