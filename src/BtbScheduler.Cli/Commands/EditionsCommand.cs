using System.CommandLine;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands;

internal sealed class EditionsCommand : ReportCommand
{
    private readonly Argument<string?> edition;
    private readonly Option<string> database;

    public EditionsCommand(Terminal terminal)
        : base(
            terminal,
            "editions",
            "List the published editions, or show the rules, imports and settings of one.",
            "btb editions 1"
        )
    {
        edition = Take(
            new Argument<string?>("EDITION") { Description = "An edition's number.", Arity = ArgumentArity.ZeroOrOne }
        );
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        if (given.GetValue(edition) is { } number)
        {
            return (EditionReports.Provenance(store.Editions.Heading(Common.EditionNumber(number))), null);
        }

        return (
            new Report(
                Table.Of(
                    store.Editions.All(),
                    ("edition", row => row.Heading.Number),
                    ("year", row => row.Heading.Year),
                    ("rule_set", row => row.Heading.RuleSet),
                    ("as_of", row => row.Heading.AsOf),
                    ("published_at", row => EditionReports.PublishedAt(row.Heading)),
                    ("tests_listed", row => row.TestsListed),
                    ("herds_exempt", row => row.HerdsExempt),
                    ("version", row => row.Heading.Version)
                )
            ),
            null
        );
    }
}
