using System.CommandLine;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Cli.Commands;

internal sealed class IncidentsCommand : ReportCommand
{
    private readonly Option<DateOnly?> asOf;
    private readonly Option<string> ruleSet;
    private readonly Option<string> database;

    public IncidentsCommand(Terminal terminal)
        : base(terminal, "incidents", "List each herd's TB incidents, open and ended.", "btb incidents --rules wales")
    {
        asOf = Take(Common.AsOfToday());
        ruleSet = Take(
            Common.Path(
                "--rules",
                "RULES",
                "The rule set that says what ends an incident. By default, two clear tests if "
                    + "it is confirmed, and otherwise one."
            )
        );
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        DateOnly day = given.GetValue(asOf) ?? Terminal.Today;
        IncidentRules rules = given.GetValue(ruleSet) is { } name
            ? new RuleFiles(store.RegisterColumns()).Load(name).On(day.AddDays(1)).Incidents
            : IncidentRules.Default;
        IReadOnlyList<HerdIncident> incidents = IncidentList.Of(
            Terminal.Read(store, cancellation),
            day,
            rules,
            Terminal.Warn
        );
        return (DueReports.Incidents(incidents), DueReports.Summary(incidents, day));
    }
}
