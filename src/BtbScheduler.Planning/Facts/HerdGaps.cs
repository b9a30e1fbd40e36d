using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Facts;

/// <summary>Says which of a look-back's years the records miss for one herd, in whole or in part.</summary>
/// <remarks>
/// A figure that herd years supply fills a gap in the feeds. The time before a herd opened or after it closed is no
/// gap.
/// </remarks>
internal readonly struct HerdGaps(LookBack lookBack)
{
    private Herd Herd => lookBack.Herd;

    private Coverage Coverage => lookBack.Coverage;

    /// <summary>
    /// Whether a year lacks a figure that it should have, or has one that a gap may have made too small.
    /// </summary>
    /// <param name="year">One of the look-back's.</param>
    /// <param name="figure">Gives a figure of imports or of slaughter.</param>
    /// <param name="feed">The feed that the figure is worked out from.</param>
    public bool Misses(HerdYear year, Func<HerdYear, int?> figure, FeedCoverage feed)
    {
        if (figure(year) is null)
        {
            return Herd.IsRecorded(year) ? !IsOutsideItsLife(year) : IsExpected(year);
        }

        if (Covers(feed.Covered, year))
        {
            return false;
        }

        // Laid over a blank year, the supplied figures also give those that they imply.
        HerdYear? supplied = Herd.Supplied(year.Year)?.Over(new HerdYear(year.Year));
        return supplied is null || figure(supplied) is null;
    }

    /// <summary>
    /// Whether a year after its first on record has no size, or one that a gap in the movements may have put wrong.
    /// </summary>
    public bool HasUncertainSizes()
    {
        bool isOnRecord = false;
        foreach (HerdYear year in lookBack.Years)
        {
            bool isUncertain = year.Size is null
                ? isOnRecord && !IsOutsideItsLife(year)
                : IsSizeUncertainAfter(YearRange.EndOf(year.Year - 1), year.Year);
            if (isUncertain)
            {
                return true;
            }

            isOnRecord |= year.Size is not null;
        }

        return false;
    }

    /// <summary>
    /// Whether the herd's size at the end of a day is counted from movements that have a gap within the look-back.
    /// </summary>
    /// <param name="day">The day.</param>
    /// <param name="suppliedYear">The year whose supplied size would be taken instead.</param>
    public bool IsSizeUncertainAfter(DateOnly day, int suppliedYear)
    {
        if (Herd.LedgerWithSizes is null || Coverage.Movements.Recorded is not { } recorded)
        {
            return false;
        }

        DateOnly feedBegins = Coverage.Movements.Covered.FirstDay ?? recorded.First;
        DateOnly first = Days.Later(YearRange.StartOf(lookBack.Window.Years.First), feedBegins);
        first = Days.Later(first, Herd.Holding.StartDate);
        return !Coverage.Movements.Covered.HasAll(first, day) && Herd.Supplied(suppliedYear)?.Size is null;
    }

    /// <summary>
    /// Whether a year's size is counted from the few records that come before the movements properly begin.
    /// </summary>
    public bool IsBeforeMovements(HerdYear year) =>
        year.Year < Coverage.Movements.Covered.FirstDay?.Year
        && Herd.LedgerWithSizes is not null
        && Herd.Supplied(year.Year)?.Size is null;

    /// <summary>Whether the movements miss any part of the look-back. Herd years cannot say who sold to whom.</summary>
    public bool MissesMovements()
    {
        foreach (HerdYear year in lookBack.Years)
        {
            if (!IsOutsideItsLife(year) && !Covers(Coverage.Movements.Covered, year))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a count of breakdowns or incidents over the look-back may lack some.</summary>
    /// <param name="trustsIncidentRecords">Whether the authority's own list of incidents stands in for tests.</param>
    public bool MayLackTb(bool trustsIncidentRecords) =>
        LastDayOfUnknownTb(Coverage.Tests.Covered, trustsIncidentRecords) is not null;

    /// <summary>The last day on which TB may have been found and not be on record; null if there is none.</summary>
    /// <remarks>
    /// A year in which no test was to be expected has none, or no small store could show a herd to be clear.
    /// </remarks>
    public DateOnly? LastDayOfUnknownTb(bool trustsIncidentRecords) =>
        LastDayOfUnknownTb(lookBack.Window.DaysOfKnownTests, trustsIncidentRecords);

    private DateOnly? LastDayOfUnknownTb(DaySet known, bool trustsIncidentRecords)
    {
        int trustedFrom = int.MaxValue;
        if (trustsIncidentRecords && Coverage.FirstRecordedIncidentYear is { } firstRecorded)
        {
            trustedFrom = firstRecorded;
        }

        DateOnly? last = null;
        foreach (HerdYear year in lookBack.Years)
        {
            if (year.Year < trustedFrom && LacksTests(known, year))
            {
                last = YearRange.EndOf(year.Year);
            }
        }

        foreach (DateOnly day in Herd.TestsWithoutResult)
        {
            bool isInLookBack = day <= lookBack.AsOf && day.Year >= lookBack.Window.Years.First;
            if (isInLookBack && day.Year < trustedFrom && Herd.SuppliedBreakdowns(day.Year) is null)
            {
                last = Days.Later(day, last);
            }
        }

        return last;
    }

    /// <summary>
    /// Whether a year's tests should be known and are not, with no supplied count of breakdowns instead.
    /// </summary>
    private bool LacksTests(DaySet known, HerdYear year)
    {
        if (Covers(known, year) || Herd.SuppliedBreakdowns(year.Year) is not null)
        {
            return false;
        }

        return Herd.IsRecorded(year) || Coverage.Tests.IsLoaded ? !IsOutsideItsLife(year) : IsExpected(year);
    }

    /// <summary>Whether some days include all those of a year on which the herd was open.</summary>
    private bool Covers(DaySet covered, HerdYear year)
    {
        DateOnly first = YearRange.StartOf(year.Year);
        DateOnly last = YearRange.EndOf(year.Year);
        if (covered.HasAll(first, last))
        {
            return true;
        }

        if (lookBack.Window.BeginsWithRecords)
        {
            first = Days.Later(first, covered.FirstDay);
        }

        // Cattle on 1 January show that the register's start_date is not when the herd began.
        if (year.Size is null or <= 0)
        {
            first = Days.Later(first, Herd.Holding.StartDate);
        }

        return covered.HasAll(first, Days.Earlier(last, Herd.Holding.EndDate));
    }

    private bool IsOutsideItsLife(HerdYear year) =>
        !year.HasCattle && (Herd.Holding.StartDate?.Year > year.Year || Herd.Holding.EndDate?.Year < year.Year);

    /// <summary>Whether a year that has no record of the herd should have one.</summary>
    private bool IsExpected(HerdYear year)
    {
        if (IsOutsideItsLife(year))
        {
            return false;
        }

        if (lookBack.Window.BeginsWithRecords && year.Year < lookBack.Window.Population.Years?.First)
        {
            return false;
        }

        bool isNew = Herd.Ledger is null && Herd.AppearsAfter(year.Year);
        return !isNew;
    }
}
