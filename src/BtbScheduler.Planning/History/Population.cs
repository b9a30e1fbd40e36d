using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Planning.History;

/// <summary>Every herd that is planned for, with its years worked out from the records.</summary>
public sealed class Population
{
    private readonly SortedSet<int> coveredYears;
    private readonly HoldingNames names;
    private readonly Herd[] herds;
    private readonly FaultTally faults = new();

    public Population(CattleRecords records, CancellationToken cancellation = default)
    {
        (HoldingId Herd, SuppliedYear[] Years)[] given =
        [
            .. records.YearsByHerd,
            .. records.HerdYears.Select((row, order) => (row.Herd, new SuppliedYear[] { new(row.Year, order) })),
        ];
        var register = new Register(
            records.Register,
            records.Premises,
            records.Signs ?? records.Abattoirs.Distinct().ToDictionary(id => id, _ => Signs.Kills),
            given
                .Select(row => row.Herd)
                .Concat(records.Tests.Select(row => row.Herd))
                .Concat(records.Incidents.Select(row => row.Herd))
                .ToHashSet()
        );
        names = register.Names;
        Dictionary<HoldingId, SuppliedYear[]> supplied = given
            .AggregateBy(
                row => names.Resolve(row.Herd),
                Array.Empty<SuppliedYear>(),
                (years, row) => years.Length == 0 ? row.Years : SuppliedYear.Merge(years, row.Years)
            )
            .ToDictionary();
        ILookup<HoldingId, HerdTest> tests = records.Tests.ToLookup(row => names.Resolve(row.Herd), row => row.Test);
        ILookup<HoldingId, RecordedIncident> incidents = records.Incidents.ToLookup(
            row => names.Resolve(row.Herd),
            row => row.Incident
        );
        HoldingId[] namedAsHerds =
        [
            .. supplied.Keys.Union(tests.Select(herd => herd.Key)).Union(incidents.Select(herd => herd.Key)),
        ];
        ILookup<HoldingId?, Lesion> lesions = records.Lesions.ToLookup(
            row => row.Holdings.Select(names.Resolve).FirstOrDefault(id => register.KindOf(id) == HoldingKind.Herd),
            row => row.Lesion
        );
        TestTypes = new TestTypes(records.TestTypes);
        Risks = new RiskMap(records.Areas, register);
        Ledgers ledgers = Trace(records, register, cancellation);
        (HashSet<int> suppliedYears, YearsWithBreakdownCounts) = YearsIn(supplied.Values);
        Coverage = new Coverage(records, ledgers, suppliedYears);

        HoldingId[] ids =
        [
            .. register
                .Listed.Union(namedAsHerds)
                .Union(ledgers.Places.Select(place => place.Id).Where(id => ledgers.Of(id) is not null))
                .Where(id => register.KindOf(id) == HoldingKind.Herd)
                .OrderBy(id => id.Text, StringComparer.Ordinal),
        ];
        herds = new Herd[ids.Length];
        Parallel.For(0, ids.Length, index => herds[index] = Describe(ids[index]));
        BreakdownsKnownFrom = YearsWithBreakdownCounts.Cast<int?>().Append(Coverage.TestYears?.First).Min();
        IncidentsKnownFrom = ((int?[])[Coverage.FirstRecordedIncidentYear, BreakdownsKnownFrom]).Min();
        UntracedLesions = Sorted(lesions[null].Select(lesion => lesion.AnimalId));
        IsSynthetic = records.Register.Any(holding => holding.Columns.GetValueOrDefault("origin") == "synthetic");
        Absent = new AbsentHerds(register, ledgers, namedAsHerds, Risks);
        UnreadColumns = records.UnreadColumns;
        Rejected = records.Rejected;
        LastImport = records.LastImport;
        UnknownTestTypes = Sorted(
            records.Tests.Select(row => row.Test.Type!).Distinct().Where(type => TestTypes.Find(type) is null)
        );
        coveredYears = [.. Coverage.AnimalYears?.Each ?? [], .. suppliedYears];

        Herd Describe(HoldingId id)
        {
            var tb = new TbRecords(
                [.. tests[id]],
                [.. lesions[id]],
                [.. incidents[id].OrderBy(each => each.End ?? DateOnly.MaxValue)]
            );
            return new Herd(
                register.Describe(id),
                Coverage,
                ledgers.Of(id),
                supplied.GetValueOrDefault(id, []),
                tb,
                TestTypes
            );
        }
    }

    /// <summary>In order of id.</summary>
    public IReadOnlyList<Herd> Herds => herds;

    /// <summary>From the first to the last year with animal records or herd years; null where there are none.</summary>
    public YearRange? Years => YearRange.Spanning(coveredYears);

    /// <summary>Whether the register gives any holding the origin "synthetic".</summary>
    public bool IsSynthetic { get; }

    internal Coverage Coverage { get; }

    /// <summary>The holdings that look like herds, and that the register does not list.</summary>
    internal AbsentHerds Absent { get; }

    internal HoldingNames Names => names;

    internal IReadOnlyList<UnreadColumn> UnreadColumns { get; }

    internal IReadOnlyList<RejectedRecord> Rejected { get; }

    internal DateOnly? LastImport { get; }

    /// <summary>The years for which herd years give any herd's breakdowns.</summary>
    internal IReadOnlySet<int> YearsWithBreakdownCounts { get; }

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
    public Herd Find(string id) =>
        Cph.Readings(id).Select(TryFind).FirstOrDefault(herd => herd is not null)
        ?? (Array.FindAll(herds, herd => NameComparer.Instance.Equals(herd.Id.Text, id)) is [var only] ? only : null)
        ?? throw new BadInputException(
            $"{Wording.Quote(id)} is not a herd in the records. "
                + (
                    Wording.Nearest(id, Herds.Select(herd => herd.Id.Text)) is { } nearest
                        ? $"Did you mean '{nearest}'?"
                        : "Check the id, and that the register gives it the kind 'herd'."
                )
        );

    /// <summary>The times that each feed covers and misses, in order of feed and date.</summary>
    /// <param name="today">A feed's last year is shown to its end only if it is over by then.</param>
    public IReadOnlyList<FeedPeriod> FeedPeriods(DateOnly today) =>
        [.. Coverage.Movements.Periods(today), .. Coverage.Slaughter.Periods(today), .. Coverage.Tests.Periods(today)];

    /// <summary>Says how the faults in animals' histories were mended, across the whole store.</summary>
    public void ReportFaults(Action<string> warn)
    {
        if (Coverage.HasAnimalFeed)
        {
            faults.Report(warn);
        }
    }

    /// <summary>The herd that a stored id now stands for; null if there is none.</summary>
    internal Herd? TryFind(string id) =>
        herds.AsSpan().BinarySearch(new Sought(names.Resolve(new HoldingId(id)).Text)) is var index and >= 0
            ? herds[index]
            : null;

    internal int[] CoveredIn(YearRange years) => [.. years.Each.Where(coveredYears.Contains)];

    /// <summary>Refuses years that the records miss altogether, and warns of what they lack for the rest.</summary>
    /// <exception cref="BadInputException">No year is covered, or there is no herd.</exception>
    public void Check(YearRange years, Action<string> warn)
    {
        CheckCattleRecords(years, warn);
        RecordWarnings.OfHoldings(this, DateRange.OfYears(years.First, years.Last), warn);
    }

    /// <summary>The part of <see cref="Check"/> that is about sizes, slaughter and imports.</summary>
    internal void CheckCattleRecords(YearRange years, Action<string> warn)
    {
        RequireHerds();
        int[] covered = CoveredIn(years);
        if (covered.Length == 0)
        {
            throw new BadInputException(
                Years is null
                    ? "the records cover no year. Import movements, stays or herd_years first."
                    : $"--years {years} lies outside the records, which cover {YearRange.Describe(coveredYears)}. "
                        + "Choose years among those, or import more."
            );
        }

        if (years.Each.Except(covered).ToArray() is [_, ..] uncovered)
        {
            warn($"the records do not cover {YearRange.Describe(uncovered)}, so those figures are unknown.");
        }

        RecordWarnings.OfCattleRecords(this, covered, warn);
    }

    internal void RequireHerds()
    {
        if (Herds.Count == 0)
        {
            throw new BadInputException(
                "the records hold no herd. "
                    + "Import cattle records; if there is a register, it must list the herds as well as markets and abattoirs."
            );
        }
    }

    private static string[] Sorted(IEnumerable<string> names) => [.. names.Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The years that were supplied, and those of them with a count of breakdowns.</summary>
    private static (HashSet<int> Years, HashSet<int> Counted) YearsIn(IEnumerable<SuppliedYear[]> herds)
    {
        HashSet<int> years = [];
        HashSet<int> counted = [];
        foreach (SuppliedYear[] herd in herds)
        {
            foreach (SuppliedYear year in herd)
            {
                years.Add(year.Year);
                if (year.Breakdowns is not null)
                {
                    counted.Add(year.Year);
                }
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
