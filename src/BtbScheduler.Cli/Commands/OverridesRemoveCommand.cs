using System.CommandLine;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands;

internal sealed class OverridesRemoveCommand : ReportCommand
{
    private readonly Argument<string> herdId;
    private readonly Option<string> reason,
        author,
        database;

    public OverridesRemoveCommand(Terminal terminal)
        : base(
            terminal,
            "remove",
            "End a herd's override. It stays in the audit trail.",
            "btb overrides remove 66/001/0001 --reason appeal --author duty-vet"
        )
    {
        herdId = Take(Common.Herd());
        reason = Take(OverridesCommand.Reason());
        author = Take(OverridesCommand.Author());
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));

        // The herd may have left the records, or taken another id, since its override was made.
        string id = given.GetRequiredValue(herdId);
        id = store.Overrides.Standing().Any(made => made.HerdId == id)
            ? id
            : store.ReadPopulation(cancellation).Find(id).Id.Text;
        OverrideEntry entry = store.Overrides.Remove(
            id,
            given.GetRequiredValue(reason),
            given.GetRequiredValue(author),
            Terminal.Clock.GetUtcNow()
        );
        return (OverridesCommand.Tabulate([entry], Terminal.Today), null);
    }
}
