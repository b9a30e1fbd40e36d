using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class DueCommand : ReportCommand
{
    private const int MostDays = 3660;

    private readonly Argument<string> ruleSet;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<int> within;
    private readonly SetOption set = new();

    public DueCommand(Terminal terminal)
        : base(
            terminal,
            "due",
            "List every test that is overdue, open or soon to open.",
            "btb due england --within 30",
            OutputFormats.OfHerds
        )
    {
        ruleSet = Take(SharedOptions.RuleSet());
        asOf = Take(SharedOptions.AsOfToday());
        within = Take(
            OptionOf
                .Count("--within", "Include the tests whose windows open within this many days.", 0, MostDays)
                .Default(DueList.DefaultDays)
        );
        within.HelpName = "DAYS";
        Add(set);
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        RuleChoice rules = set.On(given, given.GetRequiredValue(ruleSet));
        DateOnly day = given.GetValue(asOf) ?? Terminal.Today;
        DueList due = ListTestsDue.Run(context, rules, day, given.GetValue(within), new ListShape());
        return new CommandOutput(DueReports.Tests(due.Tests), DueReports.Summary(due.Totals));
    }
}
