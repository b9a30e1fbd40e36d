using System.CommandLine;
using BtbScheduler.Planning;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands;

internal sealed class HistoryCommand : ReportCommand
{
    private readonly Option<YearRange> years;
    private readonly Option<string> database;

    public HistoryCommand(Terminal terminal)
        : base(
            terminal,
            "history",
            "Show each herd's size, slaughter and high-risk imports by year.",
            "btb history --years 2023-2025"
        )
    {
        years = Take(Common.Years().Needed());
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        Population population = Terminal.Read(store, cancellation);
        population.Check(given.GetRequiredValue(years), Terminal.Warn);
        return (HerdReports.History(population, given.GetRequiredValue(years)), null);
    }
}
