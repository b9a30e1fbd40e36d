using System.CommandLine;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

internal sealed class CompareCommand : ReportCommand
{
    private readonly Argument<string[]> ruleSets;
    private readonly Option<YearRange> years;
    private readonly Option<string> baseline;
    private readonly Option<string> model;
    private readonly Option<int> iterations;
    private readonly Option<int> seed;
    private readonly SetOption set = new();
    private readonly Option<string> database;

    public CompareCommand(Terminal terminal)
        : base(terminal, "compare", "Set rule sets side by side: tests, false alarms and undetected infection.",
            "btb compare four-yearly similar improved --years 2019-2025")
    {
        ruleSets = Take(Common.RuleSets());
        years = Take(Common.Years().Needed());
        baseline = Take(Common.Baseline());
        model = Take(Common.Model());
        iterations = Take(Common.Iterations());
        seed = Take(Common.Seed());
        Add(set);
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        var settings = new ComparisonSettings
        {
            Model = ModelFile.Load(given.GetValue(model)),
            Iterations = given.GetValue(iterations),
            Seed = given.GetValue(seed),
        };
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        var ruleFiles = new RuleFiles(store.RegisterColumns());
        IReadOnlyList<RuleSet> rules = set.Apply(given, ruleFiles.LoadDistinct(given.GetRequiredValue(ruleSets)));
        RuleSet yardstick = ruleFiles.Load(given.GetRequiredValue(baseline));
        var window = FactWindow.Over(store.ReadPopulation(cancellation), given.GetRequiredValue(years), Terminal.Warn);
        return (ComparisonReport.Of(Comparison.Make(rules, yardstick, window, settings, Terminal.Warn, cancellation)), null);
    }
}
