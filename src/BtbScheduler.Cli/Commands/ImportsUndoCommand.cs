using System.CommandLine;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands;

internal sealed class ImportsUndoCommand : ReportCommand
{
    private readonly Argument<string> id;
    private readonly Option<string> database;

    public ImportsUndoCommand(Terminal terminal)
        : base(
            terminal,
            "undo",
            "Leave the records as if an import had never been made. Later imports stand.",
            "btb imports undo 3"
        )
    {
        id = Take(new Argument<string>("IMPORT_ID") { Description = "The number that 'btb imports' shows." });
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        long number = long.TryParse(given.GetRequiredValue(id), out long parsed)
            ? parsed
            : throw new BadInputException(
                $"{Wording.Quote(given.GetRequiredValue(id))} is not an import's number. 'btb imports' lists them."
            );
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        PastImport undone = new Importer(store, Terminal.Clock, Terminal.Warn) { Progress = Terminal.Progress }.Undo(
            number,
            cancellation
        );
        return (
            ImportsCommand.Tabulate([undone]),
            $"Import {number} is undone. To bring it back, import {undone.File} again."
        );
    }
}
