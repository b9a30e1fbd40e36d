using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Facts;

/// <summary>Says which of a look-back's years the records miss for one herd, in whole or in part.</summary>
/// <remarks>A figure that herd years supply fills a gap in the feeds. The time before a herd opened or after it closed is no gap.</remarks>
internal readonly struct HerdGaps(LookBack lookBack)
{
    private Herd Herd => lookBack.Herd;

    private Coverage Coverage => lookBack.Coverage;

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

        return Herd.Supplied(year.Year) is not { } given || figure(given.Over(new HerdYear(year.Year))) is null;
    }

    /// <summary>Whether a year after its first on record has no size, or one that a gap in the movements may have put wrong.</summary>
    public bool HasUncertainSizes()
    {
        bool isOnRecord = false;
        foreach (HerdYear year in lookBack.Years)
        {
            bool isMissing = isOnRecord && year.Size is null && !IsOutsideItsLife(year);
            if (isMissing || (year.Size is not null && IsSizeUncertainAfter(YearRange.EndOf(year.Year - 1), year.Year)))
            {
                return true;
            }

            isOnRecord |= year.Size is not null;
        }

        return false;
    }

    /// <summary>Whether the herd's size at the end of a day is counted from movements that have a gap within the look-back.</summary>
    /// <param name="day">The day.</param>
    /// <param name="suppliedYear">The year whose supplied size would be taken instead.</param>
    public bool IsSizeUncertainAfter(DateOnly day, int suppliedYear)
    {
        if (Herd.LedgerWithSizes is null || Coverage.Movements.Recorded is not { } recorded)
        {
            return false;
        }

        DateOnly feedBegins = Coverage.Movements.Covered.FirstDay ?? recorded.First;
        DateOnly first = Days.Later(
            Days.Later(YearRange.StartOf(lookBack.Window.Years.First), feedBegins),
            Herd.Holding.StartDate
        );
        return !Coverage.Movements.Covered.HasAll(first, day) && Herd.Supplied(suppliedYear)?.Size is null;
    }

    /// <summary>Whether a year's size is counted from the few records that come before the movements properly begin.</summary>
    public bool IsBeforeMovements(HerdYear year) =>
        year.Year < Coverage.Movements.Covered.FirstDay?.Year
        && Herd.LedgerWithSizes is not null
        && Herd.Supplied(year.Year)?.Size is null;

    /// <summary>Whether a count of breakdowns or incidents over the look-back may lack some.</summary>
    /// <param name="trustsIncidentRecords">Whether the authority's own list of incidents stands in for tests.</param>
    public bool MayLackTb(bool trustsIncidentRecords) =>
        LastDayOfUnknownTb(Coverage.Tests.Covered, trustsIncidentRecords) is not null;

    /// <summary>The last day on which TB may have been found and not be on record; null if there is none.</summary>
    /// <remarks>A year in which no test was to be expected has none, or no small store could show a herd to be clear.</remarks>
    public DateOnly? LastDayOfUnknownTb(bool trustsIncidentRecords) =>
        LastDayOfUnknownTb(lookBack.Window.DaysOfKnownTests, trustsIncidentRecords);

    private DateOnly? LastDayOfUnknownTb(DaySet known, bool trustsIncidentRecords)
    {
        int trustedFrom = (trustsIncidentRecords ? Coverage.FirstRecordedIncidentYear : null) ?? int.MaxValue;
        DateOnly? last = null;
        foreach (HerdYear year in lookBack.Years)
        {
            bool isMissing =
                year.Year < trustedFrom
                && !Covers(known, year)
                && Herd.SuppliedBreakdowns(year.Year) is null
                && (Herd.IsRecorded(year) || Coverage.Tests.IsLoaded ? !IsOutsideItsLife(year) : IsExpected(year));
            last = isMissing ? YearRange.EndOf(year.Year) : last;
        }

        foreach (DateOnly day in Herd.TestsWithoutResult)
        {
            bool counts =
                day <= lookBack.AsOf
                && day.Year >= lookBack.Window.Years.First
                && day.Year < trustedFrom
                && Herd.SuppliedBreakdowns(day.Year) is null;
            last = counts ? Days.Later(day, last) : last;
        }

        return last;
    }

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
        first = year.Size > 0 ? first : Days.Later(first, Herd.Holding.StartDate);
        return covered.HasAll(first, Days.Earlier(last, Herd.Holding.EndDate));
    }

    private bool IsOutsideItsLife(HerdYear year) =>
        !year.HasCattle && (Herd.Holding.StartDate?.Year > year.Year || Herd.Holding.EndDate?.Year < year.Year);

    /// <summary>Whether a year that has no record of the herd should have one.</summary>
    private bool IsExpected(HerdYear year)
    {
        if (
            IsOutsideItsLife(year)
            || (lookBack.Window.BeginsWithRecords && year.Year < lookBack.Window.Population.Years?.First)
        )
        {
            return false;
        }

        // A herd that first appears in herd years which others already fill is new, unless the register says that it is older.
        bool appearsLater = Herd.Ledger is null && year.Year < Herd.SuppliedYears.DefaultIfEmpty().Min();
        return !(appearsLater && Herd.Holding.StartDate is null && Coverage.SuppliedYears.Contains(year.Year));
    }
}
