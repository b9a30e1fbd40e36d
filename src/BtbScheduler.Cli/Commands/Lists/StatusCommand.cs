using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class StatusCommand : ReportCommand
{
    private readonly Option<int?> year;
    private readonly Option<int?> edition;
    private readonly Option<DateOnly?> asOf;
    private readonly Option<bool> herds;

    public StatusCommand(Terminal terminal)
        : base(
            terminal,
            "status",
            "Count the tests done, due and overdue against the published list, by area.",
            "btb status --herds",
            OutputFormats.OfHerds
        )
    {
        year = Take(
            SharedOptions.Year(
                "Use this year's latest edition. By default the current year's, or else the last published."
            )
        );
        edition = Take(SharedOptions.EditionOption("Use this edition."));
        asOf = Take(OptionOf.Date("--as-of", "Count the tests up to the end of this day. By default, today."));
        herds = Take(OptionOf.Flag("--herds", "List each test, the overdue first."));
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        DateOnly day = given.GetValue(asOf) ?? Terminal.Today;
        ListProgress progress = CheckProgress.Run(context, given.GetValue(edition), given.GetValue(year), day);
        Report report = given.GetValue(herds)
            ? FollowUpReports.StatusByTest(progress.Tests, progress.Heading)
            : FollowUpReports.StatusByArea(progress.Tests);
        return new CommandOutput(report, FollowUpReports.Summary(progress.Tests, progress.Heading, day));
    }
}
