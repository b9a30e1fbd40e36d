using System.CommandLine;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

internal sealed class ImportsCommand : ReportCommand
{
    private readonly Option<string> database;

    /// <param name="terminal">Where it prints.</param>
    /// <param name="name">It answers both to "imports" and to "imports list".</param>
    public ImportsCommand(Terminal terminal, string name)
        : base(terminal, name, "List the imports, oldest first.", "btb imports") => database = Take(Common.Database());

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
        return new Report(Table.Of(imports, [.. brief, ("sha256", import => import.Sha256)]), output =>
            TextFormat.Write(Table.Of(imports, brief), output)
        );
    }

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(given.GetRequiredValue(database));
        return (Tabulate(store.Imports.All()), null);
    }
}
