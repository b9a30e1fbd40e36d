using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Tracing;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Reports.Tracing;

namespace BtbScheduler.Cli.Commands.Tracing;

internal sealed class NetworkCommand : ReportCommand
{
    private readonly PeriodOptions period = new();

    public NetworkCommand(Terminal terminal)
        : base(
            terminal,
            "network",
            "Count every holding's trading partners, and its ingoing and outgoing chains.",
            "btb network --from 2026-01-01 --to 2026-12-31",
            OutputFormats.OfHerds
        )
    {
        period.AddTo(this);
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        DateRange days = period.Read(given, Terminal.Today);
        using StoreContext context = StoreOptions.Open(given, cancellation);
        NetworkMeasures[] holdings = TraceHerd.Network(context, days);
        return new CommandOutput(TraceReports.Network(holdings), TraceReports.Summary(holdings, days));
    }
}
