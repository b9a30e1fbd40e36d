using System.CommandLine;
using BtbScheduler.Application.RuleSets;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.RuleSets;

internal sealed class RulesFactsCommand : ReportCommand
{
    public RulesFactsCommand(Terminal terminal)
        : base(
            terminal,
            "facts",
            "List the facts that rules can read, the register's columns included.",
            "btb rules facts"
        ) => StoreOptions.AddTo(this);

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        var table = Table.Of(
            BrowseRules.Facts(StoreOptions.Address(given)),
            ("fact", fact => fact.Key),
            ("type", fact => $"{fact.Value}".ToLowerInvariant()),
            ("meaning", fact => HerdFacts.MeaningOf(fact.Key))
        );
        return new CommandOutput(table);
    }
}
