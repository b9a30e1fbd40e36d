using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Reports.Lists;

namespace BtbScheduler.Cli.Commands.Lists;

internal sealed class EditionsCommand : ReportCommand
{
    private readonly Argument<string?> edition;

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
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        EditionLog editions = context.Store.Editions;
        if (given.GetValue(edition) is { } number)
        {
            return new CommandOutput(EditionReports.Provenance(editions.Heading(SharedOptions.EditionNumber(number))));
        }

        var table = Table.Of(
            editions.All(),
            ("edition", row => row.Heading.Number),
            ("year", row => row.Heading.Year),
            ("rule_set", row => row.Heading.RuleSet),
            ("as_of", row => row.Heading.AsOf),
            ("published_at", row => EditionReports.PublishedAt(row.Heading)),
            ("tests_listed", row => row.TestsListed),
            ("herds_exempt", row => row.HerdsExempt),
            ("version", row => row.Heading.Version)
        );
        return new CommandOutput(table);
    }
}
