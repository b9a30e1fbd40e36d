namespace BtbScheduler.Planning.Feeds;

/// <summary>The days of which one feed can be taken to hold every record.</summary>
internal sealed class FeedCoverage
{
    /// <summary>Records arrive late, so a shorter silence before the as-of date is usual.</summary>
    private const int DaysOfUsualDelay = 31;

    /// <summary>A silence is compared with the same days of so many years before it.</summary>
    private const int YearsCompared = 3;

    /// <summary>A silence is suspect if so many of those years had records then.</summary>
    private const int YearsToExpectRecords = 2;

    private readonly DailyCounts counts;
    private readonly DaySet stated;
    private readonly HashSet<int> lostYears;

    /// <param name="feed">Which feed it is.</param>
    /// <param name="counts">Its records.</param>
    /// <param name="stated">What its imports were said to cover.</param>
    /// <param name="shortfalls">The times in which it has far fewer records than usual.</param>
    /// <param name="borrowed">Days that another feed vouches for, even if this one has no record of them.</param>
    public FeedCoverage(Feed feed, DailyCounts counts, DaySet stated, DaySet shortfalls, DaySet? borrowed = null)
    {
        Feed = feed;
        this.counts = counts;
        this.stated = stated;
        Shortfalls = shortfalls;
        Covered = InferredYears().With(borrowed ?? DaySet.Empty).Without(shortfalls).With(stated);
        lostYears = [.. shortfalls.Without(stated).Ranges.SelectMany(EmptyYearsWithin)];
    }

    public Feed Feed { get; }

    /// <summary>The name that messages give it.</summary>
    public string Name => Feed == Feed.Slaughter ? "slaughter records" : $"{Feed}".ToLowerInvariant();

    public DaySet Covered { get; }

    /// <summary>The times with far fewer records than usual, even where an import was said to cover them.</summary>
    public DaySet Shortfalls { get; }

    /// <summary>From the first record to the last; null where there is none.</summary>
    public DateRange? Recorded => counts.Span;

    public bool IsLoaded => Recorded is not null || !stated.IsEmpty;

    public bool IsStated(DateOnly day) => stated.HasAll(day, day);

    /// <summary>The days from one to another that it does not cover.</summary>
    public DaySet GapsIn(DateOnly first, DateOnly last) => new DaySet(DateRange.Between(first, last)).Without(Covered);

    /// <summary>
    /// Whether a whole year is plainly missing: it is empty between full years, or the feed had stopped before it.
    /// </summary>
    public bool HasLost(int year)
    {
        if (lostYears.Contains(year))
        {
            return true;
        }

        return Covered.LastDay is { } lastCovered
            && year > lastCovered.Year
            && Recorded is { } recorded
            && year > recorded.Last.Year;
    }

    /// <summary>The times up to a day in which records were to be expected, and are missing or few.</summary>
    /// <remarks>This asks less than a gap does, so it only calls for a second look, and bounds no figure.</remarks>
    public DaySet SuspectUpTo(DateOnly asOf)
    {
        if (Recorded is not { } recorded)
        {
            return DaySet.Empty;
        }

        IEnumerable<int> skipped = recorded.CalendarYears.Each.Where(IsSkipped);
        DateOnly firstCovered = Covered.FirstDay ?? recorded.First;
        DaySet missing = new DaySet(skipped.Select(DateRange.OfYear)).Without(stated).With(Shortfalls);
        return missing
            .Within(firstCovered, Days.Earlier(asOf, recorded.Last))
            .With(new DaySet(SilenceBefore(asOf, recorded)));
    }

    /// <summary>
    /// The days up to one that it covers, and also the gaps since its first year in which no record was to be expected.
    /// </summary>
    /// <remarks>
    /// A few herds that are tested every four years leave most years without a test, and nothing is missing.
    /// </remarks>
    public DaySet CoveredOrQuietUpTo(DateOnly asOf)
    {
        if (Recorded is not { } recorded || !stated.IsEmpty)
        {
            return Covered;
        }

        var sinceFirst = new DaySet(DateRange.Between(YearRange.StartOf(recorded.First.Year), asOf));
        return sinceFirst.Without(Shortfalls).Without(SuspectUpTo(asOf)).With(Covered);
    }

    /// <summary>Its covered times and its gaps in order, from its first year to its last record or statement.</summary>
    public IEnumerable<FeedPeriod> Periods(DateOnly today)
    {
        DaySet known = new DaySet(Recorded).With(stated);
        if (known.LastDay is not { } lastKnown)
        {
            return [];
        }

        // The rest of this year has not happened, so it is neither covered nor a gap.
        DateOnly endOfYear = YearRange.EndOf(lastKnown.Year);
        bool endsWithStatement = stated.LastDay == lastKnown;
        DateOnly last = endOfYear < today && !endsWithStatement ? endOfYear : lastKnown;
        bool startsWithStatement = stated.FirstDay == known.FirstDay;
        DateOnly first = startsWithStatement ? known.Ranges[0].First : YearRange.StartOf(known.Ranges[0].First.Year);
        return PeriodsOf(stated, isCovered: true, isStated: true)
            .Concat(PeriodsOf(Covered.Without(stated).Within(first, last), isCovered: true, isStated: false))
            .Concat(PeriodsOf(GapsIn(first, last), isCovered: false, isStated: false))
            .OrderBy(period => period.Days.First);
    }

    /// <summary>The whole years that the records alone suggest are covered.</summary>
    private DaySet InferredYears()
    {
        int[] years = [.. counts.Years];
        IEnumerable<int> inferred = years
            .Where(year => years.Length == 1 || !IsStray(year))
            .Where(year => !IsSettledByStatement(year));
        return new DaySet(inferred.Select(DateRange.OfYear));
    }

    private IEnumerable<int> EmptyYearsWithin(DateRange range) =>
        range.CalendarYears.Each.Where(year => counts.RecordsIn(year) == 0 && range.Contains(DateRange.OfYear(year)));

    private IEnumerable<FeedPeriod> PeriodsOf(DaySet days, bool isCovered, bool isStated) =>
        days.Ranges.Select(range => new FeedPeriod(Feed, range, counts.RecordsIn(range), isCovered, isStated));

    /// <summary>
    /// The time since the last record or statement, if at least two of the three years before had records at that time.
    /// </summary>
    private DateRange? SilenceBefore(DateOnly asOf, DateRange recorded)
    {
        DateOnly lastHeard = Days.Later(recorded.Last, stated.Within(recorded.First, asOf).LastDay);
        if (DateRange.Between(lastHeard.AddDays(1), asOf) is not { } silence)
        {
            return null;
        }

        var firstYearOfSilence = new DateRange(silence.First, Days.Earlier(asOf, lastHeard.AddYears(1)));
        int leastDays = silence.Length < ShortfallFinder.ShortestSilence ? ShortfallFinder.UsualDaysInSilence : 1;
        int yearsWithRecords = Enumerable
            .Range(1, YearsCompared)
            .Count(yearsAgo => counts.DaysIn(firstYearOfSilence.AddYears(-yearsAgo)) >= leastDays);
        if (yearsWithRecords < YearsToExpectRecords)
        {
            return null;
        }

        bool isInCompleteYear = silence.First.Year <= YearRange.LastCompleteAt(asOf);
        return isInCompleteYear || silence.Length > DaysOfUsualDelay ? silence : null;
    }

    /// <summary>
    /// Whether a year has no record, though the years on both sides have, or records came yearly until they broke off.
    /// </summary>
    private bool IsSkipped(int year)
    {
        if (counts.RecordsIn(year) > 0)
        {
            return false;
        }

        int lastWithRecords = counts.Years.Last(other => other < year);
        bool cameYearly = counts.RecordsIn(lastWithRecords - 1) > 0;
        bool isBetweenRecords = lastWithRecords == year - 1 && counts.RecordsIn(year + 1) > 0;
        return cameYearly || isBetweenRecords;
    }

    /// <summary>Whether a year has a single record, and the years on both sides have none.</summary>
    private bool IsStray(int year) =>
        counts.RecordsIn(year) == 1 && counts.RecordsIn(year - 1) == 0 && counts.RecordsIn(year + 1) == 0;

    // "Up to June" says that the rest of the year is missing, unless later files have brought it.
    private bool IsSettledByStatement(int year)
    {
        DateRange whole = DateRange.OfYear(year);
        DaySet statedPart = stated.Within(whole.First, whole.Last);
        long recordsOutside = counts.RecordsIn(whole) - statedPart.Ranges.Sum(counts.RecordsIn);
        return !statedPart.IsEmpty && recordsOutside <= 1;
    }
}
