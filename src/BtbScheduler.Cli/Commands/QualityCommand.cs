using System.CommandLine;
using BtbScheduler.Records.Quality;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

internal sealed class QualityCommand : ReportCommand
{
    private readonly Option<bool> rows;
    private readonly Option<Fault> fault;
    private readonly Option<string> database;

    public QualityCommand(Terminal terminal)
        : base(
            terminal,
            "quality",
            "Count each kind of fault in the records, or list the rows.",
            "btb quality --fault overlap"
        )
    {
        rows = Take(new Option<bool>("--rows") { Description = "List every faulty row, with its file and line." });
        fault = Take(Common.Parsed("--fault", "NAME", "List the rows of this fault only.", Fault.Parse));
        database = Take(Common.Database());
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        var audit = new Audit(store) { Progress = Terminal.Progress };
        if (given.GetValue(rows) || given.GetValue(fault) is not null)
        {
            return (Tabulate(audit.List(given.GetValue(fault), cancellation)), null);
        }

        IReadOnlyList<(Fault Fault, long Cases)> counts = audit.Count(cancellation);
        var table = Table.Of(
            counts,
            ("fault", row => row.Fault.Name),
            ("count", row => row.Cases),
            ("problem", row => row.Fault.Problem),
            ("treatment", row => row.Fault.Treatment)
        );
        return (
            new Report(table),
            counts.Any(row => row.Cases > 0) ? "To list the rows, give --rows or --fault NAME." : "No faults."
        );
    }

    private static Report Tabulate(IReadOnlyList<Finding> findings) =>
        new(
            Table.Of(
                findings,
                ("fault", row => row.Fault),
                ("import_id", row => row.ImportId),
                ("file", row => row.File),
                ("line", row => row.Line),
                ("subject", row => row.Subject),
                ("text", row => row.Text),
                ("reason", row => row.Reason)
            )
        );
}
