using System.CommandLine;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Importing;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Intake;

internal sealed class AreasCommand(Terminal terminal)
    : ReportCommand(
        terminal,
        "areas",
        $"Show the bundled table of British counties and their risk. 'btb import {BritishAreas.Name}' loads it.",
        "btb areas --out my-areas.csv"
    )
{
    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        IReadOnlyList<string[]> rows = BritishAreas.Rows();
        return new CommandOutput(new Table(rows[0], rows.Skip(1)));
    }
}
