using System.Collections.Concurrent;
using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Facts;

/// <summary>The records as they stood on one day, looking back over some years: where every fact comes from.</summary>
public sealed class FactWindow
{
    private readonly ConcurrentDictionary<IncidentRules, Lazy<KnownIncidents>> incidents = new();
    private Lazy<Dictionary<string, Value>> incidence;
    private Lazy<DaySet> knownTests;
    private Lazy<bool> hasGapInTests;
    private Lazy<ContactNetwork> network;
    private Lazy<LocalIncidence> localIncidence;

    internal FactWindow(Population population, YearRange years, DateOnly asOf)
    {
        Population = population;
        Years = years;
        AsOf = asOf;
        InForceOn = asOf.AddDays(1);
        RiskOn = asOf;
        knownTests = new(() => population.Coverage.Tests.CoveredOrQuietUpTo(YearRange.EndOf(years.Last)));
        hasGapInTests = new(HasGapInTests);
        incidence = new(IncidenceByArea);
        network = new(() => ContactNetwork.Of(population.Contacts, DateRange.OfYears(years.First, years.Last)));
        localIncidence = new(TallyIncidents);
    }

    public Population Population { get; }

    public YearRange Years { get; }

    /// <summary>Records of this day count; later ones do not.</summary>
    public DateOnly AsOf { get; }

    /// <summary>The day whose parameters apply: the first of the time that is being planned.</summary>
    public DateOnly InForceOn { get; internal init; }

    /// <summary>The day whose area risks apply.</summary>
    internal DateOnly RiskOn { get; init; }

    /// <summary>
    /// For looking again at a past day: the years before the records begin are left out, and are no gap.
    /// </summary>
    internal bool BeginsWithRecords { get; init; }

    /// <summary>The herds that an overdue test has restricted, once a list has found them.</summary>
    internal IReadOnlySet<Herd> Restricted { get; init; } = new HashSet<Herd>();

    /// <summary>The days of which the tests are on record, or in which none was to be expected.</summary>
    internal DaySet DaysOfKnownTests => knownTests.Value;

    /// <summary>The moves of the look-back's years.</summary>
    internal ContactNetwork Network => network.Value;

    /// <summary>The incidents of those years around each herd.</summary>
    internal LocalIncidence LocalIncidence => localIncidence.Value;

    /// <summary>The first day of as many years as the look-back has, ending on the as-of date.</summary>
    internal DateOnly RecentFrom => AsOf.AddYears(Years.First - Years.Last - 1).AddDays(1);

    /// <summary>The calendar years that have a part in that time. None where it is the look-back itself.</summary>
    internal IEnumerable<int> RecentYears =>
        AsOf.Year > Years.Last ? new YearRange(RecentFrom.Year, AsOf.Year).Each : [];

    /// <summary>The window of <c>--years</c>, seen from the end of its last year.</summary>
    public static FactWindow Over(Population population, YearRange years, Action<string> warn)
    {
        population.Check(years, warn);
        return new FactWindow(population, years, YearRange.EndOf(years.Last));
    }

    /// <summary>The look-back that was complete as a past year began. No record of that year or later counts.</summary>
    internal static FactWindow Before(Population population, int year, int lookBackYears) =>
        new(population, new YearRange(year - lookBackYears, year - 1), YearRange.EndOf(year - 1))
        {
            BeginsWithRecords = true,
        };

    /// <summary>A fact of <see cref="HerdFacts.All"/>, or else a column of the register.</summary>
    public Value FactOf(Herd herd, string name) => new LookBack(this, herd, IncidentRules.Default).Fact(name);

    /// <summary>The years in which any herd's size is known.</summary>
    public int[] YearsWithSizes() =>
        [.. Years.Each.Where(year => Population.Herds.Any(herd => herd.In(year).Size is not null))];

    /// <summary>Whether the tests have a gap in the look-back, and no list of incidents stands in for them.</summary>
    internal bool HasGapInTb()
    {
        bool areIncidentsListed = Population.Coverage.FirstRecordedIncidentYear is { } first && first <= Years.First;
        return hasGapInTests.Value && !areIncidentsListed;
    }

    /// <summary>Every incident that was known on the as-of date.</summary>
    internal KnownIncidents IncidentsUnder(IncidentRules rules) =>
        incidents.GetOrAdd(rules, key => new(() => new KnownIncidents(Population, AsOf, key))).Value;

    internal Value AreaIncidence(Herd herd) => AreaOf(herd) is { } area ? incidence.Value[area] : Value.Unknown;

    /// <summary>
    /// Takes what is slow to work out, such as the areas' incidence, from a window of the same years.
    /// </summary>
    internal FactWindow SharingCachesWith(FactWindow other)
    {
        incidence = other.incidence;
        knownTests = other.knownTests;
        hasGapInTests = other.hasGapInTests;
        network = other.network;
        localIncidence = other.localIncidence;
        return this;
    }

    private static string? AreaOf(Herd herd) => herd.Holding.Attribute("area");

    private LocalIncidence TallyIncidents()
    {
        DateOnly lastDay = YearRange.EndOf(Years.Last);
        var records = new IncidentYears(Population, lastDay);
        return new LocalIncidence(Population, TallyOf);

        IncidentTally TallyOf(Herd herd)
        {
            IReadOnlyList<Incident> dated = records.DatedOf(herd);
            IncidentTally tally = default;
            foreach (HerdYear year in herd.In(Years))
            {
                bool hadIncident =
                    herd.SuppliedBreakdowns(year.Year) > 0
                    || dated.Any(incident => IncidentYears.OnsetOf(incident).Year == year.Year);
                bool isOutsideItsLife =
                    herd.Holding.StartDate?.Year > year.Year || herd.Holding.EndDate?.Year < year.Year;
                bool hadCattle = year.HasCattle || (year.Size is null && !isOutsideItsLife);
                if (hadIncident || (hadCattle && records.Knows(herd, year.Year)))
                {
                    tally = tally.Plus(new IncidentTally(HerdYears: 1, WithIncident: hadIncident ? 1 : 0));
                }
            }

            return tally;
        }
    }

    private Dictionary<string, Value> IncidenceByArea() =>
        Population
            .Herds.Where(herd => AreaOf(herd) is not null)
            .GroupBy(herd => AreaOf(herd)!, NameComparer.Instance)
            .ToDictionary(area => area.Key, Incidence, NameComparer.Instance);

    /// <summary>
    /// The share of some herds' years that had a breakdown. A year known to have no cattle is not at risk.
    /// </summary>
    private Value Incidence(IEnumerable<Herd> herds)
    {
        HerdYear[] atRisk =
        [
            .. herds
                .SelectMany(herd => Years.Each.Select(herd.In))
                .Where(year => year.Breakdowns > 0 || (year.Breakdowns == 0 && year.Size != 0)),
        ];
        var share = Value.Ratio(atRisk.Count(year => year.Breakdowns > 0), atRisk.Length);
        return hasGapInTests.Value ? share.OrMore() : share;
    }

    // A share is a mean, so the years before the tests begin are simply no part of it.
    private bool HasGapInTests()
    {
        if (Population.Coverage.Tests.Recorded is not { } recorded)
        {
            return false;
        }

        DateOnly first = Days.Later(YearRange.StartOf(Years.First), recorded.First);
        DaySet gaps = new DaySet(DateRange.Between(first, YearRange.EndOf(Years.Last))).Without(DaysOfKnownTests);
        IEnumerable<int> yearsWithGaps = gaps.Ranges.SelectMany(gap => gap.CalendarYears.Each);
        return !yearsWithGaps.All(Population.YearsWithBreakdownCounts.Contains);
    }
}
