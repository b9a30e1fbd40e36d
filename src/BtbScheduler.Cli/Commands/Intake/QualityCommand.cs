using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Quality;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Intake;

internal sealed class QualityCommand : ReportCommand
{
    private readonly Option<bool> rows;
    private readonly Option<Fault> fault;

    public QualityCommand(Terminal terminal)
        : base(
            terminal,
            "quality",
            "Count each kind of fault in the records, or list the rows.",
            "btb quality --fault overlap"
        )
    {
        rows = Take(OptionOf.Flag("--rows", "List every faulty row, with its file and line."));
        fault = Take(OptionOf.Parsed("--fault", "NAME", "List the rows of this fault only.", Fault.Parse));
        StoreOptions.AddTo(this);
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        var audit = new Audit(context.Store) { Progress = Terminal.Progress };
        if (given.GetValue(rows) || given.GetValue(fault) is not null)
        {
            return new CommandOutput(Tabulate(audit.List(given.GetValue(fault), cancellation)));
        }

        IReadOnlyList<(Fault Fault, long Cases)> counts = audit.Count(cancellation);
        var table = Table.Of(
            counts,
            ("fault", row => row.Fault.Name),
            ("count", row => row.Cases),
            ("problem", row => row.Fault.Problem),
            ("treatment", row => row.Fault.Treatment)
        );
        return new CommandOutput(
            table,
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
