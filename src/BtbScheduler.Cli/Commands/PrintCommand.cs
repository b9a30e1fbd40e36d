using System.CommandLine;
using BtbScheduler.Cli.Screen;

namespace BtbScheduler.Cli.Commands;

/// <summary>A command that prints a file that is built into the product.</summary>
internal sealed class PrintCommand(
    Terminal terminal,
    string name,
    string description,
    string example,
    Func<string> text
) : BtbCommand(terminal, name, description, example)
{
    protected override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        Terminal.Output.Write(text());
        return Task.FromResult(ExitCode.Done);
    }
}
