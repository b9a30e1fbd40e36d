using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>The stored form of ledgers. Reading adds to what is there, so layers sum in any order.</summary>
internal static class LedgerCodec
{
    /// <summary>How much of a layer's start <see cref="SlaughtersIn"/> needs.</summary>
    public const int HeadBytes = 10;

    /// <summary>The slaughters that a layer adds. They come first, so that the rest need not be read.</summary>
    public static long SlaughtersIn(ReadOnlySpan<byte> start) => new ByteReader(start).ReadSigned();

    public static byte[] Write(Ledgers ledgers)
    {
        var bytes = new ByteWriter();
        bytes.WriteSigned(ledgers.RecordsByDay.Values.Sum(day => (long)day.Slaughter));
        bytes.WriteSigned(ledgers.RecordsOfLivingCattle);
        bytes.WriteNumber(ledgers.RecordsByDay.Count);
        foreach ((DateOnly day, RecordsOfDay records) in ledgers.RecordsByDay)
        {
            bytes.WriteNumber(day.DayNumber);
            bytes.WriteSigned(records.Movements);
            bytes.WriteSigned(records.Living);
            bytes.WriteSigned(records.Births);
            bytes.WriteSigned(records.Slaughter);
            bytes.WriteSigned(records.AbattoirRecords);
        }

        Parallel.ForEach(ledgers.Places, place => place.Ledger?.SumByDay());
        foreach (Place place in ledgers.Places)
        {
            if (place.Ledger is { IsEmpty: false } ledger)
            {
                bytes.WriteText(place.Id.Text);
                WriteLedger(ledger, bytes);
            }
        }

        return bytes.Written.ToArray();
    }

    public static void Read(ReadOnlySpan<byte> stored, Ledgers ledgers)
    {
        var bytes = new ByteReader(stored);

        // The count of slaughters is there only for SlaughtersIn.
        _ = bytes.ReadSigned();
        ledgers.RecordsOfLivingCattle += bytes.ReadSigned();
        int dayCount = bytes.ReadInt();
        for (int index = 0; index < dayCount; index++)
        {
            var day = DateOnly.FromDayNumber(bytes.ReadInt());
            ledgers.Count(
                day,
                new RecordsOfDay(
                    Movements: (int)bytes.ReadSigned(),
                    Living: (int)bytes.ReadSigned(),
                    Births: (int)bytes.ReadSigned(),
                    Slaughter: (int)bytes.ReadSigned(),
                    AbattoirRecords: (int)bytes.ReadSigned()
                )
            );
        }

        while (!bytes.AtEnd)
        {
            // A holding can become a market only once its layers sum to nothing.
            HerdLedger ledger = ReadPlace(ref bytes, ledgers).Ledger ?? new HerdLedger();
            ReadLedger(ref bytes, ledger, ledgers);
        }
    }

    private static void WriteLedger(HerdLedger ledger, ByteWriter bytes)
    {
        bytes.WriteSigned(ledger.Mentions);
        bytes.WriteSigned(ledger.StockRecords);
        WriteTotals(ledger.SizeChanges, bytes);
        WriteTotals(ledger.Slaughter, bytes);
        WriteTotals(ledger.Births, bytes);
        WriteUnrated(ledger, bytes);
        bytes.WriteNumber(ledger.Consignments.Count);
        foreach (((DateOnly day, HoldingId sender), int animals) in ledger.Consignments)
        {
            bytes.WriteNumber(day.DayNumber);
            bytes.WriteText(sender.Text);
            bytes.WriteSigned(animals);
        }
    }

    private static void WriteUnrated(HerdLedger ledger, ByteWriter bytes)
    {
        if (ledger.UnratedArrivals is not { } arrivals)
        {
            bytes.WriteNumber(0);
            return;
        }

        bytes.WriteNumber(arrivals.Count);
        foreach (((int year, HoldingId home), int animals) in arrivals)
        {
            bytes.WriteNumber(year);
            bytes.WriteText(home.Text);
            bytes.WriteSigned(animals);
        }
    }

    /// <summary>Writes each day as the number of days since the one before, and then its amount.</summary>
    private static void WriteTotals(DayTotals settled, ByteWriter bytes)
    {
        bytes.WriteNumber(settled.Count);
        int previousDay = 0;
        for (int index = 0; index < settled.Count; index++)
        {
            (DateOnly day, int amount) = settled.At(index);
            bytes.WriteNumber(day.DayNumber - previousDay);
            bytes.WriteSigned(amount);
            previousDay = day.DayNumber;
        }
    }

    private static void ReadLedger(ref ByteReader bytes, HerdLedger ledger, Ledgers ledgers)
    {
        ledger.Mentions += (int)bytes.ReadSigned();
        ledger.StockRecords += (int)bytes.ReadSigned();
        ReadTotals(ref bytes, ledger.SizeChanges);
        ReadTotals(ref bytes, ledger.Slaughter);
        ReadTotals(ref bytes, ledger.Births);
        int unratedCount = bytes.ReadInt();
        for (int index = 0; index < unratedCount; index++)
        {
            int year = bytes.ReadInt();
            Place home = ReadPlace(ref bytes, ledgers);
            int animals = (int)bytes.ReadSigned();
            ledger.AddUnrated(year, home.Id, animals);
        }

        int consignmentCount = bytes.ReadInt();
        for (int index = 0; index < consignmentCount; index++)
        {
            // The place's own id is kept, since a million consignments would each hold a copy.
            var day = DateOnly.FromDayNumber(bytes.ReadInt());
            Place sender = ReadPlace(ref bytes, ledgers);
            int animals = (int)bytes.ReadSigned();
            ledger.AddHighRisk(day, sender.Id, animals);
        }
    }

    private static Place ReadPlace(ref ByteReader bytes, Ledgers ledgers) =>
        ledgers.PlaceNamed(new HoldingId(bytes.ReadText()));

    private static void ReadTotals(ref ByteReader bytes, DayTotals totals)
    {
        int count = bytes.ReadInt();
        totals.Reserve(count);
        int dayNumber = 0;
        for (int index = 0; index < count; index++)
        {
            dayNumber += bytes.ReadInt();
            int amount = (int)bytes.ReadSigned();
            totals.Add(DateOnly.FromDayNumber(dayNumber), amount);
        }
    }
}
