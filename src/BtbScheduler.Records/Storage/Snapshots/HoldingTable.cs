using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Snapshots;

/// <summary>Loads and saves the store's <see cref="KnownHoldings"/>.</summary>
internal static class HoldingTable
{
    public static KnownHoldings Load(Database database)
    {
        var holdings = new KnownHoldings();
        using IStatement rows = database.Prepare(Sql.Holdings);
        while (rows.Step())
        {
            KnownHolding holding = holdings.GetOrAdd(rows.Text(0)!);
            var counts = new ByteReader(rows.Bytes(1));
            for (int sign = 0; !counts.AtEnd; sign++)
            {
                holding.Counts[sign] = counts.ReadInt();
            }

            holding.TracedAs = rows.Text(2);
            holding.IsSaved = true;
        }

        return holdings;
    }

    /// <summary>Writes the holdings that are new or have changed.</summary>
    public static void Save(Database database, KnownHoldings holdings)
    {
        long storedCount = database.Connection.ExecuteScalar<long>(Sql.CountHoldings);
        List<KnownHolding> unsaved = [.. holdings.All.Where(holding => !holding.IsSaved)];
        using IStatement update = database.Prepare(Sql.UpdateHolding);
        foreach (KnownHolding holding in unsaved.Where(holding => holding.Number < storedCount))
        {
            update.Reset().Bind(PackCounts(holding)).Bind(holding.TracedAs).Bind(holding.Number).Step();
        }

        IEnumerable<object?[]> newRows = unsaved.Where(holding => holding.Number >= storedCount).Select(CellsOf);
        database.Insert("holdings", ["number", "holding_id", "signs", "traced_as"], newRows);
        foreach (KnownHolding holding in unsaved)
        {
            holding.IsSaved = true;
        }
    }

    private static object?[] CellsOf(KnownHolding holding) =>
        [(long)holding.Number, holding.Id.Text, PackCounts(holding), holding.TracedAs];

    private static byte[] PackCounts(KnownHolding holding)
    {
        var counts = new ByteWriter();
        foreach (int count in holding.Counts)
        {
            counts.WriteNumber(count);
        }

        return counts.Written.ToArray();
    }
}
