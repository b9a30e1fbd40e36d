using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.History;

/// <summary>Every herd that is planned for, with its years worked out from the records.</summary>
public sealed class Population
{
    private readonly SortedSet<int> coveredYears;
    private readonly int[] silentYears;
    private readonly DateOnly lastAnimalRecord;
    private readonly bool hasAnimalFeed;
    private readonly HoldingNames names;
    private readonly Herd[] herds;
    private readonly FaultTally faults = new();

    public Population(CattleRecords records, CancellationToken cancellation = default)
    {
        (HoldingId Herd, SuppliedYear[] Years)[] given =
            [.. records.YearsByHerd, .. records.HerdYears.Select((row, order) => (row.Herd, new SuppliedYear[] { new(row.Year, order) }))];
        var register = new Register(
            records.Register,
            records.Premises,
            records.Signs ?? records.Abattoirs.Distinct().ToDictionary(id => id, _ => Signs.Kills),
            given.Select(row => row.Herd).Concat(records.Tests.Select(row => row.Herd)).Concat(records.Incidents.Select(row => row.Herd))
                .ToHashSet());
        names = register.Names;
        Dictionary<HoldingId, SuppliedYear[]> supplied = given.AggregateBy(
            row => names.Resolve(row.Herd),
            Array.Empty<SuppliedYear>(),
            (years, row) => years.Length == 0 ? row.Years : SuppliedYear.Merge(years, row.Years)).ToDictionary();
        ILookup<HoldingId, HerdTest> tests = records.Tests.ToLookup(row => names.Resolve(row.Herd), row => row.Test);
        ILookup<HoldingId, RecordedIncident> incidents = records.Incidents.ToLookup(row => names.Resolve(row.Herd), row => row.Incident);
        HoldingId[] namedAsHerds = [.. supplied.Keys.Union(tests.Select(herd => herd.Key)).Union(incidents.Select(herd => herd.Key))];
        ILookup<HoldingId?, Lesion> lesions = records.Lesions.ToLookup(
            row => row.Holdings.Select(names.Resolve).FirstOrDefault(id => register.KindOf(id) == HoldingKind.Herd), row => row.Lesion);
        TestTypes = new TestTypes(records.TestTypes);
        Risks = new RiskMap(records.Areas, register);
        Ledgers ledgers = Trace(records, register, cancellation);
        DateOnly[] days = [.. ledgers.RecordsByDay.Where(day => day.Value > 0).Select(day => day.Key)];
        HashSet<int> yearsWithRecords = [.. days.Select(day => day.Year)];
        (HashSet<int> suppliedYears, int? counted) = YearsIn(supplied.Values);
        var tested = YearRange.Spanning([.. records.Tests.Select(row => row.Test.Date.Year)]);
        var coverage = new Coverage(YearRange.Spanning(yearsWithRecords), ledgers.RecordsOfLivingCattle > 0, Risks.IsLoaded, tested)
        {
            FirstAnimalRecord = days.Min(day => (DateOnly?)day),
            FirstYear = yearsWithRecords.Concat(suppliedYears).Cast<int?>().Append(tested?.First).Min(),
        };

        HoldingId[] ids =
        [
            .. register.Listed.Union(namedAsHerds).Union(ledgers.Places.Select(place => place.Id).Where(id => ledgers.Of(id) is not null))
                .Where(id => register.KindOf(id) == HoldingKind.Herd)
                .OrderBy(id => id.Text, StringComparer.Ordinal),
        ];
        herds = new Herd[ids.Length];
        Parallel.For(0, ids.Length, index => herds[index] = Describe(ids[index]));
        BreakdownsKnownFrom = ((int?[])[counted, coverage.Tests?.First]).Min();
        IncidentsKnownFrom = records.Incidents.Select(row => (int?)row.Incident.Start.Year).Append(BreakdownsKnownFrom).Min();
        UntracedLesions = Sorted(lesions[null].Select(lesion => lesion.AnimalId));
        IsSynthetic = records.Register.Any(holding => holding.Columns.GetValueOrDefault("origin") == "synthetic");

        // Beside herd years, a few slaughter records only bring news of lesions, and are no feed that has stopped.
        hasAnimalFeed = coverage.LivingCattle || !yearsWithRecords.IsSubsetOf(suppliedYears);
        lastAnimalRecord = hasAnimalFeed ? days.DefaultIfEmpty().Max() : default;
        Unregistered = Sorted(namedAsHerds.Where(id => records.Register.Count > 0 && !register.Lists(id)).Select(id => id.Text));
        UnknownTestTypes = Sorted(records.Tests.Select(row => row.Test.Type!).Distinct().Where(type => TestTypes.Find(type) is null));
        coveredYears = [.. coverage.Animals?.Each ?? [], .. suppliedYears];
        silentYears = [.. coveredYears.Except(yearsWithRecords).Except(suppliedYears)];

        Herd Describe(HoldingId id)
        {
            var tb = new TbRecords([.. tests[id]], [.. lesions[id]], [.. incidents[id].OrderBy(each => each.End ?? DateOnly.MaxValue)]);
            return new Herd(register.Describe(id), coverage, ledgers.Of(id), supplied.GetValueOrDefault(id, []), tb, TestTypes);
        }
    }

    /// <summary>In order of id.</summary>
    public IReadOnlyList<Herd> Herds => herds;

    /// <summary>From the first to the last year with animal records or herd years; null where there are none.</summary>
    public YearRange? Years => YearRange.Spanning(coveredYears);

    /// <summary>Whether the register gives any holding the origin "synthetic".</summary>
    public bool IsSynthetic { get; }

    /// <summary>Ids with herd years or tests that the register does not list, and that are therefore not planned for.</summary>
    internal IReadOnlyList<string> Unregistered { get; }

    internal TestTypes TestTypes { get; }

    /// <summary>The types on record of which the table knows no word.</summary>
    internal IReadOnlyList<string> UnknownTestTypes { get; }

    /// <summary>The animals that had a lesion, and no herd that it can be charged to.</summary>
    internal IReadOnlyList<string> UntracedLesions { get; }

    /// <summary>The first year with a test, a count of breakdowns or a recorded incident.</summary>
    internal int? IncidentsKnownFrom { get; }

    /// <summary>The names of the register's further columns.</summary>
    internal HashSet<string> RegisterColumns => field ??= [.. herds.SelectMany(herd => herd.Holding.Columns.Keys)];

    /// <summary>The first year with a test, or a count of breakdowns.</summary>
    internal int? BreakdownsKnownFrom { get; }

    internal RiskMap Risks { get; }

    /// <summary>The herd with an id, in any of its spellings.</summary>
    /// <exception cref="BadInputException">There is no such herd.</exception>
    public Herd Find(string id) => Cph.Readings(id).Select(TryFind).FirstOrDefault(herd => herd is not null)
        ?? throw new BadInputException($"{Wording.Quote(id)} is not a herd in the records. "
            + (Wording.Nearest(id, Herds.Select(herd => herd.Id.Text)) is { } nearest
                ? $"Did you mean '{nearest}'?"
                : "Check the id, and that the register gives it the kind 'herd'."));

    /// <summary>Says how the faults in animals' histories were mended, across the whole store.</summary>
    public void ReportFaults(Action<string> warn)
    {
        if (hasAnimalFeed)
        {
            faults.Report(warn);
        }
    }

    /// <summary>The herd that a stored id now stands for; null if there is none.</summary>
    internal Herd? TryFind(string id) =>
        herds.AsSpan().BinarySearch(new Sought(names.Resolve(new HoldingId(id)).Text)) is var index and >= 0 ? herds[index] : null;

    internal int[] CoveredIn(YearRange years) => [.. years.Each.Where(coveredYears.Contains)];

    /// <summary>Refuses years that the records miss altogether, and warns of what they lack for the rest.</summary>
    /// <exception cref="BadInputException">No year is covered, or there is no herd.</exception>
    public void Check(YearRange years, Action<string> warn)
    {
        RequireHerds();
        int[] covered = CoveredIn(years);
        if (covered.Length == 0)
        {
            throw new BadInputException(Years is null
                ? "the records cover no year. Import movements, stays or herd_years first."
                : $"--years {years} lies outside the records, which cover {YearRange.Describe(coveredYears)}. "
                    + "Choose years among those, or import more.");
        }

        if (years.Each.Except(covered).ToArray() is [_, ..] uncovered)
        {
            warn($"the records do not cover {YearRange.Describe(uncovered)}, so those figures are unknown.");
        }

        if (covered.Intersect(silentYears).ToArray() is [_, ..] silent)
        {
            warn($"no birth, move or death is on record for {YearRange.Describe(silent)}. If a file is missing, import it.");
        }

        if (covered.Contains(lastAnimalRecord.Year) && lastAnimalRecord.Month < 12)
        {
            warn($"the last animal record is of {lastAnimalRecord:O}, so that year's slaughter and imports may be incomplete.");
        }

        if (!Risks.IsLoaded && Herds.Any(herd => herd.RecordedIn(years).Any(year => year.HadHighRiskImport is null)))
        {
            warn("no areas are loaded, so high-risk imports are unknown. Import a file with the columns area and risk.");
        }

        WarnOfUnregistered(warn);
        if (names.Shared.Count > 0)
        {
            warn($"records name {Wording.Some(Sorted(names.Shared.Select(id => id.Text)))} without saying which herd there, "
                + "so they count for none of its numbered herds. Add the herd's number to them, as in /01, or supply herd_years.");
        }
    }

    internal void WarnOfUnregistered(Action<string> warn)
    {
        if (Unregistered.Count > 0)
        {
            warn($"the register lacks {Wording.Some(Unregistered)}, named in herd_years, tests or incidents. "
                + "Add them to it to plan for them.");
        }
    }

    internal void RequireHerds()
    {
        if (Herds.Count == 0)
        {
            throw new BadInputException(
                "the records hold no herd. "
                + "Import cattle records; if there is a register, it must list the herds as well as markets and abattoirs.");
        }
    }

    private static string[] Sorted(IEnumerable<string> names) => [.. names.Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The years that were supplied, and the first with a count of breakdowns.</summary>
    private static (HashSet<int> Years, int? Counted) YearsIn(IEnumerable<SuppliedYear[]> herds)
    {
        (HashSet<int> years, int? counted) = ([], null);
        foreach (SuppliedYear[] herd in herds)
        {
            foreach (SuppliedYear year in herd)
            {
                years.Add(year.Year);
                counted = year.Breakdowns is null || counted < year.Year ? counted : year.Year;
            }
        }

        return (years, counted);
    }

    private Ledgers Trace(CattleRecords records, Register register, CancellationToken cancellation)
    {
        var ledgers = new Ledgers(register, Risks);
        records.Traced?.Invoke(ledgers, faults);
        string? animalId = null;
        var trace = new AnimalTrace(ledgers, (fault, _) => faults.Add(fault, 1, animalId));
        foreach (AnimalRecords animal in records.Animals)
        {
            cancellation.ThrowIfCancellationRequested();
            animalId = animal.AnimalId;
            trace.Follow(Life.Of(animal, ledgers), weight: 1);
        }

        BatchTrace.Follow(records.Batches, ledgers);
        return ledgers;
    }

    private readonly struct Sought(string id) : IComparable<Herd>
    {
        public int CompareTo(Herd? other) => string.CompareOrdinal(id, other?.Id.Text);
    }
}
