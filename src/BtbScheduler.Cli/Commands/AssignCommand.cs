using System.CommandLine;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

internal sealed class AssignCommand : ReportCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<YearRange> years;
    private readonly SetOption set = new();
    private readonly Option<string> database;

    public AssignCommand(Terminal terminal)
        : base(
            terminal,
            "assign",
            "Give each herd its test interval, with the reasons.",
            "btb assign improved --years 2019-2025"
        )
    {
        ruleSet = Take(Common.RuleSet());
        years = Take(Common.Years().Needed());
        Add(set);
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        RuleSet rules = set.Apply(given, new RuleFiles(store.RegisterColumns()).Load(given.GetRequiredValue(ruleSet)));
        var window = FactWindow.Over(Terminal.Read(store, cancellation), given.GetRequiredValue(years), Terminal.Warn);
        IReadOnlyList<Assignment> assignments = Assignment.Make(
            rules,
            window,
            window.Population.Herds,
            Terminal.Warn,
            cancellation
        );
        return (HerdReports.Assignments(assignments), HerdReports.Summary(assignments));
    }
}
