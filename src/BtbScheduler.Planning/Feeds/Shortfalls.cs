namespace BtbScheduler.Planning.Feeds;

/// <summary>Finds the times in which a feed has far fewer records than it has at the same time of other years.</summary>
/// <remarks>Like is compared with like, so that a quiet season is no shortfall. docs/evidence.md gives the thresholds in words.</remarks>
internal sealed class Shortfalls
{
    private const int YearsCompared = 3;

    /// <summary>A year falls short with under a fifth of the usual records, if ten or more are usual.</summary>
    private static readonly Threshold OfYear = new(TimesFewer: 5, LeastRecords: 10, LeastDays: 1);

    /// <summary>Months vary more than years do, so a month is judged only where records usually come on many of its days.</summary>
    private static readonly Threshold OfMonth = new(TimesFewer: 10, LeastRecords: 20, LeastDays: 8);

    /// <summary>A silence at either end of a feed falls short if it is this long, and usually has records on so many days.</summary>
    public const int ShortestSilence = 14;
    public const int UsualDaysInSilence = 4;

    /// <summary>One busy day may be a census, so a single other year is a measure only if its records come on this many days.</summary>
    private const int DaysToStandAlone = 30;

    private readonly DailyCounts counts;
    private readonly int daysInSilence;

    private Shortfalls(DailyCounts counts, int daysInSilence)
    {
        this.counts = counts;
        this.daysInSilence = daysInSilence;
    }

    /// <param name="counts">The feed's records.</param>
    /// <param name="years">The years to judge.</param>
    /// <param name="isPart">Whether they are one kind among others. Such records pause by chance more often.</param>
    public static DaySet In(DailyCounts counts, YearRange years, bool isPart)
    {
        var search = new Shortfalls(counts, isPart ? 2 * UsualDaysInSilence : UsualDaysInSilence);
        List<DateRange> thinYears = search.Thin([.. years.Each.Select(DateRange.OfYear)], OfYear);
        int[] yardsticks = [.. years.Each.Where(IsFull)];
        thinYears.RemoveAll(year => search.IsOnlyUnfinished(year, yardsticks));

        int[] fullYears = [.. years.Each.Where(IsFull)];
        IEnumerable<DateRange> thinMonths = Enumerable
            .Range(1, 12)
            .SelectMany(month => search.Thin([.. fullYears.Select(year => DateRange.OfMonth(year, month))], OfMonth))
            .SelectMany(month => search.ExceptAtEndOfFeed(month, fullYears));
        return new DaySet(
            thinYears.Concat(thinMonths).Concat(fullYears.SelectMany(year => search.SilentEnds(year, fullYears)))
        );

        bool IsFull(int year) => counts.RecordsIn(year) > 0 && !thinYears.Contains(DateRange.OfYear(year));
    }

    /// <summary>The middle figure, or the lower of the two middle ones.</summary>
    private static long Usual(IEnumerable<long> figures)
    {
        long[] inOrder = [.. figures.Order()];
        return inOrder.Length == 0 ? 0 : inOrder[(inOrder.Length - 1) / 2];
    }

    /// <summary>The periods that are thin beside the full ones before them, or beside those after them.</summary>
    private List<DateRange> Thin(List<DateRange> periods, Threshold threshold)
    {
        List<DateRange> fullGoingForward = Full(periods, threshold);
        fullGoingForward.Reverse();
        return [.. periods.Except(Full(fullGoingForward, threshold)).Except(periods.Where(IsNeverJudged))];

        // An empty period among periods that are all sparse is no measure, but it does not fall short either.
        bool IsNeverJudged(DateRange period) =>
            counts.RecordsIn(period) == 0 && !IsThinBesideNearest(period, fullGoingForward, threshold);
    }

    // A thin period is no measure for the next, so a feed that has stopped is not taken for one that has become small.
    private List<DateRange> Full(List<DateRange> periods, Threshold threshold)
    {
        List<DateRange> full = [];
        foreach (DateRange period in periods)
        {
            if (counts.RecordsIn(period) > 0 && !IsThin(period, [.. full.TakeLast(YearsCompared)], threshold))
            {
                full.Add(period);
            }
        }

        return full;
    }

    private bool IsThinBesideNearest(DateRange period, List<DateRange> full, Threshold threshold) =>
        IsThin(
            period,
            [.. full.OrderBy(other => Math.Abs(other.First.Year - period.First.Year)).Take(YearsCompared)],
            threshold
        );

    private bool IsThin(DateRange period, DateRange[] others, Threshold threshold)
    {
        long usualRecords = Usual(others.Select(counts.RecordsIn));
        long usualDays = Usual(others.Select(other => (long)counts.DaysIn(other)));
        bool hasMeasure =
            usualRecords >= threshold.LeastRecords
            && usualDays >= threshold.LeastDays
            && (others.Length > 1 || usualDays >= Math.Min(DaysToStandAlone, period.Length / 2));

        // Where a whole feed dwindles, its quiet months are not lost ones.
        long yardstick =
            threshold == OfMonth ? Math.Min(usualRecords, BusiestMonthOf(period.First.Year)) : usualRecords;
        return hasMeasure && counts.RecordsIn(period) * threshold.TimesFewer < yardstick;
    }

    private long BusiestMonthOf(int year) =>
        Enumerable.Range(1, 12).Max(month => counts.RecordsIn(DateRange.OfMonth(year, month)));

    /// <summary>Whether a period is the feed's last, and has its usual share of records up to the day on which the feed ends.</summary>
    private bool IsOnlyUnfinished(DateRange period, int[] fullYears)
    {
        if (counts.Span is not { } feed || !period.Contains(feed.Last))
        {
            return false;
        }

        var soFar = new DateRange(period.First, feed.Last);
        long usual = Usual(
            fullYears
                .Where(year => year < period.First.Year)
                .TakeLast(YearsCompared)
                .Select(year => counts.RecordsIn(soFar.AddYears(year - period.First.Year)))
                .Where(records => records > 0)
        );
        return usual > 0 && counts.RecordsIn(soFar) * OfYear.TimesFewer >= usual;
    }

    private IEnumerable<DateRange> ExceptAtEndOfFeed(DateRange month, int[] fullYears)
    {
        DateRange? thin = IsOnlyUnfinished(month, fullYears)
            ? DateRange.Between(counts.Span!.Last.AddDays(1), month.Last)
            : month;
        return thin is null ? [] : [thin];
    }

    /// <summary>The start of the year in which the feed begins, and the end of one in which it stops, if seldom silent.</summary>
    private IEnumerable<DateRange> SilentEnds(int year, int[] fullYears)
    {
        DateRange whole = DateRange.OfYear(year);
        DateRange recorded = counts.SpanIn(whole)!;
        DateRange?[] ends =
        [
            fullYears.Contains(year - 1) ? null : DateRange.Between(whole.First, recorded.First.AddDays(-1)),
            fullYears.Contains(year + 1) ? null : DateRange.Between(recorded.Last.AddDays(1), whole.Last),
        ];
        int[] nearest =
        [
            .. fullYears.Where(other => other != year).OrderBy(other => Math.Abs(other - year)).Take(YearsCompared),
        ];
        return ends.OfType<DateRange>().Where(silence => silence.Length >= ShortestSilence && FallsShort(silence));

        bool FallsShort(DateRange silence)
        {
            long usualDays = Usual(nearest.Select(other => (long)counts.DaysIn(silence.AddYears(other - year))));
            long usualYear = Usual(nearest.Select(counts.RecordsIn));
            bool isYearThin =
                usualYear >= OfYear.LeastRecords && counts.RecordsIn(whole) * OfYear.TimesFewer < usualYear;
            return usualDays >= daysInSilence || (isYearThin && nearest.Length > 1 && silence.Last == whole.Last);
        }
    }

    private sealed record Threshold(int TimesFewer, int LeastRecords, int LeastDays);
}
