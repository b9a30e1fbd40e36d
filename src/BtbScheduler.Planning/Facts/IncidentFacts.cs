using BtbScheduler.Planning.Incidents;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>The facts about a herd's incidents. The breakdowns that herd years supply count as incidents too.</summary>
internal static class IncidentFacts
{
    public static Value Count(LookBack it)
    {
        int inCompleteYears = it.Window.Years.Each.Sum(year => CountIn(it, year, YearRange.StartOf(year)));
        int recently = it.Window.RecentYears.Sum(year => CountIn(it, year, it.Window.RecentFrom));
        int count = Math.Max(inCompleteYears, recently);
        return count > 0 || IsOnRecord(it) ? Value.Of(count) : Value.Unknown;
    }

    public static Value MonthsSince(LookBack it)
    {
        DateOnly? last = it.History.Incidents is [.., var latest] ? latest.End ?? it.AsOf : null;
        foreach (int year in it.Herd.SuppliedYears.Where(year => year <= it.AsOf.Year))
        {
            // One that only a herd year shows is put as late as it could have been.
            if (it.Herd.SuppliedBreakdowns(year) > it.History.Incidents.Count(incident => incident.Start.Year == year))
            {
                last = Days.Later(Days.Earlier(it.AsOf, YearRange.EndOf(year)), last);
            }
        }

        if (last is { } day)
        {
            return Value.Of(Days.WholeMonths(day, it.AsOf));
        }

        return IsOnRecord(it) ? Value.Infinite : Value.Unknown;
    }

    public static Value Status(LookBack it)
    {
        HerdStatus status = it.History.Status(it.Window.Restricted.Contains(it.Herd));
        bool isKnown = status != HerdStatus.Free || it.Window.Population.IncidentsKnownFrom <= it.AsOf.Year;
        return isKnown ? Value.Of(status.ToString().ToLowerInvariant()) : Value.Unknown;
    }

    /// <summary>How far back the herd's own records can show that it was clear.</summary>
    public static Value MonthsOfRecords(LookBack it)
    {
        DateOnly first = it.AsOf;
        first = Days.Earlier(first, Array.Find(it.History.HerdTests, test => test.IsClear)?.Date);
        first = Days.Earlier(first, it.History.Incidents is [var oldest, ..] ? oldest.Start : null);
        foreach (int year in it.Herd.SuppliedYears.Where(year => it.Herd.SuppliedBreakdowns(year) is not null))
        {
            first = Days.Earlier(first, YearRange.StartOf(year));
        }

        return Value.Of(Days.WholeMonths(first, it.AsOf));
    }

    /// <summary>Whether records of TB go back as far as the look-back does, or to the year in which the herd began.</summary>
    private static bool IsOnRecord(LookBack it) =>
        it.Window.Population.IncidentsKnownFrom <= Math.Max(it.Window.Years.First, it.Herd.Holding.StartDate?.Year ?? 0);

    // A supplied total has no days, so it counts only where its year begins within the time.
    private static int CountIn(LookBack it, int year, DateOnly from)
    {
        int dated = it.History.Incidents.Count(incident => incident.Start.Year == year && incident.Start >= from);
        return Math.Max(dated, from <= YearRange.StartOf(year) ? it.Herd.SuppliedBreakdowns(year) ?? 0 : 0);
    }
}
