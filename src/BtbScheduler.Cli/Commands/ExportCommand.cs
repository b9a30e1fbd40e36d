using System.CommandLine;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands;

internal sealed class ExportCommand : ListCommand
{
    private readonly Argument<string> edition;
    private readonly Option<string> database;

    public ExportCommand(Terminal terminal)
        : base(terminal, "export", "Write a published edition again, in any format.", "btb export 1 --out notices.html")
    {
        edition = Take(Common.Edition());
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        Func<Edition, Store, Report> view = View(given);
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        Edition list = store.Editions.Read(Common.EditionNumber(given.GetRequiredValue(edition)));
        return (view(list, store), $"Edition {list.Heading.Number}: {EditionReports.Summary(list)}");
    }
}
