using System.CommandLine;
using BtbScheduler.Cli;
using BtbScheduler.Cli.Screen;

namespace BtbScheduler.Tests.Manual;

public static class CommandTree
{
    /// <summary>Every command and group of commands, with the words that lead to it.</summary>
    public static IEnumerable<(string Path, Command Command)> All() =>
        From("btb", CommandCatalogue.Create(new Terminal(TextWriter.Null, TextWriter.Null, TimeProvider.System)));

    private static IEnumerable<(string, Command)> From(string path, Command command) =>
        command.Subcommands.SelectMany(child => From($"{path} {child.Name}", child)).Prepend((path, command));
}
