using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Intake;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;

namespace BtbScheduler.Cli.Commands.Intake;

internal sealed class ImportsUndoCommand : ReportCommand
{
    private readonly Argument<string> id;

    public ImportsUndoCommand(Terminal terminal)
        : base(
            terminal,
            "undo",
            "Leave the records as if an import had never been made. Later imports stand.",
            "btb imports undo 3"
        )
    {
        id = Take(new Argument<string>("IMPORT_ID") { Description = "The number that 'btb imports' shows." });
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        string text = given.GetRequiredValue(id);
        if (!long.TryParse(text, out long number))
        {
            throw new BadInputException($"{Wording.Quote(text)} is not an import's number. 'btb imports' lists them.");
        }

        using StoreContext context = StoreOptions.Open(given, cancellation);
        PastImport undone = ImportRecords.Undo(context, number);
        return new CommandOutput(
            ImportsCommand.Tabulate([undone]),
            $"Import {number} is undone. To bring it back, import {undone.File} again."
        );
    }
}
