using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class ExportCommand : ListCommand
{
    private readonly Argument<string> edition;

    public ExportCommand(Terminal terminal)
        : base(terminal, "export", "Write a published edition again, in any format.", "btb export 1 --out notices.html")
    {
        edition = Take(SharedOptions.Edition());
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        ListPresentation presentation = Presentation(given);
        using StoreContext context = StoreOptions.Open(given, cancellation);
        EditionLog editions = context.Store.Editions;
        Edition list = editions.Read(SharedOptions.EditionNumber(given.GetRequiredValue(edition)));
        return new CommandOutput(
            presentation.Of(list, editions),
            $"Edition {list.Heading.Number}: {EditionReports.Summary(list)}"
        );
    }
}
