using System.Collections.Concurrent;
using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;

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
    private readonly ConcurrentDictionary<PastYear, Lazy<Dictionary<string, Tally>>> talliesByYear = new();
    private readonly ConcurrentDictionary<Herd, YearlyPurchases> purchasesByHerd = new();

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

    /// <summary>Gives the percentage of the herd years of the area's other herds that had an incident.</summary>
    public double? LocalIncidence(Herd herd, int year)
    {
        if (AreaOf(herd) is not { } area)
        {
            return null;
        }

        Tally total = default;
        foreach (PastYear past in Before(year))
        {
            Tally others = TalliesIn(past).GetValueOrDefault(area).Minus(TallyOf(herd, past));
            if (others.Herds <= 0)
            {
                return null;
            }

            total = total.Plus(others);
        }

        return 100.0 * total.WithIncident / total.Herds;
    }

    /// <summary>Gives the natural logarithm of 1 + the animals that joined the herd.</summary>
    public double? Purchases(Herd herd, int year)
    {
        // A herd that no earlier movement names may have had its id mistyped, so it is unknown and not closed.
        if (PurchasesOf(herd) is not { } purchases || !purchases.HasChangeBetween(int.MinValue, year - 1))
        {
            return null;
        }

        PastYear[] years = Before(year);
        if (!Array.TrueForAll(years, past => past.HasMoves))
        {
            return null;
        }

        return Math.Log(1 + years.Sum(past => (long)purchases.In(past.Year)));
    }

    private static string? AreaOf(Herd herd) => herd.Holding.Attribute("area");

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

    private Dictionary<string, Tally> TalliesIn(PastYear past) =>
        talliesByYear.GetOrAdd(past, key => new Lazy<Dictionary<string, Tally>>(() => TallyAreas(key))).Value;

    private Dictionary<string, Tally> TallyAreas(PastYear past)
    {
        Dictionary<string, Tally> tallies = new(NameComparer.Instance);
        foreach (Herd herd in population.Herds)
        {
            if (AreaOf(herd) is { } area)
            {
                tallies[area] = tallies.GetValueOrDefault(area).Plus(TallyOf(herd, past));
            }
        }

        return tallies;
    }

    /// <summary>What one herd adds to its area's tally of a year.</summary>
    private Tally TallyOf(Herd herd, PastYear past) =>
        HadIncident(herd, past) switch
        {
            true => new Tally(Herds: 1, WithIncident: 1),
            false when KeptCattle(herd, past.Year) => new Tally(Herds: 1, WithIncident: 0),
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
        return wasTested || PurchasesOf(herd)?.HasChangeBetween(first, year) == true;
    }

    private YearlyPurchases? PurchasesOf(Herd herd) =>
        herd.Ledger is null ? null : purchasesByHerd.GetOrAdd(herd, key => YearlyPurchases.Of(key.Ledger!));

    /// <summary>An earlier year, and the kinds of record that cover the whole of it.</summary>
    private sealed record PastYear(int Year, bool HasTests, bool HasIncidentList, bool HasMoves);

    /// <summary>The herds at risk whose incidents are on record, and those of them that had one.</summary>
    private readonly record struct Tally(int Herds, int WithIncident)
    {
        public Tally Plus(Tally other) => new(Herds + other.Herds, WithIncident + other.WithIncident);

        public Tally Minus(Tally other) => new(Herds - other.Herds, WithIncident - other.WithIncident);
    }
}
