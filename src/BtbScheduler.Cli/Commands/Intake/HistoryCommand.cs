using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands.Intake;

internal sealed class HistoryCommand : ReportCommand
{
    private readonly Option<YearRange> years;

    public HistoryCommand(Terminal terminal)
        : base(
            terminal,
            "history",
            "Show each herd's size, slaughter and high-risk imports by year.",
            "btb history --years 2023-2025",
            OutputFormats.OfHerds
        )
    {
        years = Take(SharedOptions.Years().Needed());
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        YearRange range = given.GetRequiredValue(years);
        return new CommandOutput(HerdReports.History(context.PopulationIn(range), range));
    }
}
