using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class OverridesRemoveCommand : ReportCommand
{
    private readonly Argument<string> herdId;
    private readonly Option<string> reason;
    private readonly Option<string> author;

    public OverridesRemoveCommand(Terminal terminal)
        : base(
            terminal,
            "remove",
            "End a herd's override. It stays in the audit trail.",
            "btb overrides remove 66/001/0001 --reason appeal --author duty-vet"
        )
    {
        herdId = Take(SharedOptions.Herd());
        reason = Take(OverridesCommand.Reason());
        author = Take(OverridesCommand.Author());
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        var grounds = new OverrideGrounds(given.GetRequiredValue(reason), given.GetRequiredValue(author));
        OverrideEntry entry = OverrideInterval.Remove(context, given.GetRequiredValue(herdId), grounds);
        return new CommandOutput(OverridesCommand.Tabulate([entry], Terminal.Today));
    }
}
