using System.CommandLine;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Cli.Commands;

internal sealed class RulesShowCommand : BtbCommand
{
    private readonly Argument<string> name;

    public RulesShowCommand(Terminal terminal)
        : base(
            terminal,
            "show",
            "Print a bundled rule file, to read or to start your own from.",
            "btb rules show improved"
        ) => name = Take(new Argument<string>("NAME") { Description = "A name from 'btb rules list'." });

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        string wanted = given.GetRequiredValue(name);
        Terminal.Output.Write(
            BundledRuleSets.Text(wanted)
                ?? throw new BadInputException(
                    $"{Wording.Quote(wanted)} is not a bundled rule set. {Wording.Suggest(wanted, BundledRuleSets.Names)}"
                )
        );
        return Task.FromResult(ExitCode.Done);
    }
}
