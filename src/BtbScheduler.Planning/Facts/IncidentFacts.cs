using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Facts;

/// <summary>The facts about a herd's incidents. The breakdowns that herd years supply count as incidents too.</summary>
internal static class IncidentFacts
{
    public static Value Breakdowns(LookBack it)
    {
        int[] known = [.. it.Years.Select(year => year.Breakdowns).OfType<int>()];
        Value total = known.Length == 0 ? Value.Unknown : Value.Of(known.Sum(count => (long)count));
        return it.Gaps.MayLackTb(trustsIncidentRecords: false) ? total.OrMore() : total;
    }

    public static Value MonthsSinceBreakdown(LookBack it) =>
        HerdFacts.MonthsSince(
            LastEvent.OfBreakdown(it.Herd, it.AsOf),
            it.Gaps.LastDayOfUnknownTb(trustsIncidentRecords: false),
            it.AsOf
        );

    public static Value Count(LookBack it)
    {
        int inCompleteYears = it.Window.Years.Each.Sum(year => CountIn(it, year, YearRange.StartOf(year)));
        int recently = it.Window.RecentYears.Sum(year => CountIn(it, year, it.Window.RecentFrom));
        int count = Math.Max(inCompleteYears, recently);
        Value total = count > 0 || IsOnRecord(it) ? Value.Of(count) : Value.Unknown;
        return it.Gaps.MayLackTb(trustsIncidentRecords: true) ? total.OrMore() : total;
    }

    public static Value MonthsSince(LookBack it)
    {
        DateOnly? last = null;
        if (it.History.Incidents.Count > 0)
        {
            last = it.History.Incidents[^1].End ?? it.AsOf;
        }

        foreach (int year in it.Herd.SuppliedYears.Where(year => year <= it.AsOf.Year))
        {
            // One that only a herd year shows is put as late as it could have been.
            if (it.Herd.SuppliedBreakdowns(year) > it.History.Incidents.Count(incident => incident.Start.Year == year))
            {
                last = Days.Later(Days.Earlier(it.AsOf, YearRange.EndOf(year)), last);
            }
        }

        var lastIncident = new LastEvent(IsKnown: last is not null || IsOnRecord(it), last);
        return HerdFacts.MonthsSince(lastIncident, it.Gaps.LastDayOfUnknownTb(trustsIncidentRecords: true), it.AsOf);
    }

    public static Value Status(LookBack it)
    {
        HerdStatus status = it.History.Status(it.Window.Restricted.Contains(it.Herd));
        bool isKnown =
            status != HerdStatus.Free
            || (it.Window.Population.IncidentsKnownFrom <= it.AsOf.Year && it.History.AwaitedResult is null);
        return isKnown ? Value.Of(status.ToString().ToLowerInvariant()) : Value.Unknown;
    }

    /// <summary>How far back the herd's own records can show that it was clear.</summary>
    public static Value MonthsOfRecords(LookBack it)
    {
        DateOnly first = it.AsOf;
        first = Days.Earlier(first, Array.Find(it.History.HerdTests, test => test.IsClear)?.Date);
        if (it.History.Incidents.Count > 0)
        {
            first = Days.Earlier(first, it.History.Incidents[0].Start);
        }

        foreach (int year in it.Herd.SuppliedYears.Where(year => it.Herd.SuppliedBreakdowns(year) is not null))
        {
            first = Days.Earlier(first, YearRange.StartOf(year));
        }

        return Value.Of(Days.WholeMonths(first, it.AsOf));
    }

    /// <summary>
    /// Whether records of TB go back as far as the look-back does, or to the year in which the herd began.
    /// </summary>
    private static bool IsOnRecord(LookBack it)
    {
        int firstYearNeeded = Math.Max(it.Window.Years.First, it.Herd.Holding.StartDate?.Year ?? 0);
        return it.Window.Population.IncidentsKnownFrom is { } knownFrom && knownFrom <= firstYearNeeded;
    }

    // A supplied total has no days, so it counts only where its year begins within the time.
    private static int CountIn(LookBack it, int year, DateOnly from)
    {
        int dated = it.History.Incidents.Count(incident => incident.Start.Year == year && incident.Start >= from);
        int? supplied = from <= YearRange.StartOf(year) ? it.Herd.SuppliedBreakdowns(year) : null;
        return Math.Max(dated, supplied ?? 0);
    }
}
