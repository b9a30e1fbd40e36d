using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;

namespace BtbScheduler.Planning.TbStatus;

/// <summary>Says which incidents began in a herd's year, and whether the records would show one at all.</summary>
/// <param name="population">The records.</param>
/// <param name="asOf">Later records are not known.</param>
internal sealed class IncidentYears(Population population, DateOnly asOf)
{
    /// <summary>A list of incidents with this many in a usual year would show if a year were missing.</summary>
    private const int UsualInBusyList = 5;

    /// <summary>Such a list covers no year at either end that has less than this share of the usual number.</summary>
    private const double LeastShareOfUsual = 0.25;

    /// <summary>A positive this long after the one before begins a new incident, if no record ties the two.</summary>
    private const int MonthsBetweenIncidents = 12;

    private readonly DaySet daysOfKnownTests = population.Coverage.Tests.CoveredOrQuietUpTo(YearRange.EndOf(asOf.Year));
    private readonly YearRange? yearsListed = YearsListed(population);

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

    /// <summary>The day on which an incident first showed. A record may date it some weeks after its reactor.</summary>
    public static DateOnly OnsetOf(Incident incident) => Days.Earlier(incident.Start, incident.FirstSign);

    /// <summary>A herd's incidents that have dates, in order, under the default rules for ending them.</summary>
    public IReadOnlyList<Incident> DatedOf(Herd herd) =>
        [.. TbHistory.IncidentsOf(herd, asOf).SelectMany(each => Separate(herd, each))];

    /// <summary>Whether the authority's own list of incidents covers a year.</summary>
    public bool IsListed(int year) => yearsListed?.Contains(year) == true;

    /// <summary>The breakdowns that herd years give for a year, beyond the dated incidents that began in it.</summary>
    public static int UndatedIn(Herd herd, int year, IReadOnlyList<Incident> dated)
    {
        int supplied = herd.SuppliedBreakdowns(year) ?? 0;
        int shown = dated.Count(incident => incident.Start.Year == year || OnsetOf(incident).Year == year);
        return Math.Max(0, supplied - shown);
    }

    /// <summary>Whether an incident that began in this herd year would be on record.</summary>
    public bool Knows(Herd herd, int year)
    {
        if (IsListed(year) || herd.SuppliedBreakdowns(year) is not null)
        {
            return true;
        }

        bool lacksResult = Array.Exists(herd.TestsWithoutResult, day => day.Year == year);
        return !lacksResult
            && daysOfKnownTests.HasAll(YearRange.StartOf(year), Days.Earlier(asOf, YearRange.EndOf(year)));
    }

    /// <summary>The years that the authority's own list of incidents can be trusted for; null if it has none.</summary>
    private static YearRange? YearsListed(Population population)
    {
        Dictionary<int, int> counts = population
            .Herds.SelectMany(herd => herd.RecordedIncidents)
            .CountBy(each => each.Start.Year)
            .ToDictionary();
        if (counts.Count == 0)
        {
            return null;
        }

        int usual = counts.Values.Order().ElementAt(counts.Count / 2);
        if (usual < UsualInBusyList)
        {
            return new YearRange(counts.Keys.Min(), Math.Max(counts.Keys.Max(), population.Years?.Last ?? 0));
        }

        return YearRange.Spanning([.. counts.Keys.Where(year => counts[year] >= LeastShareOfUsual * usual)]);
    }

    /// <summary>
    /// Where the store lacks the tests that ended an incident, it stays open and takes in every later positive. That is
    /// safe for a list, but would hide those from a count.
    /// </summary>
    private List<Incident> Separate(Herd herd, Incident incident)
    {
        List<Incident> separate = [incident];
        if (incident.IsRecorded)
        {
            return separate;
        }

        DateOnly lastDay = incident.End ?? asOf;
        DateOnly lastPositive = incident.Start;
        foreach (Incident next in PositivesOf(herd).Where(each => each.Start > incident.Start && each.Start <= lastDay))
        {
            if (next.Start > lastPositive.AddMonths(MonthsBetweenIncidents))
            {
                separate[^1] = separate[^1] with { End = null };
                separate.Add(next with { End = incident.End, FirstSign = next.Start });
            }

            lastPositive = next.Start;
        }

        return separate;
    }

    /// <summary>Each reactor and lesion of a herd, as the incident that it would open, in order of date.</summary>
    private static IEnumerable<Incident> PositivesOf(Herd herd)
    {
        IEnumerable<Incident> ofTests = herd
            .Tests.Where(test => test.OpensIncident)
            .Select(test => new Incident(
                test.Date,
                End: null,
                test.IsPositive,
                test.CoversHerd(herd.TestTypes) ? FoundBy.HerdTest : FoundBy.AnimalTest
            ));
        IEnumerable<Incident> ofLesions = herd.Lesions.Select(lesion => new Incident(
            lesion.Date,
            End: null,
            IsConfirmed: true,
            FoundBy.Slaughter
        ));
        return ofTests.Concat(ofLesions).OrderBy(each => each.Start);
    }
}
