using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.TbStatus;

/// <summary>Says which incidents began in a herd's year, and whether the records would show one at all.</summary>
/// <param name="population">The records.</param>
/// <param name="asOf">Later records are not known.</param>
internal sealed class IncidentYears(Population population, DateOnly asOf)
{
    /// <summary>A list of incidents with this many a year has stopped, if it has none in its last years.</summary>
    private const int UsualInBusyList = 3;

    private readonly DaySet daysOfKnownTests = population.Coverage.Tests.CoveredOrQuietUpTo(YearRange.EndOf(asOf.Year));
    private readonly int? lastYearListed = LastYearListed(population);

    /// <summary>The last day, up to the as-of date, that any record of TB speaks of; null if there is none.</summary>
    public DateOnly? LastDay
    {
        get
        {
            DateOnly?[] days =
            [
                population.Coverage.Tests.Recorded?.Last,
                population
                    .Herds.SelectMany(herd => herd.RecordedIncidents)
                    .Max(each => (DateOnly?)(each.End ?? each.Start)),
                population.YearsWithBreakdownCounts.Max(year => (DateOnly?)YearRange.EndOf(year)),
            ];
            return days.Max() is { } last ? Days.Earlier(asOf, last) : null;
        }
    }

    /// <summary>A herd's incidents that have dates, in order, under the default rules for ending them.</summary>
    public IReadOnlyList<Incident> DatedOf(Herd herd) =>
        herd.HasSignOfTb ? new TbHistory(herd, asOf, IncidentRules.Default).Incidents : [];

    /// <summary>The breakdowns that herd years give for a year, beyond the dated incidents that began in it.</summary>
    public static int UndatedIn(Herd herd, int year, IReadOnlyList<Incident> dated) =>
        herd.SuppliedBreakdowns(year) is int supplied and > 0
            ? Math.Max(0, supplied - dated.Count(incident => incident.Start.Year == year))
            : 0;

    /// <summary>Whether an incident that began in this herd year would be on record.</summary>
    public bool Knows(Herd herd, int year)
    {
        bool isListed = population.Coverage.FirstRecordedIncidentYear <= year && year <= lastYearListed;
        if (isListed || herd.SuppliedBreakdowns(year) is not null)
        {
            return true;
        }

        bool lacksResult = Array.Exists(herd.TestsWithoutResult, day => day.Year == year);
        return !lacksResult
            && daysOfKnownTests.HasAll(YearRange.StartOf(year), Days.Earlier(asOf, YearRange.EndOf(year)));
    }

    /// <summary>The last year that the authority's own list of incidents can be trusted for.</summary>
    private static int? LastYearListed(Population population)
    {
        int[] years = [.. population.Herds.SelectMany(herd => herd.RecordedIncidents, (_, each) => each.Start.Year)];
        if (years.Length == 0)
        {
            return null;
        }

        int span = years.Max() - years.Min() + 1;
        bool isBusy = years.Length >= UsualInBusyList * span;
        return isBusy ? years.Max() : Math.Max(years.Max(), population.Years?.Last ?? 0);
    }
}
