using System.CommandLine;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Cli.Commands;

internal sealed class RulesListCommand : ReportCommand
{
    public RulesListCommand(Terminal terminal)
        : base(terminal, "list", "List the bundled rule sets.", "btb rules list")
    {
        // Accepted and unused, so that a script can pass --db to every command.
        Take(Common.Database()).Hidden = true;
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation) =>
        (
            new Report(
                Table.Of(
                    BundledRuleSets.Names.Select(name =>
                        RuleFileParser.Parse(name, BundledRuleSets.Text(name)!, HerdFacts.Catalogue([]))
                    ),
                    ("name", rules => rules.Name),
                    ("look_back_years", rules => rules.LookBackYears),
                    ("description", rules => rules.Description),
                    ("source", rules => rules.Source)
                )
            ),
            null
        );
}
