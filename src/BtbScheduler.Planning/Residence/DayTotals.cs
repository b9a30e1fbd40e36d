namespace BtbScheduler.Planning.Residence;

/// <summary>Amounts by day. Adding only appends, which keeps millions of entries quick and small.</summary>
internal sealed class DayTotals
{
    private const int FirstCapacity = 32;

    // The day is in the upper half and the amount in the lower, so that entries sort by day as plain numbers.
    private long[] entries = [];

    public int Count { get; private set; }

    /// <summary>Makes room for exactly so many more entries, where doubling would waste memory.</summary>
    public void Reserve(int more) => Array.Resize(ref entries, Math.Max(entries.Length, Count + more));

    public void Add(DateOnly day, int amount)
    {
        if (Count == entries.Length)
        {
            Array.Resize(ref entries, Math.Max(FirstCapacity, Count * 2));
        }

        entries[Count++] = Pack(day.DayNumber, amount);
    }

    /// <summary>The sum over a span of days, both inclusive.</summary>
    public int Between(DateOnly first, DateOnly last)
    {
        long start = Pack(first.DayNumber, 0);
        ulong width = (ulong)Pack(last.DayNumber - first.DayNumber + 1, 0);
        int total = 0;
        foreach (long entry in entries.AsSpan(0, Count))
        {
            // One comparison tests both ends: an entry before the start wraps round to a huge unsigned number.
            if ((ulong)(entry - start) < width)
            {
                total += AmountOf(entry);
            }
        }

        return total;
    }

    /// <summary>The last day of a span, both ends inclusive, whose total is above zero.</summary>
    public DateOnly? LastGainBetween(DateOnly first, DateOnly last)
    {
        // A copy is put in order, since other threads may be reading these.
        DayTotals totals = Copy();
        int days = totals.SumByDay();
        for (int index = days - 1; index >= 0; index--)
        {
            (DateOnly day, int amount) = totals.At(index);
            if (amount > 0 && first <= day && day <= last)
            {
                return day;
            }
        }

        return null;
    }

    /// <summary>The days whose total is not zero, in order.</summary>
    public IEnumerable<DateOnly> DaysWithChange()
    {
        DayTotals totals = Copy();
        return Enumerable.Range(0, totals.SumByDay()).Select(index => totals.At(index).Day);
    }

    /// <summary>Leaves one entry for each day whose total is not zero, in order of day.</summary>
    /// <returns>How many there are.</returns>
    public int SumByDay()
    {
        entries.AsSpan(0, Count).Sort();
        int kept = 0;
        int next = 0;
        while (next < Count)
        {
            int day = DayOf(entries[next]);
            int total = 0;
            while (next < Count && DayOf(entries[next]) == day)
            {
                total += AmountOf(entries[next]);
                next++;
            }

            if (total != 0)
            {
                entries[kept++] = Pack(day, total);
            }
        }

        Count = kept;
        return kept;
    }

    public (DateOnly Day, int Amount) At(int index) =>
        (DateOnly.FromDayNumber(DayOf(entries[index])), AmountOf(entries[index]));

    public DayTotals Copy() => new() { entries = entries[..Count], Count = Count };

    public void Clear() => Count = 0;

    private static long Pack(int day, int amount) => ((long)day << 32) | (uint)amount;

    private static int DayOf(long entry) => (int)(entry >> 32);

    private static int AmountOf(long entry) => (int)entry;
}
