namespace BtbScheduler.Planning.Feeds;

/// <summary>Some days, kept as ranges that neither touch nor overlap.</summary>
internal sealed class DaySet
{
    private readonly List<DateRange> ranges = [];

    public DaySet(params IEnumerable<DateRange?> parts)
    {
        foreach (DateRange part in parts.OfType<DateRange>().OrderBy(part => part.First))
        {
            bool touchesLast = ranges.Count > 0 && part.First <= ranges[^1].Last.AddDays(1);
            if (touchesLast)
            {
                DateRange last = ranges[^1];
                ranges[^1] = new DateRange(last.First, Days.Later(last.Last, part.Last));
            }
            else
            {
                ranges.Add(part);
            }
        }
    }

    public static DaySet Empty { get; } = new();

    /// <summary>Its ranges, in order of date.</summary>
    public IReadOnlyList<DateRange> Ranges => ranges;

    public bool IsEmpty => ranges.Count == 0;

    public DateOnly? FirstDay => IsEmpty ? null : ranges[0].First;

    public DateOnly? LastDay => IsEmpty ? null : ranges[^1].Last;

    /// <summary>Whether it has every day from one to another. It does if the first is after the last.</summary>
    public bool HasAll(DateOnly first, DateOnly last)
    {
        foreach (DateRange range in ranges)
        {
            if (range.First <= first && last <= range.Last)
            {
                return true;
            }
        }

        return first > last;
    }

    public DaySet With(DaySet other) => new(ranges.Concat(other.ranges));

    public DaySet Within(DateOnly first, DateOnly last) =>
        new(ranges.Select(range => DateRange.Between(Days.Later(range.First, first), Days.Earlier(range.Last, last))));

    public DaySet Without(DaySet other)
    {
        List<DateRange?> kept = [];
        foreach (DateRange range in ranges)
        {
            DateOnly next = range.First;
            foreach (DateRange taken in other.Within(range.First, range.Last).ranges)
            {
                kept.Add(DateRange.Between(next, taken.First.AddDays(-1)));
                next = taken.Last.AddDays(1);
            }

            kept.Add(DateRange.Between(next, range.Last));
        }

        return new DaySet(kept);
    }

    public override string ToString() => Wording.List(ranges.Select(range => $"{range}"), "and");
}
