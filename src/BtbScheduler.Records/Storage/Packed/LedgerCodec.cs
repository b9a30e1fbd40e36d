using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>The stored form of ledgers. Reading adds to what is there, so layers sum in any order.</summary>
internal static class LedgerCodec
{
    /// <summary>Enough of a layer's start for <see cref="SlaughtersIn"/>.</summary>
    public const int HeadBytes = 10;

    /// <summary>The slaughters that a layer adds. They come first, so that the rest need not be read.</summary>
    public static long SlaughtersIn(ReadOnlySpan<byte> start) => new ByteReader(start).Signed();

    public static byte[] Write(Ledgers ledgers)
    {
        var bytes = new ByteWriter();
        bytes.Signed(ledgers.RecordsByDay.Values.Sum(day => (long)day.Slaughter));
        bytes.Signed(ledgers.RecordsOfLivingCattle);
        bytes.Number(ledgers.RecordsByDay.Count);
        foreach ((DateOnly day, RecordsOfDay records) in ledgers.RecordsByDay)
        {
            bytes.Number(day.DayNumber);
            bytes.Signed(records.Movements);
            bytes.Signed(records.Living);
            bytes.Signed(records.Births);
            bytes.Signed(records.Slaughter);
            bytes.Signed(records.AbattoirRecords);
        }

        Parallel.ForEach(ledgers.Places, place => place.Ledger?.Settle());
        foreach (Place place in ledgers.Places)
        {
            if (place.Ledger is not { IsEmpty: false } ledger)
            {
                continue;
            }

            bytes.Text(place.Id.Text);
            bytes.Signed(ledger.Mentions);
            bytes.Signed(ledger.StockRecords);
            Write(ledger.SizeChanges, bytes);
            Write(ledger.Slaughter, bytes);
            Write(ledger.Births, bytes);
            WriteUnrated(ledger, bytes);
            bytes.Number(ledger.Consignments.Count);
            foreach (((DateOnly day, HoldingId sender), int animals) in ledger.Consignments)
            {
                bytes.Number(day.DayNumber);
                bytes.Text(sender.Text);
                bytes.Signed(animals);
            }
        }

        return bytes.Written.ToArray();
    }

    public static void Read(ReadOnlySpan<byte> stored, Ledgers ledgers)
    {
        var bytes = new ByteReader(stored);
        _ = bytes.Signed();
        ledgers.RecordsOfLivingCattle += bytes.Signed();
        for (int left = bytes.Int(); left > 0; left--)
        {
            var day = DateOnly.FromDayNumber(bytes.Int());
            ledgers.Count(
                day,
                new RecordsOfDay(
                    Movements: (int)bytes.Signed(),
                    Living: (int)bytes.Signed(),
                    Births: (int)bytes.Signed(),
                    Slaughter: (int)bytes.Signed(),
                    AbattoirRecords: (int)bytes.Signed()
                )
            );
        }

        while (!bytes.AtEnd)
        {
            // A holding can become a market only once its layers sum to nothing.
            HerdLedger ledger = ledgers.PlaceNamed(new HoldingId(bytes.Text())).Ledger ?? new HerdLedger();
            ledger.Mentions += (int)bytes.Signed();
            ledger.StockRecords += (int)bytes.Signed();
            Read(ref bytes, ledger.SizeChanges);
            Read(ref bytes, ledger.Slaughter);
            Read(ref bytes, ledger.Births);
            for (int left = bytes.Int(); left > 0; left--)
            {
                ledger.AddUnrated(bytes.Int(), ledgers.PlaceNamed(new HoldingId(bytes.Text())).Id, (int)bytes.Signed());
            }

            for (int left = bytes.Int(); left > 0; left--)
            {
                // The place's own id is kept, since a million consignments would each hold a copy.
                var day = DateOnly.FromDayNumber(bytes.Int());
                ledger.AddHighRisk(day, ledgers.PlaceNamed(new HoldingId(bytes.Text())).Id, (int)bytes.Signed());
            }
        }
    }

    private static void WriteUnrated(HerdLedger ledger, ByteWriter bytes)
    {
        bytes.Number(ledger.UnratedArrivals?.Count ?? 0);
        foreach (((int year, HoldingId home), int animals) in ledger.UnratedArrivals ?? [])
        {
            bytes.Number(year);
            bytes.Text(home.Text);
            bytes.Signed(animals);
        }
    }

    private static void Write(DayTotals settled, ByteWriter bytes)
    {
        bytes.Number(settled.Count);
        for (int index = 0, last = 0; index < settled.Count; index++)
        {
            (DateOnly day, int amount) = settled.At(index);
            bytes.Number(day.DayNumber - last);
            bytes.Signed(amount);
            last = day.DayNumber;
        }
    }

    private static void Read(ref ByteReader bytes, DayTotals totals)
    {
        int left = bytes.Int();
        totals.Reserve(left);
        for (int day = 0; left > 0; left--)
        {
            totals.Add(DateOnly.FromDayNumber(day += bytes.Int()), (int)bytes.Signed());
        }
    }
}
