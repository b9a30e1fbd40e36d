using System.CommandLine;
using BtbScheduler.Application.RuleSets;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.RuleSets;

internal sealed class RulesListCommand : ReportCommand
{
    public RulesListCommand(Terminal terminal)
        : base(terminal, "list", "List the bundled rule sets.", "btb rules list") =>
        StoreOptions.AddTo(this, hidden: true);

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        var table = Table.Of(
            BrowseRules.Bundled(),
            ("name", rules => rules.Name),
            ("look_back_years", rules => rules.LookBackYears),
            ("description", rules => rules.Description),
            ("source", rules => rules.Source)
        );
        return new CommandOutput(table);
    }
}
