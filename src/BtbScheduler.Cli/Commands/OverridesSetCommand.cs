using System.CommandLine;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Rules;

namespace BtbScheduler.Cli.Commands;

internal sealed class OverridesSetCommand : ReportCommand
{
    private readonly Argument<string> herdId;
    private readonly Option<TestInterval?> every;
    private readonly Option<DateOnly?> expires;
    private readonly Option<string> reason,
        author,
        database;

    public OverridesSetCommand(Terminal terminal)
        : base(
            terminal,
            "set",
            "Give one herd an interval in place of the rules'.",
            "btb overrides set 66/001/0001 --every 1year --expires 2028-12-31 --reason dealer --author duty-vet"
        )
    {
        herdId = Take(Common.Herd());
        every = Take(
            Common
                .Parsed<TestInterval?>("--every", "INTERVAL", "6 months, 1 to 4 years, or never.", text =>
                    TestInterval.Parse(text)
                )
                .Needed()
        );
        expires = Take(Common.Date("--expires", "Its last day.").Needed());
        reason = Take(OverridesCommand.Reason());
        author = Take(OverridesCommand.Author());
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        Herd herd = store.ReadPopulation(cancellation).Find(given.GetRequiredValue(herdId));
        OverrideEntry entry = store.Overrides.Set(
            herd,
            given.GetRequiredValue(every)!.Value,
            given.GetRequiredValue(expires)!.Value,
            given.GetRequiredValue(reason),
            given.GetRequiredValue(author),
            Terminal.Clock.GetUtcNow()
        );
        if (entry.Expires < Terminal.Today)
        {
            Terminal.Warn($"{entry.Expires:O} has passed, so this override affects only lists that begin by then.");
        }

        return (
            OverridesCommand.Tabulate([entry], Terminal.Today),
            "It applies to new lists. Published editions stay as they are."
        );
    }
}
