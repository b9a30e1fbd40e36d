namespace BtbScheduler.Planning.Feeds;

/// <summary>How many records a feed has of each day, across all herds.</summary>
internal sealed class DailyCounts
{
    private readonly DateOnly[] days;

    /// <summary>At each index, the records of all the days before that one. It is one longer than the days.</summary>
    private readonly long[] recordsBefore;

    /// <param name="counts">The records of each day. No day may come twice.</param>
    public DailyCounts(IEnumerable<(DateOnly Day, int Records)> counts)
    {
        (DateOnly Day, int Records)[] inOrder =
        [
            .. counts.Where(count => count.Records > 0).OrderBy(count => count.Day),
        ];
        days = Array.ConvertAll(inOrder, count => count.Day);
        recordsBefore = new long[inOrder.Length + 1];
        for (int index = 0; index < inOrder.Length; index++)
        {
            recordsBefore[index + 1] = recordsBefore[index] + inOrder[index].Records;
        }
    }

    /// <summary>From the first record to the last; null where there is none.</summary>
    public DateRange? Span => days.Length == 0 ? null : new DateRange(days[0], days[^1]);

    /// <summary>The years with any record, in order.</summary>
    public IEnumerable<int> Years => days.Select(day => day.Year).Distinct();

    public long RecordsIn(DateRange range) =>
        recordsBefore[IndexAfter(range.Last)] - recordsBefore[IndexFrom(range.First)];

    public long RecordsIn(int year) => RecordsIn(DateRange.OfYear(year));

    /// <summary>How many of the days have any record.</summary>
    public int DaysIn(DateRange range) => IndexAfter(range.Last) - IndexFrom(range.First);

    /// <summary>From the first record within a range to the last; null where it has none.</summary>
    public DateRange? SpanIn(DateRange range) =>
        DaysIn(range) == 0 ? null : new DateRange(days[IndexFrom(range.First)], days[IndexAfter(range.Last) - 1]);

    private int IndexAfter(DateOnly day) => IndexFrom(day.AddDays(1));

    /// <summary>Finds the index of the first day with records that is not before a day.</summary>
    private int IndexFrom(DateOnly day)
    {
        int index = Array.BinarySearch(days, day);
        return index >= 0 ? index : ~index;
    }
}
