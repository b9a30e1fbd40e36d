using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using BtbScheduler.Cli.Commands;

namespace BtbScheduler.Cli;

/// <summary>The standard help, followed by the command's details and its example.</summary>
internal sealed class ExampleHelp : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int code = new HelpAction().Invoke(parseResult);
        if (parseResult.CommandResult.Command is BtbCommand command)
        {
            TextWriter output = parseResult.InvocationConfiguration.Output;
            if (command.Details is { } details)
            {
                output.WriteLine(details);
                output.WriteLine();
            }

            output.WriteLine("Example:");
            output.WriteLine($"  {command.Example}");
        }

        return code;
    }
}
