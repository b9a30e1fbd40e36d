using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>Loads and saves the store's <see cref="KnownHoldings"/>.</summary>
internal static class HoldingTable
{
    public static KnownHoldings Load(Database database)
    {
        var holdings = new KnownHoldings();
        using IStatement rows = database.Prepare(Sql.Holdings);
        while (rows.Step())
        {
            KnownHolding holding = holdings.Named(rows.Text(0)!);
            var counts = new ByteReader(rows.Bytes(1));
            for (int sign = 0; !counts.AtEnd; sign++)
            {
                holding.Counts[sign] = counts.Int();
            }

            (holding.TracedAs, holding.IsSaved) = (rows.Text(2), true);
        }

        return holdings;
    }

    public static void Save(Database database, KnownHoldings holdings)
    {
        long stored = database.Connection.ExecuteScalar<long>(Sql.CountHoldings);
        ILookup<bool, KnownHolding> isNew = holdings
            .All.Where(holding => !holding.IsSaved)
            .ToLookup(holding => holding.Number >= stored);
        using IStatement update = database.Prepare(Sql.UpdateHolding);
        foreach (KnownHolding holding in isNew[false])
        {
            update.Again().With(Save(holding)).With(holding.TracedAs).With(holding.Number).Step();
        }

        database.Insert(
            "holdings",
            ["number", "holding_id", "signs", "traced_as"],
            isNew[true]
                .Select(holding =>
                    new object?[] { (long)holding.Number, holding.Id.Text, Save(holding), holding.TracedAs }
                )
        );
    }

    private static byte[] Save(KnownHolding holding)
    {
        var counts = new ByteWriter();
        foreach (int count in holding.Counts)
        {
            counts.Number(count);
        }

        holding.IsSaved = true;
        return counts.Written.ToArray();
    }
}
