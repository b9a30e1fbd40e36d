using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace BtbScheduler.Cli.Commands;

/// <summary>The standard help, followed by the command's details and its example.</summary>
internal sealed class ExampleHelp : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        Command command = parseResult.CommandResult.Command;
        TextWriter output = parseResult.InvocationConfiguration.Output;
        int code = new HelpAction().Invoke(parseResult);
        if (command is BtbCommand { Details: { } details })
        {
            output.WriteLine(details);
            output.WriteLine();
        }

        output.WriteLine("Example:");
        output.WriteLine($"  {ExampleOf(command)}");
        return code;
    }

    /// <summary>A group of commands shows the example of its first command.</summary>
    private static string ExampleOf(Command command) =>
        command is BtbCommand own ? own.Example : ExampleOf(command.Subcommands[0]);
}
