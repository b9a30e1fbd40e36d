using System.CommandLine;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands;

/// <summary>A command that works out one report, and prints or saves it.</summary>
internal abstract class ReportCommand : BtbCommand
{
    private readonly OutputFormats formats;
    private readonly Option<OutputFormat?> format;
    private readonly Option<string> file;

    protected ReportCommand(
        Terminal terminal,
        string name,
        string description,
        string example,
        OutputFormats? formats = null
    )
        : base(terminal, name, description, example)
    {
        this.formats = formats ?? OutputFormats.OfTables;
        format = Take(this.formats.Option());
        file = Take(
            Common.Path(
                "--out",
                "FILE",
                $"Write to this file. Without --format, its ending chooses: {this.formats.Endings}."
            )
        );
    }

    /// <summary>The exit code, once the report is written.</summary>
    protected int Exit { get; set; } = ExitCode.Done;

    /// <returns>The report, and any closing line for the error stream.</returns>
    protected abstract (Report Report, string? Summary) Make(ParseResult given, CancellationToken cancellation);

    protected sealed override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        string? path = given.GetValue(file);
        OutputFormat chosen = Format(given);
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

        return Task.FromResult(Exit);
    }

    protected OutputFormat Format(ParseResult given) => formats.For(given.GetValue(file), given.GetValue(format));

    /// <summary>Fails as writing the report would, and leaves no file.</summary>
    protected void Rehearse(ParseResult given, Report report)
    {
        if (Format(given) == OutputFormat.Html)
        {
            report.Write(TextWriter.Null, OutputFormat.Html);
        }

        if (given.GetValue(file) is { } path)
        {
            Report.CheckFolder(path);
        }
    }
}
