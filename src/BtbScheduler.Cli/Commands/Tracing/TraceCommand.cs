using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Tracing;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Tracing;

namespace BtbScheduler.Cli.Commands.Tracing;

internal sealed class TraceCommand : ReportCommand
{
    private readonly Argument<string> herdId;
    private readonly PeriodOptions period = new();
    private readonly Option<string> direction;
    private readonly Option<int?> steps;
    private readonly Option<bool> animals;

    public TraceCommand(Terminal terminal)
        : base(
            terminal,
            "trace",
            "Show where a herd's cattle came from and went, through markets and later sales.",
            "btb trace 70/015/0004 --from 2026-07-01 --to 2026-12-31",
            OutputFormats.OfPictures
        )
    {
        herdId = Take(SharedOptions.Herd());
        period.AddTo(this);
        direction = Take(
            OptionOf.Choice("--direction", "Only where cattle came from, or only where they went.", "in", "out")
        );
        steps = Take(
            OptionOf.Parsed<int?>("--steps", "N", "Follow each chain for at most this many moves.", text =>
                OptionOf.WholeNumber(text, 1, 1000)
            )
        );
        animals = Take(
            OptionOf.Flag(
                "--animals",
                "List each animal that left, or with --direction in arrived, and where it is now."
            )
        );
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        DateRange days = period.Read(given, Terminal.Today);
        string herd = given.GetRequiredValue(herdId);
        Direction? way = given.GetValue(direction) is { } word ? Enum.Parse<Direction>(word, ignoreCase: true) : null;
        if (
            given.GetValue(animals)
            && (given.GetValue(steps) is not null || Format(given) is OutputFormat.Html or OutputFormat.Chart)
        )
        {
            throw new BadInputException(
                "--animals gives a table of one herd's own moves. Leave it out for --steps, a page or a picture."
            );
        }

        using StoreContext context = StoreOptions.Open(given, cancellation);
        if (given.GetValue(animals))
        {
            AnimalMove[] moves = TraceHerd.Animals(context, herd, days, way ?? Direction.Out);
            return new CommandOutput(
                TraceReports.Animals(moves),
                TraceReports.Summary(moves, way ?? Direction.Out, days)
            );
        }

        HerdTrace trace = TraceHerd.Chains(context, herd, days, way, given.GetValue(steps));
        return new CommandOutput(TraceReports.Chains(trace, [.. Terminal.Warnings]), TraceReports.Summary(trace));
    }
}
