using System.CommandLine;
using BtbScheduler.Records.Quality;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

internal sealed class AnimalCommand : ReportCommand
{
    private readonly Argument<string> animal;
    private readonly Option<string> database;

    public AnimalCommand(Terminal terminal)
        : base(
            terminal,
            "animal",
            "Show one animal's records, their faults, and the lines they came from.",
            "btb animal SYN00001"
        )
    {
        animal = Take(new Argument<string>("ANIMAL") { Description = "Its id, or any spelling of its ear tag." });
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        var table = Table.Of(
            new Audit(store).Animal(given.GetRequiredValue(animal)),
            ("animal_id", row => row.AnimalId),
            ("date", row => row.Date),
            ("kind", row => row.Kind),
            ("text", row => row.Text),
            ("faults", row => string.Join(' ', row.Faults)),
            ("import_id", row => row.ImportId),
            ("file", row => row.File),
            ("line", row => row.Line)
        );
        return (new Report(table), null);
    }
}
