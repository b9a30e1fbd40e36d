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
        (Command command, TextWriter output) = (
            parseResult.CommandResult.Command,
            parseResult.InvocationConfiguration.Output
        );

        // BTB_DB may hold a password, and must not be shown as the default.
        command
            .Options.OfType<Option<string>>()
            .FirstOrDefault(option => option is { Name: Common.DatabaseFlag, HasDefaultValue: true })
            ?.Default(Common.UsualDatabase);
        int code = new HelpAction().Invoke(parseResult);
        if ((command as BtbCommand)?.Details is { } details)
        {
            output.WriteLine(details);
            output.WriteLine();
        }

        output.WriteLine("Example:");
        output.WriteLine($"  {ExampleOf(command)}");
        return code;
    }

    /// <summary>A group of commands shows that of its first.</summary>
    private static string ExampleOf(Command command) =>
        (command as BtbCommand)?.Example ?? ExampleOf(command.Subcommands[0]);
}
