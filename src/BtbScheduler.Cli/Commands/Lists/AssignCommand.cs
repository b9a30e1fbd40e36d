using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class AssignCommand : ReportCommand
{
    private readonly Argument<string> ruleSet;
    private readonly Option<YearRange> years;
    private readonly SetOption set = new();

    public AssignCommand(Terminal terminal)
        : base(
            terminal,
            "assign",
            "Give each herd its test interval, with the reasons.",
            "btb assign improved --years 2019-2025",
            OutputFormats.OfHerds
        )
    {
        ruleSet = Take(SharedOptions.RuleSet());
        years = Take(SharedOptions.Years().Needed());
        Add(set);
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        RuleChoice rules = set.On(given, given.GetRequiredValue(ruleSet));
        IReadOnlyList<Assignment> assignments = AssignIntervals.Run(context, rules, given.GetRequiredValue(years));
        return new CommandOutput(HerdReports.Assignments(assignments), HerdReports.Summary(assignments));
    }
}
