namespace BtbScheduler.Planning.Residence;

/// <summary>Amounts by day. Adding only appends, which keeps millions of entries quick and small.</summary>
internal sealed class DayTotals
{
    // The day is in the upper half and the amount in the lower, so that entries sort by day as plain numbers.
    private long[] entries = [];

    public int Count { get; private set; }

    /// <summary>Makes room for exactly so many more entries, where doubling would waste memory.</summary>
    public void Reserve(int more) => Array.Resize(ref entries, Math.Max(entries.Length, Count + more));

    public void Add(DateOnly day, int amount)
    {
        if (Count == entries.Length)
        {
            Array.Resize(ref entries, Math.Max(32, Count * 2));
        }

        entries[Count++] = Pack(day.DayNumber, amount);
    }

    /// <summary>The sum over a span of days, both inclusive.</summary>
    public int Between(DateOnly first, DateOnly last)
    {
        int total = 0;
        (long start, ulong width) = (Pack(first.DayNumber, 0), (ulong)Pack(last.DayNumber - first.DayNumber + 1, 0));
        foreach (long entry in entries.AsSpan(0, Count))
        {
            total += (ulong)(entry - start) < width ? (int)entry : 0;
        }

        return total;
    }

    /// <summary>The last day of a span, both ends inclusive, whose total is above zero.</summary>
    public DateOnly? LastGainBetween(DateOnly first, DateOnly last)
    {
        // A copy is put in order, since other threads may be reading these.
        DayTotals totals = Copy();
        for (int index = totals.Settle() - 1; index >= 0; index--)
        {
            (DateOnly day, int amount) = totals.At(index);
            if (amount > 0 && first <= day && day <= last)
            {
                return day;
            }
        }

        return null;
    }

    /// <summary>Leaves one entry for each day whose total is not zero, in order of day.</summary>
    /// <returns>How many there are.</returns>
    public int Settle()
    {
        entries.AsSpan(0, Count).Sort();
        int kept = 0;
        for (int next = 0; next < Count; )
        {
            int day = (int)(entries[next] >> 32),
                total = 0;
            for (; next < Count && entries[next] >> 32 == day; next++)
            {
                total += (int)entries[next];
            }

            if (total != 0)
            {
                entries[kept++] = Pack(day, total);
            }
        }

        return Count = kept;
    }

    public (DateOnly Day, int Amount) At(int index) =>
        (DateOnly.FromDayNumber((int)(entries[index] >> 32)), (int)entries[index]);

    public DayTotals Copy() => new() { entries = entries[..Count], Count = Count };

    public void Clear() => Count = 0;

    private static long Pack(int day, int amount) => ((long)day << 32) | (uint)amount;
}
