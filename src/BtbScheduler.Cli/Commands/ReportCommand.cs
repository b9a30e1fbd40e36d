using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Tracing;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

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
            OptionOf.Text(
                "--out",
                "FILE",
                $"Write to this file. Without --format, its ending chooses: {this.formats.Endings}."
            )
        );
    }

    protected abstract CommandOutput Make(ParseResult given, CancellationToken cancellation);

    protected sealed override Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        string? path = given.GetValue(file);
        OutputFormat chosen = Format(given);
        CommandOutput output = Make(given, cancellation);
        if (chosen == OutputFormat.GeoJson)
        {
            output = output with { Report = WithLocations(output.Report, given, cancellation) };
        }

        string? summary = output.Summary;
        Terminal.Progress?.Clear();
        if (path is null)
        {
            output.Report.Write(Terminal.Output, chosen);
        }
        else
        {
            output.Report.Save(path, chosen);
            summary = $"{summary} Written to {path}.".TrimStart();
        }

        if (summary is not null)
        {
            Terminal.Say(summary);
        }

        return Task.FromResult(output.Exit);
    }

    protected OutputFormat Format(ParseResult given) => formats.For(given.GetValue(file), given.GetValue(format));

    /// <summary>Fails as writing the report would, and leaves no file.</summary>
    protected void Rehearse(ParseResult given, Report report)
    {
        if (Format(given) == OutputFormat.Html)
        {
            report.Write(TextWriter.Null, OutputFormat.Html);
        }

        if (Format(given) == OutputFormat.GeoJson)
        {
            _ = GeoJsonFormat.HoldingsIn(report.Data);
        }

        if (given.GetValue(file) is { } path)
        {
            Report.CheckFolder(path);
        }
    }

    private Report WithLocations(Report report, ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        return FindNearby.Locating(context, report);
    }
}
