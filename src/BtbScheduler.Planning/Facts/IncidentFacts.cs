using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>The facts about a herd's incidents. The breakdowns that herd years supply count as incidents too.</summary>
internal static class IncidentFacts
{
    public static Value Breakdowns(LookBack lookBack)
    {
        int[] known = [.. lookBack.Years.Select(year => year.Breakdowns).OfType<int>()];
        Value total = known.Length == 0 ? Value.Unknown : Value.Of(known.Sum(count => (long)count));
        return lookBack.Gaps.MayLackTb(trustsIncidentRecords: false) ? total.OrMore() : total;
    }

    public static Value MonthsSinceBreakdown(LookBack lookBack) =>
        HerdFacts.MonthsSince(
            LastEvent.OfBreakdown(lookBack.Herd, lookBack.AsOf),
            lookBack.Gaps.LastDayOfUnknownTb(trustsIncidentRecords: false),
            lookBack.AsOf
        );

    public static Value Count(LookBack lookBack)
    {
        int inCompleteYears = lookBack.Window.Years.Each.Sum(year => CountIn(lookBack, year, YearRange.StartOf(year)));
        int recently = lookBack.Window.RecentYears.Sum(year => CountIn(lookBack, year, lookBack.Window.RecentFrom));
        int count = Math.Max(inCompleteYears, recently);
        Value total = count > 0 || IsOnRecord(lookBack) ? Value.Of(count) : Value.Unknown;
        return lookBack.Gaps.MayLackTb(trustsIncidentRecords: true) ? total.OrMore() : total;
    }

    public static Value MonthsSince(LookBack lookBack)
    {
        DateOnly? last = null;
        if (lookBack.History.Incidents.Count > 0)
        {
            last = lookBack.History.Incidents[^1].End ?? lookBack.AsOf;
        }

        foreach (int year in lookBack.Herd.SuppliedYears.Where(year => year <= lookBack.AsOf.Year))
        {
            // One that only a herd year shows is put as late as it could have been.
            if (
                lookBack.Herd.SuppliedBreakdowns(year)
                > lookBack.History.Incidents.Count(incident => incident.Start.Year == year)
            )
            {
                last = Days.Later(Days.Earlier(lookBack.AsOf, YearRange.EndOf(year)), last);
            }
        }

        var lastIncident = new LastEvent(IsKnown: last is not null || IsOnRecord(lookBack), last);
        return HerdFacts.MonthsSince(
            lastIncident,
            lookBack.Gaps.LastDayOfUnknownTb(trustsIncidentRecords: true),
            lookBack.AsOf
        );
    }

    public static Value Status(LookBack lookBack)
    {
        HerdStatus status = lookBack.History.Status(lookBack.Window.Restricted.Contains(lookBack.Herd));
        bool isKnown =
            status != HerdStatus.Free
            || (
                lookBack.Window.Population.IncidentsKnownFrom <= lookBack.AsOf.Year
                && lookBack.History.AwaitedResult is null
            );
        return isKnown ? Value.Of(status.ToString().ToLowerInvariant()) : Value.Unknown;
    }

    /// <summary>How far back the herd's own records can show that it was clear.</summary>
    public static Value MonthsOfRecords(LookBack lookBack)
    {
        DateOnly first = lookBack.AsOf;
        first = Days.Earlier(first, Array.Find(lookBack.History.HerdTests, test => test.IsClear)?.Date);
        if (lookBack.History.Incidents.Count > 0)
        {
            first = Days.Earlier(first, lookBack.History.Incidents[0].Start);
        }

        foreach (
            int year in lookBack.Herd.SuppliedYears.Where(year => lookBack.Herd.SuppliedBreakdowns(year) is not null)
        )
        {
            first = Days.Earlier(first, YearRange.StartOf(year));
        }

        return Value.Of(Days.WholeMonths(first, lookBack.AsOf));
    }

    /// <summary>
    /// Whether records of TB go back as far as the look-back does, or to the year in which the herd began.
    /// </summary>
    private static bool IsOnRecord(LookBack lookBack)
    {
        int firstYearNeeded = Math.Max(lookBack.Window.Years.First, lookBack.Herd.Holding.StartDate?.Year ?? 0);
        return lookBack.Window.Population.IncidentsKnownFrom is { } knownFrom && knownFrom <= firstYearNeeded;
    }

    // A supplied total has no days, so it counts only where its year begins within the time.
    private static int CountIn(LookBack lookBack, int year, DateOnly from)
    {
        int dated = lookBack.History.Incidents.Count(incident => incident.Start.Year == year && incident.Start >= from);
        int? supplied = from <= YearRange.StartOf(year) ? lookBack.Herd.SuppliedBreakdowns(year) : null;
        return Math.Max(dated, supplied ?? 0);
    }
}
