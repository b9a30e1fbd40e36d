using System.CommandLine;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

internal sealed class RulesFactsCommand : ReportCommand
{
    private readonly Option<string> database;

    public RulesFactsCommand(Terminal terminal)
        : base(
            terminal,
            "facts",
            "List the facts that rules can read, the register's columns included.",
            "btb rules facts"
        ) => database = Take(Common.Database());

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation) =>
        (
            new Report(
                Table.Of(
                    HerdFacts.Catalogue(Store.RegisterColumnsAt(given.GetRequiredValue(database))),
                    ("fact", fact => fact.Key),
                    ("type", fact => $"{fact.Value}".ToLowerInvariant()),
                    ("meaning", fact => HerdFacts.MeaningOf(fact.Key))
                )
            ),
            null
        );
}
