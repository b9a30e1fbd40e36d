using System.CommandLine;
using BtbScheduler.Reports;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Cli.Commands;

/// <summary>A command that works out one report, and prints or saves it.</summary>
internal abstract class ReportCommand : BtbCommand
{
    private readonly Option<OutputFormat?> format;
    private readonly Option<string> file;

    protected ReportCommand(Terminal terminal, string name, string description, string example)
        : base(terminal, name, description, example)
    {
        format = Take(Common.Format());
        file = Take(Common.Path("--out", "FILE", "Write to this file. Without --format, its ending chooses: .csv, .json or .txt."));
    }

    /// <returns>The report, and any closing line for the error stream.</returns>
    protected abstract (Report Report, string? Summary) Make(ParseResult given, CancellationToken cancellation);

    protected sealed override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        string? path = given.GetValue(file);
        OutputFormat chosen = path is null ? given.GetValue(format) ?? OutputFormat.Table : FormatFor(path, given.GetValue(format));
        (Report report, string? summary) = Make(given, cancellation);
        Terminal.Progress?.Clear();
        if (path is null)
        {
            report.Write(Terminal.Output, chosen);
        }
        else
        {
            report.Save(path, chosen);
            summary = $"{summary} Written to {path}.".TrimStart();
        }

        if (summary is not null)
        {
            Terminal.Say(summary);
        }

        return Task.FromResult(ExitCode.Done);
    }

    // A file with any other ending is never replaced, so that a slip cannot overwrite the store or a rule file.
    protected static OutputFormat FormatFor(string path, OutputFormat? asked) => (Path.GetExtension(path).ToLowerInvariant(), asked) switch
    {
        _ when Directory.Exists(path) => throw new BadInputException($"{path} is a folder. Name a file in it."),
        (".csv", _) => asked ?? OutputFormat.Csv,
        (".json", _) => asked ?? OutputFormat.Json,
        (".txt", _) => asked ?? OutputFormat.Table,
        (_, { } any) when !File.Exists(path) => any,
        _ => throw new BadInputException($"cannot write results to {path}. Give a file whose name ends in .csv, .json or .txt."),
    };
}
