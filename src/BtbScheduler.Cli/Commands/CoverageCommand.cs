using System.CommandLine;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

internal sealed class CoverageCommand : ReportCommand
{
    private readonly Option<string> database;

    public CoverageCommand(Terminal terminal)
        : base(
            terminal,
            "coverage",
            "Show the times that movements, slaughter and tests cover, and their gaps.",
            "btb coverage"
        ) => database = Take(Common.Database());

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        IReadOnlyList<FeedPeriod> periods = Terminal.Read(store, cancellation).FeedPeriods(Terminal.Today);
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
        return (
            new Report(table),
            absent.Length == 0 ? summary : $"{summary} There is no record of {Wording.List(absent)}."
        );
    }

    private static string Spell(Feed feed) => $"{feed}".ToLowerInvariant();
}
