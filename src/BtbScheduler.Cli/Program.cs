using System.Text;
using BtbScheduler.Cli;

// Console.Out flushes at every write, which is slow for a national list.
await using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
return await Btb.RunAsync(args, new Terminal(output, Console.Error, TimeProvider.System));
