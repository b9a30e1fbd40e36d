using System.Collections.Concurrent;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Risk;

/// <summary>Works out the terms that read the years before a herd year. Many threads may use it at once.</summary>
/// <remarks>
/// No record of that year or later plays any part, even in judging which years are on record. So this reads dated
/// records, and never a <see cref="HerdYear"/> that was worked out from them: a later departure can show that an animal
/// was there all along, and so change an earlier size. A value is null if either year is not on record.
/// </remarks>
internal sealed class EarlierYears(Population population)
{
    /// <summary>How many years each term looks back over.</summary>
    private const int YearsRead = 2;

    /// <summary>A herd with no test and no movement for this long is taken to have no cattle.</summary>
    private const int YearsOfSilence = 4;

    private readonly ConcurrentDictionary<int, Lazy<PastYear[]>> pastByYear = new();
    private readonly ConcurrentDictionary<PastYear, Lazy<LocalIncidence>> incidenceByYear = new();
    private readonly ConcurrentDictionary<int, Lazy<ContactNetwork>> networksByYear = new();
    private readonly ConcurrentDictionary<int, Lazy<KnownIncidents>> incidentsByYear = new();
    private readonly ConcurrentDictionary<Herd, HashSet<int>> activeYearsByHerd = new();

    /// <summary>Gives 1 if the herd had an incident, and 0 if it had none.</summary>
    public double? RecentIncident(Herd herd, int year)
    {
        bool hadAny = false;
        foreach (PastYear past in Before(year))
        {
            if (HadIncident(herd, past) is not { } had)
            {
                return null;
            }

            hadAny |= had;
        }

        return hadAny ? 1 : 0;
    }

    /// <summary>Gives the percentage of the herd years of the herds around it that had an incident.</summary>
    public double? LocalIncidence(Herd herd, int year)
    {
        IncidentTally total = default;
        foreach (PastYear past in Before(year))
        {
            (IncidentTally others, _) = IncidenceIn(past).Around(herd);
            if (others.HerdYears <= 0)
            {
                return null;
            }

            total = total.Plus(others);
        }

        return 100.0 * total.WithIncident / total.HerdYears;
    }

    /// <summary>Gives the natural logarithm of 1 + the animals that joined the herd.</summary>
    public double? Purchases(Herd herd, int year) => OfArrivals(herd, year, arrivals => arrivals.Purchases);

    /// <summary>The same for the herds that they came from. Those that a market hides count as one.</summary>
    public double? SourceHerds(Herd herd, int year) =>
        OfArrivals(herd, year, arrivals => arrivals.KnownHomes + arrivals.UnknownHomes);

    /// <summary>The same for the holdings in its ingoing chain.</summary>
    public double? IngoingChain(Herd herd, int year) =>
        OfArrivals(herd, year, _ =>
            population.Contacts.NumberOf(herd.Id) is { } number ? NetworkBefore(year).IngoingChain(number) : 0
        );

    /// <summary>The same for the animals from herds with an incident that was known before the year.</summary>
    public double? AnimalsFromIncidentHerds(Herd herd, int year)
    {
        if (!Array.TrueForAll(Before(year), past => past.HasTests || past.HasIncidentList))
        {
            return null;
        }

        KnownIncidents incidents = incidentsByYear
            .GetOrAdd(year, key =>
                new(() => new KnownIncidents(population, DaysBefore(key).Last, IncidentRules.Default))
            )
            .Value;
        return OfArrivals(herd, year, arrivals => incidents.CountExposed(arrivals).Possible);
    }

    private static DateRange DaysBefore(int year) => DateRange.OfYears(year - YearsRead, year - 1);

    /// <summary>Whether an incident opened in a year or had a new positive; null if that is not on record.</summary>
    private static bool? HadIncident(Herd herd, PastYear past)
    {
        int year = past.Year;
        int? supplied = herd.SuppliedBreakdowns(year);
        bool isFound = supplied > 0 || HasDatedSignOfTb(herd, year);
        if (supplied is not null || past.HasIncidentList)
        {
            return isFound;
        }

        if (past.HasTests)
        {
            bool lacksResult = Array.Exists(herd.TestsWithoutResult, day => day.Year == year);
            return lacksResult && !isFound ? null : isFound;
        }

        // A stray positive does not put its year on record, or that year would hold infected herds alone.
        return null;
    }

    private static bool HasDatedSignOfTb(Herd herd, int year) =>
        Array.Exists(herd.Tests, test => test.Date.Year == year && test.OpensIncident)
        || Array.Exists(herd.Lesions, lesion => lesion.Date.Year == year)
        || Array.Exists(herd.RecordedIncidents, incident => incident.Start.Year == year);

    private PastYear[] Before(int year) =>
        pastByYear.GetOrAdd(year, key => new Lazy<PastYear[]>(() => FindPastYears(key))).Value;

    private PastYear[] FindPastYears(int year)
    {
        DateOnly lastKnown = YearRange.EndOf(year - 1);
        DaySet tests = population.Coverage.TestsAsKnownOn(lastKnown);
        DaySet moves = population.Coverage.MovesAsKnownOn(lastKnown);
        return [.. Enumerable.Range(year - YearsRead, YearsRead).Select(Describe)];

        PastYear Describe(int past)
        {
            DateOnly first = YearRange.StartOf(past);
            DateOnly last = YearRange.EndOf(past);
            bool hasIncidentList = population.Herds.Any(herd =>
                Array.Exists(herd.RecordedIncidents, incident => incident.Start.Year == past)
            );
            return new PastYear(past, tests.HasAll(first, last), hasIncidentList, moves.HasAll(first, last));
        }
    }

    /// <summary>Gives the natural logarithm of 1 + a count of the arrivals of the years before.</summary>
    private double? OfArrivals(Herd herd, int year, Func<HerdArrivals, long> count)
    {
        // A herd that no earlier movement names may have had its id mistyped, so it is unknown and not closed.
        if (!ActiveYearsOf(herd).Any(active => active < year) || !Array.TrueForAll(Before(year), past => past.HasMoves))
        {
            return null;
        }

        return Math.Log(1 + count(new HerdArrivals(population, herd.Id, DaysBefore(year))));
    }

    private ContactNetwork NetworkBefore(int year) =>
        networksByYear.GetOrAdd(year, key => new(() => ContactNetwork.Of(population.Contacts, DaysBefore(key)))).Value;

    private LocalIncidence IncidenceIn(PastYear past) =>
        incidenceByYear
            .GetOrAdd(past, key => new(() => new LocalIncidence(population, herd => TallyOf(herd, key))))
            .Value;

    /// <summary>What one herd adds to the tally of a year.</summary>
    private IncidentTally TallyOf(Herd herd, PastYear past) =>
        HadIncident(herd, past) switch
        {
            true => new IncidentTally(HerdYears: 1, WithIncident: 1),
            false when KeptCattle(herd, past.Year) => new IncidentTally(HerdYears: 1, WithIncident: 0),
            _ => default,
        };

    /// <summary>Whether the records up to the end of a year show that a herd was at risk in it.</summary>
    private bool KeptCattle(Herd herd, int year)
    {
        if (herd.Supplied(year) is { } given)
        {
            return given.Size is null || given.HasCattle;
        }

        if (herd.Holding.EndDate?.Year < year)
        {
            return false;
        }

        int first = year - YearsOfSilence + 1;
        bool wasTested = Array.Exists(herd.Tests, test => first <= test.Date.Year && test.Date.Year <= year);
        return wasTested || ActiveYearsOf(herd).Any(active => first <= active && active <= year);
    }

    /// <summary>The years in which any animal came to a herd or left it.</summary>
    private HashSet<int> ActiveYearsOf(Herd herd) => activeYearsByHerd.GetOrAdd(herd, FindActiveYears);

    private HashSet<int> FindActiveYears(Herd herd)
    {
        if (herd.Ledger is not { } ledger)
        {
            return [];
        }

        // The cattle that were there before the records began are known only from their later departures.
        IEnumerable<DateOnly> changes = ledger.SizeChanges.DaysWithChange().Where(day => day > DateOnly.MinValue);
        IEnumerable<Contact> arrivals = new HerdArrivals(population, herd.Id, DateRange.Always).Origins;
        return [.. changes.Concat(arrivals.Select(arrival => arrival.Day)).Select(day => day.Year)];
    }

    /// <summary>An earlier year, and the kinds of record that cover the whole of it.</summary>
    private sealed record PastYear(int Year, bool HasTests, bool HasIncidentList, bool HasMoves);
}
