namespace BtbScheduler.Planning.Feeds;

/// <summary>
/// Finds the times in which a feed has far fewer records than it has at the same time of other years.
/// </summary>
/// <remarks>
/// Such a period is called thin, and any other that has records is full. Like is compared with like, so that a quiet
/// season is no shortfall. docs/evidence.md gives the thresholds in words.
/// </remarks>
internal sealed class ShortfallFinder
{
    private const int YearsCompared = 3;

    /// <summary>A year falls short with under a fifth of the usual records, if ten or more are usual.</summary>
    private static readonly Threshold YearThreshold = new(TimesFewer: 5, LeastRecords: 10, LeastDays: 1);

    /// <summary>
    /// Months vary more than years do, so a month is judged only where records usually come on many of its days.
    /// </summary>
    private static readonly Threshold MonthThreshold = new(TimesFewer: 10, LeastRecords: 20, LeastDays: 8);

    /// <summary>A silence at either end of a feed can fall short only if it lasts this many days.</summary>
    public const int ShortestSilence = 14;

    /// <summary>Such a silence falls short if that time of year usually has records on this many days.</summary>
    public const int UsualDaysInSilence = 4;

    /// <summary>
    /// One busy day may be a census, so a single other year is a measure only if its records come on this many days.
    /// </summary>
    private const int DaysToStandAlone = 30;

    private readonly DailyCounts counts;
    private readonly int daysInSilence;

    private ShortfallFinder(DailyCounts counts, int daysInSilence)
    {
        this.counts = counts;
        this.daysInSilence = daysInSilence;
    }

    /// <param name="counts">The feed's records.</param>
    /// <param name="years">The years to judge.</param>
    /// <param name="isPart">Whether they are one kind among others. Such records pause by chance more often.</param>
    public static DaySet Find(DailyCounts counts, YearRange years, bool isPart)
    {
        var finder = new ShortfallFinder(counts, isPart ? 2 * UsualDaysInSilence : UsualDaysInSilence);
        List<DateRange> thinYears = finder.ThinYears(years);
        int[] fullYears = finder.FullYears(years, thinYears);
        IEnumerable<DateRange> silentEnds = fullYears.SelectMany(year => finder.SilentEnds(year, fullYears));
        return new DaySet(thinYears.Concat(finder.ThinMonths(fullYears)).Concat(silentEnds));
    }

    /// <summary>The middle figure, or the lower of the two middle ones.</summary>
    private static long LowerMedian(IEnumerable<long> figures)
    {
        long[] inOrder = [.. figures.Order()];
        return inOrder.Length == 0 ? 0 : inOrder[(inOrder.Length - 1) / 2];
    }

    private List<DateRange> ThinYears(YearRange years)
    {
        List<DateRange> thin = ThinAmong([.. years.Each.Select(DateRange.OfYear)], YearThreshold);
        int[] fullYears = FullYears(years, thin);
        thin.RemoveAll(year => IsOnlyUnfinished(year, fullYears));
        return thin;
    }

    private int[] FullYears(YearRange years, List<DateRange> thinYears) =>
        [.. years.Each.Where(year => counts.RecordsIn(year) > 0 && !thinYears.Contains(DateRange.OfYear(year)))];

    /// <summary>Compares each month of the full years with the same month of the others.</summary>
    private IEnumerable<DateRange> ThinMonths(int[] fullYears)
    {
        for (int month = 1; month <= 12; month++)
        {
            List<DateRange> sameMonths = [.. fullYears.Select(year => DateRange.OfMonth(year, month))];
            foreach (DateRange thin in ThinAmong(sameMonths, MonthThreshold))
            {
                if (!IsOnlyUnfinished(thin, fullYears))
                {
                    yield return thin;
                }
                else if (DateRange.Between(counts.Span!.Last.AddDays(1), thin.Last) is { } afterEndOfFeed)
                {
                    yield return afterEndOfFeed;
                }
            }
        }
    }

    /// <summary>The periods that are thin beside the full ones before them, or beside those after them.</summary>
    private List<DateRange> ThinAmong(List<DateRange> periods, Threshold threshold)
    {
        List<DateRange> fullLatestFirst = FullAmong(periods, threshold);
        fullLatestFirst.Reverse();
        List<DateRange> fullBothWays = FullAmong(fullLatestFirst, threshold);
        return [.. periods.Except(fullBothWays).Except(periods.Where(IsNeverJudged))];

        // An empty period among periods that are all sparse is no measure, but it does not fall short either.
        bool IsNeverJudged(DateRange period) =>
            counts.RecordsIn(period) == 0 && !IsThinBesideNearest(period, fullLatestFirst, threshold);
    }

    // A thin period is no measure for the next, so a feed that has stopped is not taken for one that has become small.
    private List<DateRange> FullAmong(List<DateRange> periods, Threshold threshold)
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

    private bool IsThinBesideNearest(DateRange period, List<DateRange> full, Threshold threshold)
    {
        DateRange[] nearest =
        [
            .. full.OrderBy(other => Math.Abs(other.First.Year - period.First.Year)).Take(YearsCompared),
        ];
        return IsThin(period, nearest, threshold);
    }

    private bool IsThin(DateRange period, DateRange[] others, Threshold threshold)
    {
        long usualRecords = LowerMedian(others.Select(counts.RecordsIn));
        long usualDays = LowerMedian(others.Select(other => (long)counts.DaysIn(other)));
        bool hasMeasure =
            usualRecords >= threshold.LeastRecords
            && usualDays >= threshold.LeastDays
            && (others.Length > 1 || usualDays >= Math.Min(DaysToStandAlone, period.Length / 2));

        // Where a whole feed dwindles, its quiet months are not lost ones.
        long yardstick =
            threshold == MonthThreshold ? Math.Min(usualRecords, BusiestMonthOf(period.First.Year)) : usualRecords;
        return hasMeasure && counts.RecordsIn(period) * threshold.TimesFewer < yardstick;
    }

    private long BusiestMonthOf(int year) =>
        Enumerable.Range(1, 12).Max(month => counts.RecordsIn(DateRange.OfMonth(year, month)));

    /// <summary>
    /// Whether a period is the feed's last, and has its usual share of records up to the day on which the feed ends.
    /// </summary>
    private bool IsOnlyUnfinished(DateRange period, int[] fullYears)
    {
        if (counts.Span is not { } feed || !period.Contains(feed.Last))
        {
            return false;
        }

        var soFar = new DateRange(period.First, feed.Last);
        long usual = LowerMedian(
            fullYears
                .Where(year => year < period.First.Year)
                .TakeLast(YearsCompared)
                .Select(year => counts.RecordsIn(soFar.AddYears(year - period.First.Year)))
                .Where(records => records > 0)
        );
        return usual > 0 && counts.RecordsIn(soFar) * YearThreshold.TimesFewer >= usual;
    }

    /// <summary>
    /// The start of the year in which the feed begins, and the end of one in which it stops, if seldom silent.
    /// </summary>
    private IEnumerable<DateRange> SilentEnds(int year, int[] fullYears)
    {
        DateRange whole = DateRange.OfYear(year);
        DateRange recorded = counts.SpanIn(whole)!;
        List<DateRange?> ends = [];
        if (!fullYears.Contains(year - 1))
        {
            ends.Add(DateRange.Between(whole.First, recorded.First.AddDays(-1)));
        }

        if (!fullYears.Contains(year + 1))
        {
            ends.Add(DateRange.Between(recorded.Last.AddDays(1), whole.Last));
        }

        int[] nearest =
        [
            .. fullYears.Where(other => other != year).OrderBy(other => Math.Abs(other - year)).Take(YearsCompared),
        ];
        return ends.OfType<DateRange>().Where(silence => silence.Length >= ShortestSilence && FallsShort(silence));

        bool FallsShort(DateRange silence)
        {
            long usualDays = LowerMedian(nearest.Select(other => (long)counts.DaysIn(silence.AddYears(other - year))));
            long usualYear = LowerMedian(nearest.Select(counts.RecordsIn));
            bool isYearThin =
                usualYear >= YearThreshold.LeastRecords
                && counts.RecordsIn(whole) * YearThreshold.TimesFewer < usualYear;
            return usualDays >= daysInSilence || (isYearThin && nearest.Length > 1 && silence.Last == whole.Last);
        }
    }

    /// <summary>What it takes for a period to be thin.</summary>
    /// <param name="TimesFewer">It must have over this many times fewer records than usual.</param>
    /// <param name="LeastRecords">At least this many records must be usual.</param>
    /// <param name="LeastDays">They must usually come on at least this many days.</param>
    private sealed record Threshold(int TimesFewer, int LeastRecords, int LeastDays);
}
