using System.CommandLine;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.History;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands;

internal sealed class StatusCommand : ReportCommand
{
    private readonly Option<int?> year;
    private readonly Option<int?> edition;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<bool> herds;
    private readonly Option<string> database;

    public StatusCommand(Terminal terminal)
        : base(
            terminal,
            "status",
            "Count the tests done, due and overdue against the published list, by area.",
            "btb status --herds"
        )
    {
        year = Take(
            Common.Year("Use this year's latest edition. By default the current year's, or else the last published.")
        );
        edition = Take(Common.EditionOption("Use this edition."));
        asOf = Take(Common.Date("--as-of", "Count the tests up to the end of this day. By default, today."));
        herds = Take(new Option<bool>("--herds") { Description = "List each test, the overdue first." });
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        (DateOnly day, int? chosen) = (given.GetValue(asOf) ?? Terminal.Today, given.GetValue(year));
        Edition list = store.Editions.Read(
            given.GetValue(edition)
                ?? store.Editions.Latest(chosen ?? day.Year)
                ?? (chosen is null && store.Editions.All() is [.., var last] ? last.Heading.Number : null)
                ?? throw new BadInputException(
                    $"no list is published for {chosen ?? day.Year}. Publish one with 'btb plan --publish'."
                )
        );
        Population population = Terminal.Read(store, cancellation);
        TestProgress[] tests = [.. Compliance.Of(list, population, day)];
        Compliance.WarnOfNewIncidents(list, population, day, Terminal.Warn);
        Compliance.WarnOfNewOverrides(list, store.Overrides.Standing(), Terminal.Warn);
        return (
            given.GetValue(herds)
                ? FollowUpReports.StatusByTest(tests, list.Heading)
                : FollowUpReports.StatusByArea(tests),
            FollowUpReports.Summary(tests, list.Heading, day)
        );
    }
}
