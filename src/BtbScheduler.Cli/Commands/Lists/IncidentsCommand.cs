using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class IncidentsCommand : ReportCommand
{
    private readonly Option<DateOnly?> asOf;
    private readonly Option<string> ruleSet;

    public IncidentsCommand(Terminal terminal)
        : base(
            terminal,
            "incidents",
            "List each herd's TB incidents, open and ended.",
            "btb incidents --rules wales",
            OutputFormats.OfHerds
        )
    {
        asOf = Take(SharedOptions.AsOfToday());
        ruleSet = Take(
            OptionOf.Text(
                "--rules",
                "RULES",
                "The rule set that says what ends an incident. By default, two clear tests if "
                    + "it is confirmed, and otherwise one."
            )
        );
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        DateOnly day = given.GetValue(asOf) ?? Terminal.Today;
        RuleChoice? rules = given.GetValue(ruleSet) is { } name ? new RuleChoice(name) : null;
        IReadOnlyList<HerdIncident> incidents = ListIncidents.Run(context, rules, day);
        return new CommandOutput(DueReports.Incidents(incidents), DueReports.Summary(incidents, day));
    }
}
