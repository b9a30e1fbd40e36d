using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Quality;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Intake;

internal sealed class AnimalCommand : ReportCommand
{
    private readonly Argument<string> animal;

    public AnimalCommand(Terminal terminal)
        : base(
            terminal,
            "animal",
            "Show one animal's records, their faults, and the lines they came from.",
            "btb animal SYN00001"
        )
    {
        animal = Take(new Argument<string>("ANIMAL") { Description = "Its id, or any spelling of its ear tag." });
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        var table = Table.Of(
            new Audit(context.Store).Animal(given.GetRequiredValue(animal)),
            ("animal_id", row => row.AnimalId),
            ("date", row => row.Date),
            ("kind", row => row.Kind),
            ("text", row => row.Text),
            ("faults", row => string.Join(' ', row.Faults)),
            ("import_id", row => row.ImportId),
            ("file", row => row.File),
            ("line", row => row.Line)
        );
        return new CommandOutput(table);
    }
}
