using System.Text;
using BtbScheduler.Cli;
using BtbScheduler.Cli.Screen;

// Console.Out flushes at every write, which is slow for a national list.
await using var output = new StreamWriter(
    Console.OpenStandardOutput(),
    new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)
);
var terminal = new Terminal(output, Console.Error, TimeProvider.System)
{
    Progress = Console.IsErrorRedirected ? null : new ProgressLine(Console.Error, TimeProvider.System),
};
return await Btb.RunAsync(args, terminal);
