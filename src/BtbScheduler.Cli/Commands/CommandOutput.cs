using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

/// <summary>What a command has to show.</summary>
/// <param name="Report">The results.</param>
/// <param name="Summary">A closing line for the error stream, if there is one.</param>
internal sealed record CommandOutput(Report Report, string? Summary = null)
{
    public CommandOutput(Table table, string? summary = null)
        : this(new Report(table), summary) { }

    /// <summary>The exit code, once the report is written.</summary>
    public int Exit { get; init; } = ExitCode.Done;
}
