using System.CommandLine;
using BtbScheduler.Application.Operations;
using BtbScheduler.Cli.Options;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Operations;

/// <summary>A command that moves a whole store, and prints the rows of each table.</summary>
internal abstract class TransferCommand : ReportCommand
{
    protected TransferCommand(Terminal terminal, string name, string description, string example)
        : base(terminal, name, description, example, OutputFormats.OfText) => StoreOptions.AddTo(this);

    protected abstract StoreTransfer Transfer(ParseResult given, CancellationToken cancellation);

    protected sealed override CommandOutput Make(ParseResult given, CancellationToken cancellation)
    {
        StoreTransfer done = Transfer(given, cancellation);
        var table = Table.Of(done.Tables, ("table", row => row.Table), ("rows", row => row.Rows));

        // The table is for programs. A person needs only the summary.
        return new CommandOutput(new Report(table, WriteText: _ => { }), done.Summary);
    }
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

    protected override StoreTransfer Transfer(ParseResult given, CancellationToken cancellation) =>
        TransferStore.Backup(StoreOptions.Address(given), given.GetRequiredValue(file), cancellation);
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

    protected override StoreTransfer Transfer(ParseResult given, CancellationToken cancellation) =>
        TransferStore.Restore(StoreOptions.Address(given), given.GetRequiredValue(file), cancellation);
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

    protected override StoreTransfer Transfer(ParseResult given, CancellationToken cancellation)
    {
        string[] named = given.GetRequiredValue(stores);
        string from = named.Length == 2 ? named[0] : StoreOptions.Address(given);
        return TransferStore.Copy(from, named[^1], cancellation);
    }
}
