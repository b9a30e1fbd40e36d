using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using BtbScheduler.Cli.Commands;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Tests.Manual;

/// <summary>
/// Runs lines as a reader would type them, in a folder from 'btb init --sample', on a clock that stands still.
/// It changes the process's folder, so its tests run alone.
/// </summary>
public sealed class Shell : IDisposable
{
    private static readonly Lazy<byte[]> SampleStore = new(() =>
    {
        using var work = new Workspace(onFile: true);
        work.Run("import", Path.Combine(AppContext.BaseDirectory, "sample")).Succeeded();
        return File.ReadAllBytes(work.Database);
    });

    private readonly string home = Environment.CurrentDirectory;
    private readonly Workspace work = new();

    public Shell()
    {
        work.Clock.SetUtcNow(new DateTimeOffset(2026, 12, 1, 12, 0, 0, TimeSpan.Zero));
        work.Variables["BTB_LISTEN"] = "http://127.0.0.1:0";
        Environment.CurrentDirectory = work.Folder;
        Run("btb init --sample");
        work.Write("btb.db", SampleStore.Value);
    }

    /// <summary>It knows '&amp;&amp;', 'cd', '>' and comments.</summary>
    /// <returns>What the last command printed.</returns>
    public string Run(string line) =>
        Regex
            .Replace(line, " +#.*", "")
            .Split(" && ")
            .Select(command => Do([.. CommandLineParser.SplitCommandLine(command)]))
            .ToArray()[^1];

    public void Dispose()
    {
        Environment.CurrentDirectory = home;
        work.Dispose();
    }

    private string Do(string[] words)
    {
        switch (words)
        {
            case ["cd", var folder]:
                Environment.CurrentDirectory = folder;
                return "";
            case [.. var command, ">", var file]:
                File.WriteAllText(file, Do(command));
                return "";
            default:
                Assert.Equal("btb", words[0]);
                return Btb(words[1..]);
        }
    }

    private string Btb(string[] arguments)
    {
        using var stop = new CancellationTokenSource();
        using StringWriter output = new(),
            error = new Listener("The pages are at", stop);
        var terminal = new Terminal(output, error, work.Clock) { Variable = work.Variables.GetValueOrDefault };

        // No server that an example names is called: the tests' own stands in for it or, where there is none, a file.
        string[] placed =
        [
            .. arguments.Select(word =>
                !StoreAddress.IsServer(word) ? word
                : work.IsOnServer ? work.Database
                : "server.db"
            ),
        ];
        int code = BtbScheduler.Cli.Btb.RunAsync(placed, terminal, stop.Token).GetAwaiter().GetResult();
        Assert.True(
            code == ExitCode.Done || (code == ExitCode.TargetMissed && arguments.Contains("--target")),
            $"'btb {string.Join(' ', arguments)}' gave exit code {code}: {error}"
        );
        return output.ToString();
    }

    /// <summary>Presses Ctrl-C once a worker is up.</summary>
    private sealed class Listener(string words, CancellationTokenSource stop) : StringWriter(formatProvider: null)
    {
        public override void WriteLine(string value)
        {
            base.WriteLine(value);
            _ = value.Contains(words) ? stop.CancelAsync() : null;
        }
    }
}
