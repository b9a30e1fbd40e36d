using System.CommandLine;
using BtbScheduler.Application.Inputs;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Intake;

internal sealed class ImportsCommand : ReportCommand
{
    /// <param name="terminal">Where it prints.</param>
    /// <param name="name">It answers both to "imports" and to "imports list".</param>
    public ImportsCommand(Terminal terminal, string name)
        : base(terminal, name, "List the imports, oldest first.", "btb imports") => StoreOptions.AddTo(this);

    public static Report Tabulate(IReadOnlyList<PastImport> imports)
    {
        (string, Func<PastImport, object?>)[] brief =
        [
            ("import_id", import => import.ImportId),
            ("file", import => import.File),
            ("kind", import => import.Kind),
            ("imported_at", import => import.ImportedAt),
            ("rows", import => import.Rows),
            ("added", import => import.Added),
            ("duplicates", import => import.Duplicates),
            ("rejected", import => import.Rejected),
            ("amended", import => import.Amended),
            ("cancelled", import => import.Cancelled),
            ("undone_at", import => import.UndoneAt),
        ];

        // The checksum is too long for a table that a person reads.
        var full = Table.Of(imports, [.. brief, ("sha256", import => import.Sha256)]);
        return new Report(full, output => TextFormat.Write(Table.Of(imports, brief), output));
    }

    protected override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        using StoreContext context = StoreOptions.Open(given, cancellation);
        return new CommandOutput(Tabulate(context.Store.Imports.All()));
    }
}
