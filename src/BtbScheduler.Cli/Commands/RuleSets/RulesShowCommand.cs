using System.CommandLine;
using BtbScheduler.Application.RuleSets;
using BtbScheduler.Cli.Screen;

namespace BtbScheduler.Cli.Commands.RuleSets;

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
        Terminal.Output.Write(BrowseRules.BundledText(given.GetRequiredValue(name)));
        return Task.FromResult(ExitCode.Done);
    }
}
