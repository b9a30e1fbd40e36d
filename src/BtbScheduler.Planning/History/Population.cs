using System.Runtime.InteropServices;
using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Planning.TbTests;

namespace BtbScheduler.Planning.History;

/// <summary>Every herd that is planned for, with its years worked out from the records.</summary>
public sealed class Population
{
    private readonly SortedSet<int> coveredYears;
    private readonly HoldingNames names;
    private readonly Herd[] herds;
    private readonly FaultTally faults = new();
    private readonly Lazy<HoldingLocations> locations;
    private readonly Lazy<ILookup<int, Herd>> keepersWithTbByNumber;

    public Population(CattleRecords records, CancellationToken cancellation = default)
    {
        var byHerd = new RecordsByHerd(records);
        Register register = byHerd.Register;
        names = register.Names;
        TestTypes = new TestTypes(records.TestTypes);
        Risks = new RiskMap(records.Areas, register);

        var newContacts = new ContactsInMemory();
        Ledgers ledgers = Trace(records, register, new ContactFinder(newContacts), cancellation);
        Contacts = records.Arrivals ?? newContacts;
        Origins = new CattleOrigins(Contacts);
        Register = register;
        locations = new(() => HoldingLocations.Of(register));
        Neighbours = new Neighbours(records.Neighbours, names);
        (HashSet<int> suppliedYears, HashSet<int> yearsWithBreakdownCounts) = byHerd.FindSuppliedYears();
        Coverage = new Coverage(records, ledgers, suppliedYears);
        herds = MakeHerds(byHerd, ledgers);
        KeepersWithTb = [.. herds.Where(herd => herd.HasSignOfTb), .. MakeOtherKeepersWithTb(byHerd)];
        keepersWithTbByNumber = new(IndexKeepersWithTb);

        IEnumerable<int> animalYears = Coverage.AnimalYears?.Each ?? [];
        coveredYears = [.. animalYears, .. suppliedYears];
        YearsWithBreakdownCounts = yearsWithBreakdownCounts;
        BreakdownsKnownFrom = Earliest([.. yearsWithBreakdownCounts, Coverage.TestYears?.First]);
        IncidentsKnownFrom = Earliest([Coverage.FirstRecordedIncidentYear, BreakdownsKnownFrom]);

        Absent = AbsentHerds.Find(register, ledgers, byHerd.NamedAsHerds, Risks);
        UntracedLesions = Sorted(byHerd.UntracedLesions.Select(lesion => lesion.AnimalId));
        IEnumerable<string> typesOnRecord = records.Tests.Select(row => row.Test.Type!).Distinct();
        UnknownTestTypes = Sorted(typesOnRecord.Where(type => TestTypes.Find(type) is null));
        IsSynthetic = records.Register.Any(holding => holding.IsSynthetic);
        UnreadColumns = records.UnreadColumns;
        Rejected = records.Rejected;
        LastImport = records.LastImport;
    }

    /// <summary>The herds, in order of id.</summary>
    public IReadOnlyList<Herd> Herds => herds;

    /// <summary>From the first to the last year with animal records or herd years; null where there are none.</summary>
    public YearRange? Years => YearRange.Spanning(coveredYears);

    /// <summary>Whether the register gives any holding the origin "synthetic".</summary>
    public bool IsSynthetic { get; }

    internal Coverage Coverage { get; }

    /// <summary>The holdings that look like herds, and that the register does not list.</summary>
    internal AbsentHerds Absent { get; }

    internal HoldingNames Names => names;

    internal Register Register { get; }

    /// <summary>The cattle that have arrived at each holding.</summary>
    internal IContactIndex Contacts { get; }

    internal CattleOrigins Origins { get; }

    internal HoldingLocations Locations => locations.Value;

    internal Neighbours Neighbours { get; }

    /// <summary>The ids that only the neighbours name, and so may be misspelt.</summary>
    internal IEnumerable<HoldingId> UnknownNeighbours =>
        Neighbours
            .Named.Except(Register.All)
            .Except(herds.Select(herd => Cph.HoldingOfHerd(herd.Id)).OfType<HoldingId>());

    /// <summary>
    /// The holdings whose records show TB. Some are not ours to test, such as farms over a border, but their incidents
    /// call for tests in our herds all the same.
    /// </summary>
    internal IReadOnlyList<Herd> KeepersWithTb { get; }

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
    public Herd Find(string id)
    {
        foreach (string reading in Cph.Readings(id))
        {
            if (TryFind(reading) is { } found)
            {
                return found;
            }
        }

        Herd[] alike = Array.FindAll(herds, herd => NameComparer.Instance.Equals(herd.Id.Text, id));
        if (alike.Length == 1)
        {
            return alike[0];
        }

        string? nearest = Wording.Nearest(id, Herds.Select(herd => herd.Id.Text));
        string advice = nearest is null
            ? "Check the id, and that the register gives it the kind 'herd'."
            : $"Did you mean '{nearest}'?";
        throw new BadInputException($"{Wording.Quote(id)} is not a herd in the records. {advice}");
    }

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
    internal Herd? TryFind(string id)
    {
        HoldingId resolved = names.Resolve(new HoldingId(id));
        int index = herds.AsSpan().BinarySearch(new HerdSearchKey(resolved.Text));
        return index >= 0 ? herds[index] : null;
    }

    /// <summary>Those of <see cref="KeepersWithTb"/> whose cattle move under a number of the contact index.</summary>
    internal IEnumerable<Herd> KeepersWithTbAt(int number) => keepersWithTbByNumber.Value[number];

    /// <summary>
    /// The numbers in the contact index under which a herd's cattle move: its own, and its holding's if records name
    /// that without saying which herd there.
    /// </summary>
    internal int[] ContactNumbersOf(HoldingId herd)
    {
        HoldingId? holding = Cph.HoldingOfHerd(herd);
        int? ofHolding = holding is not null && names.Shared.Contains(holding) ? Contacts.NumberOf(holding) : null;
        return [.. new[] { Contacts.NumberOf(herd), ofHolding }.OfType<int>()];
    }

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
        if (coveredYears.Count == 0)
        {
            throw new BadInputException("the records cover no year. Import movements, stays or herd_years first.");
        }

        if (covered.Length == 0)
        {
            throw new BadInputException(
                $"--years {years} lies outside the records, which cover {YearRange.Describe(coveredYears)}. "
                    + "Choose years among those, or import more."
            );
        }

        int[] uncovered = [.. years.Each.Except(covered)];
        if (uncovered.Length > 0)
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
                "the records hold no herd. Import cattle records; "
                    + "if there is a register, it must list the herds as well as markets and abattoirs."
            );
        }
    }

    private static string[] Sorted(IEnumerable<string> names) => [.. names.Distinct().Order(StringComparer.Ordinal)];

    /// <summary>Returns the least of the years that are not null; null if there is none.</summary>
    private static int? Earliest(int?[] years) => years.Min();

    /// <summary>Makes a herd of every holding of that kind that is listed or has records, in order of id.</summary>
    private Herd[] MakeHerds(RecordsByHerd byHerd, Ledgers ledgers)
    {
        Register register = byHerd.Register;
        IEnumerable<HoldingId> traced = ledgers
            .Places.Select(place => place.Id)
            .Where(id => ledgers.Of(id) is not null);
        HoldingId[] ids =
        [
            .. register
                .Listed.Union(byHerd.NamedAsHerds)
                .Union(traced)
                .Where(id => register.KindOf(id) == HoldingKind.Herd)
                .OrderBy(id => id.Text, StringComparer.Ordinal),
        ];
        var made = new Herd[ids.Length];
        Parallel.For(0, ids.Length, index =>
        {
            HoldingId id = ids[index];
            made[index] = new Herd(
                register.Describe(id),
                Coverage,
                ledgers.Of(id),
                byHerd.SuppliedFor(id),
                byHerd.TbRecordsOf(id),
                TestTypes
            );
        });
        return made;
    }

    private ILookup<int, Herd> IndexKeepersWithTb() =>
        KeepersWithTb
            .SelectMany(keeper => ContactNumbersOf(keeper.Id), (keeper, number) => (Keeper: keeper, Number: number))
            .ToLookup(each => each.Number, each => each.Keeper);

    private Herd[] MakeOtherKeepersWithTb(RecordsByHerd byHerd) =>
        [
            .. from id in byHerd.NamedAsHerds
            where Register.KindOf(id) != HoldingKind.Herd
            let tb = byHerd.TbRecordsOf(id)
            where tb.HasSignOfTb
            select new Herd(Register.Describe(id), Coverage, ledger: null, supplied: [], tb, TestTypes),
        ];

    /// <summary>Enters every animal and batch in new ledgers, and tallies the faults in their records.</summary>
    private Ledgers Trace(
        CattleRecords records,
        Register register,
        ContactFinder contacts,
        CancellationToken cancellation
    )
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
            contacts.EnterAnimal(animal.AnimalId, CollectionsMarshal.AsSpan(trace.Legs), weight: 1);
        }

        BatchTrace.Follow(records.Batches, ledgers);
        if (records.Arrivals is null)
        {
            foreach ((Movement move, int animals) in records.Batches)
            {
                contacts.EnterBatch(ledgers.StepOf(move), move.Via is null ? null : ledgers.PlaceOf(move.Via), animals);
            }
        }

        return ledgers;
    }

    private readonly struct HerdSearchKey(string id) : IComparable<Herd>
    {
        public int CompareTo(Herd? other) => string.CompareOrdinal(id, other?.Id.Text);
    }
}
