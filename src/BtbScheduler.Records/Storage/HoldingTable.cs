using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;
using Microsoft.Data.Sqlite;

namespace BtbScheduler.Records.Storage;

/// <summary>Loads and saves the store's <see cref="KnownHoldings"/>.</summary>
internal static class HoldingTable
{
    public static KnownHoldings Load(SqliteConnection connection)
    {
        var holdings = new KnownHoldings();
        using var rows = new Statement(connection, Sql.Holdings);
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

    public static void Save(SqliteConnection connection, KnownHoldings holdings)
    {
        using var put = new Statement(connection, Sql.PutHolding);
        var counts = new ByteWriter();
        foreach (KnownHolding holding in holdings.All.Where(holding => !holding.IsSaved))
        {
            counts.Clear();
            foreach (int count in holding.Counts)
            {
                counts.Number(count);
            }

            put.Again().With(holding.Number).With(holding.Id.Text).With(counts.Written).With(holding.TracedAs).Step();
            holding.IsSaved = true;
        }
    }
}
