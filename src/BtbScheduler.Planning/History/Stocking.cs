using BtbScheduler.Planning.Residence;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.History;

/// <summary>Finds the times when a herd had no cattle, and the arrivals that ended them.</summary>
internal static class Stocking
{
    /// <summary>A herd that is first seen within this time of the store's first record may simply have had no record yet.</summary>
    private const int MonthsToShowEveryHerd = 12;

    /// <summary>A shorter spell without cattle may be a finisher's pause between two batches.</summary>
    private const int MonthsBetweenBatches = 6;

    /// <summary>The days on which a new or restocked herd had its first cattle, up to a day.</summary>
    /// <param name="herd">The herd.</param>
    /// <param name="asOf">Later arrivals are not known yet.</param>
    /// <param name="restockedAfter">A shorter spell without cattle, as between two batches of a finisher, restocks no herd.</param>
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

    /// <summary>The longest time without cattle between two days, in whole months; null where the records cannot show it.</summary>
    public static int? LongestEmptyMonths(Herd herd, DateOnly first, DateOnly last)
    {
        if (herd.LedgerWithSizes is not { } ledger)
        {
            return EmptyYearsRunning(herd, new YearRange(first.Year, last.Year)) is > 0 and var years
                ? 12 * years
                : null;
        }

        int longest = 0;
        foreach (EmptySpell spell in ledger.EmptySpells)
        {
            if (spell is { From: null, Until: { } arrival } && !IsNew(herd, arrival))
            {
                continue;
            }

            DateOnly from = spell.From > first ? spell.From.Value : first;
            DateOnly until = spell.Until < last ? spell.Until.Value : last;
            longest = Math.Max(longest, Days.WholeMonths(from, until));
        }

        return longest;
    }

    /// <summary>Whether a year began with no cattle only because the herd had yet to be stocked, or restocked.</summary>
    /// <remarks>A finisher that empties every winter is no such herd, once a year of its slaughter is on record.</remarks>
    public static bool IsBeforeCattle(Herd herd, HerdYear year, DateOnly asOf)
    {
        if (year.Size != 0)
        {
            return false;
        }

        HerdYear before = herd.In(year.Year - 1);
        if (year.Slaughtered > 0 && before is { Size: 0, Slaughtered: > 0 })
        {
            return false;
        }

        DateOnly eve = YearRange.EndOf(year.Year - 1);
        if (herd.Supplied(year.Year)?.Size is null && herd.LedgerWithSizes is { } ledger)
        {
            return Array.Exists(ledger.EmptySpells, spell =>
                !(spell.From > eve)
                && spell.Until > eve
                && spell.Until <= asOf
                && !(spell.From?.AddMonths(MonthsBetweenBatches) > spell.Until && year.Slaughtered > 0)
            );
        }

        bool hasCattleLater = Enumerable
            .Range(year.Year + 1, Math.Max(0, asOf.AddDays(1).Year - year.Year))
            .Any(later => herd.In(later).HasCattle && (herd.In(later).Size > 0 || !year.HasCattle));
        bool opensLater = herd.Holding.StartDate > eve && herd.Holding.StartDate <= asOf;
        return opensLater || (hasCattleLater && !(year.HasCattle && before.HasCattle));
    }

    /// <summary>Whether a year's size is of cattle that have since gone, and been replaced after a year or more without any.</summary>
    public static bool IsOfFormerStock(Herd herd, HerdYear year, DateOnly asOf)
    {
        if (herd.Supplied(year.Year)?.Size is null && herd.LedgerWithSizes is { } ledger)
        {
            return Array.Exists(ledger.EmptySpells, spell =>
                spell.From?.Year >= year.Year && spell.From.Value.AddYears(1) <= spell.Until && spell.Until <= asOf
            );
        }

        for (int later = year.Year + 1; later <= asOf.Year; later++)
        {
            if (
                herd.Supplied(later)?.Size == 0
                && IsEmpty(herd.In(later))
                && IsBeforeCattle(herd, herd.In(later), asOf)
            )
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsNew(Herd herd, DateOnly firstSeen) =>
        firstSeen <= herd.Holding.StartDate?.AddMonths(MonthsToShowEveryHerd)
        || firstSeen >= herd.Coverage.AnimalRecords?.First.AddMonths(MonthsToShowEveryHerd);

    // The register's start_date is the best sign of a new herd here. An arrival that only herd years show counts as on 31 December.
    private static List<DateOnly> FirstCattleWithoutMovements(Herd herd, DateOnly asOf)
    {
        List<DateOnly> days = [];
        DateOnly? opened = herd.Holding.StartDate;
        bool openedInRecords =
            opened?.Year > herd.Coverage.FirstYear
            || opened > asOf.AddMonths(-MonthsToShowEveryHerd)
            || opened?.Year == herd.Coverage.FirstYear && opened?.DayOfYear > 1;
        if (opened <= asOf && openedInRecords)
        {
            days.Add(opened.Value);
        }

        foreach (int year in herd.SuppliedYears.Order())
        {
            bool wasStocked = IsEmpty(herd.In(year)) && herd.In(year + 1).Size > 0;
            if (wasStocked && YearRange.EndOf(year) <= asOf && !(days.Count > 0 && opened?.Year == year))
            {
                days.Add(YearRange.EndOf(year));
            }
        }

        return days;
    }

    private static bool IsEmpty(HerdYear year) => year.Size == 0 && !year.HasCattle;

    private static int EmptyYearsRunning(Herd herd, YearRange years)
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
