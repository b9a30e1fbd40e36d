using System.CommandLine;
using BtbScheduler.Application.RuleSets;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.RuleSets;

internal sealed class RulesCheckCommand : ReportCommand
{
    private readonly Argument<string[]> ruleSets;
    private readonly Option<bool> strict;

    public RulesCheckCommand(Terminal terminal)
        : base(terminal, "check", "Check rule files, and run their examples.", "btb rules check my-policy.yaml")
    {
        ruleSets = Take(SharedOptions.RuleSets());
        strict = Take(OptionOf.Flag("--strict", "Fail on any warning about the rules, such as an unused one."));
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        IReadOnlyList<CheckedRules> results = CheckRules.Run(
            given.GetRequiredValue(ruleSets),
            given.GetValue(strict),
            StoreOptions.Address(given),
            Terminal.AsCaller(cancellation)
        );
        var table = Table.Of(
            results,
            ("rule_set", result => result.Rules.Name),
            ("file", result => result.Rules.File),
            ("rules", result => result.Rules.Rules.Count),
            ("examples", result => result.Rules.Examples.Count),
            ("status", _ => "ok"),
            ("warnings", result => result.Warnings.Count)
        );
        return new CommandOutput(table);
    }
}
