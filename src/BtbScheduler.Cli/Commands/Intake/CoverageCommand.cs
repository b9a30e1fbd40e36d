using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Intake;

internal sealed class CoverageCommand : ReportCommand
{
    public CoverageCommand(Terminal terminal)
        : base(
            terminal,
            "coverage",
            "Show the times that movements, slaughter and tests cover, and their gaps.",
            "btb coverage"
        ) => StoreOptions.AddTo(this);

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        IReadOnlyList<FeedPeriod> periods = context.Population.FeedPeriods(Terminal.Today);
        var table = Table.Of(
            periods,
            ("feed", period => Spell(period.Feed)),
            ("from", period => period.Days.First),
            ("to", period => period.Days.Last),
            ("rows", period => period.Rows),
            ("covered", period => period.IsCovered),
            ("basis", period => period.IsStated ? "stated" : "inferred")
        );
        string[] absent = [.. Enum.GetValues<Feed>().Except(periods.Select(period => period.Feed)).Select(Spell)];
        string summary = "No time before or after a feed's rows is covered.";
        if (absent.Length > 0)
        {
            summary += $" There is no record of {Wording.List(absent)}.";
        }

        return new CommandOutput(table, summary);
    }

    private static string Spell(Feed feed) => $"{feed}".ToLowerInvariant();
}
