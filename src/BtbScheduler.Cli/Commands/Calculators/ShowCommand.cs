using System.CommandLine;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Calculators;

namespace BtbScheduler.Cli.Commands.Calculators;

internal sealed class ShowCommand : BtbCommand
{
    private readonly Argument<string> name;

    public ShowCommand(Terminal terminal)
        : base(terminal, "show", "Print a bundled tree or survey, to edit.", "btb calc show denmark") =>
        name = Take(new Argument<string>("NAME") { Description = $"{Wording.List(BundledFiles.Names)}." });

    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        Terminal.Output.Write(BundledFiles.Text(given.GetRequiredValue(name)));
        return Task.FromResult(ExitCode.Done);
    }
}
