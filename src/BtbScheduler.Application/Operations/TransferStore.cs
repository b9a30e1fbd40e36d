using BtbScheduler.Records.Storage;

namespace BtbScheduler.Application.Operations;

/// <summary>The rows of each table that was moved, and a sentence that says what was done.</summary>
internal sealed record StoreTransfer(IReadOnlyList<(string Table, long Rows)> Tables, string Summary);

/// <summary>Backs up, restores and copies a whole store.</summary>
internal static class TransferStore
{
    public static StoreTransfer Backup(string storeAddress, string file, CancellationToken cancellation)
    {
        using var store = Store.OpenExisting(storeAddress);
        RequireFile(file);
        return new StoreTransfer(StoreCopy.Backup(store, file, cancellation), $"{store.Address} is saved in {file}.");
    }

    /// <summary>What the store held is first saved beside it.</summary>
    public static StoreTransfer Restore(string storeAddress, string file, CancellationToken cancellation)
    {
        RequireFile(file);
        var address = new StoreAddress(storeAddress);
        string keptAs = Enumerable
            .InfiniteSequence(1, 1)
            .Select(copy => $"{address.Stem}-before-restore-{copy}.db")
            .First(name => !Path.Exists(name));
        IReadOnlyList<(string, long)> tables = StoreCopy.Restore(file, storeAddress, keptAs, cancellation);
        string summary = $"{address} is restored from {file}.";
        if (File.Exists(keptAs))
        {
            summary += $" What it held before is in {keptAs}.";
        }

        return new StoreTransfer(tables, summary);
    }

    public static StoreTransfer Copy(string from, string to, CancellationToken cancellation)
    {
        using var source = Store.OpenExisting(from);
        if (source.Address.IsSameAs(new StoreAddress(to)))
        {
            throw new BadInputException(
                $"{source.Address} cannot be copied to itself. Name a new file, or an empty database."
            );
        }

        using var target = Store.OpenOrCreate(to);
        IReadOnlyList<(string, long)> tables = StoreCopy.Copy(source, target, cancellation);
        return new StoreTransfer(tables, $"{source.Address} is copied to {target.Address}.");
    }

    private static void RequireFile(string path)
    {
        if (StoreAddress.IsServer(path))
        {
            throw new BadInputException("a backup is a file. To move a store to or from PostgreSQL, use 'btb copy'.");
        }
    }
}
