using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Tracing;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Reports.Tracing;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Cli.Commands.Tracing;

internal sealed class NearbyCommand : ReportCommand
{
    private readonly Argument<string> herdId;
    private readonly Option<double> within;

    public NearbyCommand(Terminal terminal)
        : base(
            terminal,
            "nearby",
            "List the herds within a distance of one.",
            "btb nearby 70/015/0004 --within 3",
            OutputFormats.OfZones
        )
    {
        herdId = Take(SharedOptions.Herd());
        within = Take(
            OptionOf
                .Parsed("--within", "KM", "The distance in kilometres. A herd exactly that far is included.", text =>
                    Distances.Parse(text, needsUnit: false)
                )
                .Needed()
        );
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        Surroundings found = FindNearby.Run(context, given.GetRequiredValue(herdId), given.GetValue(within));
        return new CommandOutput(TraceReports.Nearby(found), TraceReports.Summary(found));
    }
}
