using System.CommandLine;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

/// <summary>A command that moves a whole store, and prints the rows of each table.</summary>
internal abstract class TransferCommand : ReportCommand
{
    private readonly Option<string> database;

    protected TransferCommand(Terminal terminal, string name, string description, string example)
        : base(terminal, name, description, example, OutputFormats.OfText) => database = Take(Common.Database());

    protected static (Report, string?) Done(IReadOnlyList<(string Table, long Rows)> tables, string summary) =>
        (new Report(Table.Of(tables, ("table", row => row.Table), ("rows", row => row.Rows)), _ => { }), summary);

    protected static string FileOf(string path) =>
        !StoreAddress.IsServer(path)
            ? path
            : throw new BadInputException("a backup is a file. To move a store to or from PostgreSQL, use 'btb copy'.");

    protected string Database(ParseResult given) => given.GetRequiredValue(database);
}

internal sealed class BackupCommand : TransferCommand
{
    private readonly Argument<string> file;

    public BackupCommand(Terminal terminal)
        : base(
            terminal,
            "backup",
            "Save the whole store in one file, even while the worker runs.",
            "btb backup backups/monday.db"
        ) => file = Take(new Argument<string>("FILE") { Description = "A new file. It is itself a SQLite store." });

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(Database(given));
        string path = FileOf(given.GetRequiredValue(file));
        return Done(StoreCopy.Backup(store, path, cancellation), $"{store.Address} is saved in {path}.");
    }
}

internal sealed class RestoreCommand : TransferCommand
{
    private readonly Argument<string> file;

    public RestoreCommand(Terminal terminal)
        : base(
            terminal,
            "restore",
            "Replace all that the store holds with a backup, even while the worker runs.",
            "btb restore backups/monday.db"
        ) => file = Take(new Argument<string>("FILE") { Description = "The backup." });

    public override string Details =>
        "What the store held is first saved beside it. A run that is under way is waited for.";

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        (string path, var address) = (FileOf(given.GetRequiredValue(file)), new StoreAddress(Database(given)));
        string kept = Enumerable
            .InfiniteSequence(1, 1)
            .Select(copy => $"{address.Stem}-before-restore-{copy}.db")
            .First(name => !Path.Exists(name));
        IReadOnlyList<(string, long)> tables = StoreCopy.Restore(path, Database(given), kept, cancellation);
        return Done(
            tables,
            $"{address} is restored from {path}.{(File.Exists(kept) ? $" What it held before is in {kept}." : "")}"
        );
    }
}

internal sealed class CopyCommand : TransferCommand
{
    private readonly Argument<string[]> stores;

    public CopyCommand(Terminal terminal)
        : base(
            terminal,
            "copy",
            "Copy a store to a new one: SQLite to PostgreSQL, or back.",
            "btb copy btb.db postgresql://btb@localhost/btb"
        ) =>
        stores = Take(
            new Argument<string[]>("[FROM] TO")
            {
                Description = "Files or connection strings. FROM is --db by default.",
                Arity = new(1, 2),
            }
        );

    protected override (Report, string?) Make(ParseResult given, CancellationToken cancellation)
    {
        string[] named = given.GetRequiredValue(stores);
        using var source = Store.OpenExisting(named is [var from, _] ? from : Database(given));
        if (source.Address.IsSameAs(new StoreAddress(named[^1])))
        {
            throw new BadInputException(
                $"{source.Address} cannot be copied to itself. Name a new file, or an empty database."
            );
        }

        using var target = Store.OpenOrCreate(named[^1]);
        return Done(StoreCopy.Copy(source, target, cancellation), $"{source.Address} is copied to {target.Address}.");
    }
}
