using BtbScheduler.Planning.Residence;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.History;

/// <summary>Finds the times when a herd had no cattle, and the arrivals that ended them.</summary>
internal static class Stocking
{
    /// <summary>
    /// A herd that is first seen within this time of the store's first record may simply have had no record yet.
    /// </summary>
    private const int MonthsToShowEveryHerd = 12;

    /// <summary>A shorter spell without cattle may be a finisher's pause between two batches.</summary>
    private const int MonthsBetweenBatches = 6;

    /// <summary>The days on which a new or restocked herd had its first cattle, up to a day.</summary>
    /// <param name="herd">The herd.</param>
    /// <param name="asOf">Later arrivals are not known yet.</param>
    /// <param name="restockedAfter">
    /// A shorter spell without cattle, as between two batches of a finisher, restocks no herd.
    /// </param>
    public static IEnumerable<DateOnly> FirstCattle(Herd herd, DateOnly asOf, Delay restockedAfter)
    {
        if (herd.LedgerWithSizes is not { } ledger)
        {
            return FirstCattleWithoutMovements(herd, asOf);
        }

        List<DateOnly> days = [];
        foreach (EmptySpell spell in ledger.EmptySpells)
        {
            if (spell.Until is not { } arrival || arrival > asOf)
            {
                continue;
            }

            bool isNewOrRestocked = spell.From is { } emptied
                ? restockedAfter.After(emptied) <= arrival
                : IsNew(herd, arrival);
            if (isNewOrRestocked)
            {
                days.Add(arrival);
            }
        }

        return days;
    }

    /// <summary>
    /// The longest time without cattle between two days, in whole months; null where the records cannot show it.
    /// </summary>
    public static int? LongestEmptyMonths(Herd herd, DateOnly first, DateOnly last)
    {
        if (herd.LedgerWithSizes is not { } ledger)
        {
            int years = MostEmptyYearsRunning(herd, new YearRange(first.Year, last.Year));
            return years > 0 ? 12 * years : null;
        }

        int longest = 0;
        foreach (EmptySpell spell in ledger.EmptySpells)
        {
            if (spell is { From: null, Until: { } arrival } && !IsNew(herd, arrival))
            {
                continue;
            }

            DateOnly from = Days.Later(first, spell.From);
            DateOnly until = Days.Earlier(last, spell.Until);
            longest = Math.Max(longest, Days.WholeMonths(from, until));
        }

        return longest;
    }

    /// <summary>
    /// Whether a year began with no cattle only because the herd had yet to be stocked, or restocked.
    /// </summary>
    /// <remarks>
    /// A finisher that empties every winter is no such herd, once a year of its slaughter is on record.
    /// </remarks>
    public static bool IsBeforeCattle(Herd herd, HerdYear year, DateOnly asOf)
    {
        if (year.Size != 0)
        {
            return false;
        }

        HerdYear before = herd.In(year.Year - 1);
        bool emptiesEveryWinter = year.Slaughtered > 0 && before is { Size: 0, Slaughtered: > 0 };
        if (emptiesEveryWinter)
        {
            return false;
        }

        DateOnly eve = YearRange.EndOf(year.Year - 1);
        if (LedgerBehindSize(herd, year) is { } ledger)
        {
            return Array.Exists(ledger.EmptySpells, spell =>
                spell.SpansAndEndsBy(eve, asOf) && !IsPauseBetweenBatches(spell, year)
            );
        }

        bool opensLater = herd.Holding.StartDate is { } opened && eve < opened && opened <= asOf;
        if (opensLater)
        {
            return true;
        }

        bool hadCattleThroughout = year.HasCattle && before.HasCattle;
        return !hadCattleThroughout && IsStockedLater(herd, year, asOf);
    }

    /// <summary>
    /// Whether a year's size is of cattle that have since gone, and been replaced after a year or more without any.
    /// </summary>
    public static bool IsOfFormerStock(Herd herd, HerdYear year, DateOnly asOf)
    {
        if (LedgerBehindSize(herd, year) is { } ledger)
        {
            return Array.Exists(ledger.EmptySpells, spell =>
                spell is { From: { } emptied, Until: { } restocked }
                && emptied.Year >= year.Year
                && emptied.AddYears(1) <= restocked
                && restocked <= asOf
            );
        }

        for (int later = year.Year + 1; later <= asOf.Year; later++)
        {
            if (herd.Supplied(later)?.Size != 0)
            {
                continue;
            }

            HerdYear figures = herd.In(later);
            if (IsEmpty(figures) && IsBeforeCattle(herd, figures, asOf))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The ledger that a year's size was counted from; null if the size was supplied or is unknown.</summary>
    private static HerdLedger? LedgerBehindSize(Herd herd, HerdYear year) =>
        herd.Supplied(year.Year)?.Size is null ? herd.LedgerWithSizes : null;

    private static bool IsPauseBetweenBatches(EmptySpell spell, HerdYear year) =>
        spell is { From: { } emptied, Until: { } restocked }
        && restocked < emptied.AddMonths(MonthsBetweenBatches)
        && year.Slaughtered > 0;

    /// <summary>Whether a later year begins with cattle, or shows any after a year that shows none.</summary>
    private static bool IsStockedLater(Herd herd, HerdYear year, DateOnly asOf)
    {
        int lastYear = asOf.AddDays(1).Year;
        for (int later = year.Year + 1; later <= lastYear; later++)
        {
            HerdYear figures = herd.In(later);
            if (figures.Size > 0 || (figures.HasCattle && !year.HasCattle))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a herd was first seen soon after it opened, or long after the records began.</summary>
    private static bool IsNew(Herd herd, DateOnly firstSeen)
    {
        if (herd.Holding.StartDate is { } opened && firstSeen <= opened.AddMonths(MonthsToShowEveryHerd))
        {
            return true;
        }

        return herd.Coverage.AnimalRecords is { } records
            && firstSeen >= records.First.AddMonths(MonthsToShowEveryHerd);
    }

    // The register's start_date is the best sign of a new herd here. An arrival that only herd years show counts as on
    // 31 December.
    private static List<DateOnly> FirstCattleWithoutMovements(Herd herd, DateOnly asOf)
    {
        List<DateOnly> days = [];
        DateOnly? startDate = herd.Holding.StartDate;
        if (startDate is { } opened && opened <= asOf && IsNewOpening(herd, opened, asOf))
        {
            days.Add(opened);
        }

        foreach (int year in herd.SuppliedYears.Order())
        {
            bool wasStocked = IsEmpty(herd.In(year)) && herd.In(year + 1).Size > 0;
            bool isCountedAsOpening = days.Count > 0 && startDate?.Year == year;
            if (wasStocked && YearRange.EndOf(year) <= asOf && !isCountedAsOpening)
            {
                days.Add(YearRange.EndOf(year));
            }
        }

        return days;
    }

    /// <summary>Whether a herd opened after the records began, or within the last year.</summary>
    private static bool IsNewOpening(Herd herd, DateOnly opened, DateOnly asOf)
    {
        bool isAfterRecordsBegan = herd.Coverage.FirstYear is { } firstYear && opened > YearRange.StartOf(firstYear);
        return isAfterRecordsBegan || opened > asOf.AddMonths(-MonthsToShowEveryHerd);
    }

    private static bool IsEmpty(HerdYear year) => year.Size == 0 && !year.HasCattle;

    private static int MostEmptyYearsRunning(Herd herd, YearRange years)
    {
        int longest = 0;
        int running = 0;
        foreach (HerdYear year in herd.In(years))
        {
            running = IsEmpty(year) ? running + 1 : 0;
            longest = Math.Max(longest, running);
        }

        return longest;
    }
}
