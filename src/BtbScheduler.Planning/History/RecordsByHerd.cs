using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;

namespace BtbScheduler.Planning.History;

/// <summary>The herd years, tests, incidents and lesions, gathered under the one id that each herd goes by.</summary>
internal sealed class RecordsByHerd
{
    private readonly Dictionary<HoldingId, SuppliedYear[]> supplied;
    private readonly ILookup<HoldingId, HerdTest> tests;
    private readonly ILookup<HoldingId, RecordedIncident> incidents;

    /// <summary>Under null are the lesions that no herd can be charged with.</summary>
    private readonly ILookup<HoldingId?, Lesion> lesions;

    public RecordsByHerd(CattleRecords records)
    {
        (HoldingId Herd, SuppliedYear[] Years)[] given =
        [
            .. records.YearsByHerd,
            .. records.HerdYears.Select((row, order) => (row.Herd, new[] { new SuppliedYear(row.Year, order) })),
        ];
        Register = RegisterOf(records, given.Select(row => row.Herd));
        HoldingNames names = Register.Names;
        supplied = MergeByHerd(given, names);
        tests = records.Tests.ToLookup(row => names.Resolve(row.Herd), row => row.Test);
        incidents = records.Incidents.ToLookup(row => names.Resolve(row.Herd), row => row.Incident);
        lesions = records.Lesions.ToLookup(row => FirstHerdAmong(row.Holdings), row => row.Lesion);
        NamedAsHerds =
        [
            .. supplied.Keys.Union(tests.Select(herd => herd.Key)).Union(incidents.Select(herd => herd.Key)),
        ];
    }

    public Register Register { get; }

    /// <summary>The ids that have herd years, tests or incidents.</summary>
    public HoldingId[] NamedAsHerds { get; }

    public IEnumerable<Lesion> UntracedLesions => lesions[null];

    public SuppliedYear[] SuppliedFor(HoldingId herd) => supplied.GetValueOrDefault(herd, []);

    public TbRecords TbRecordsOf(HoldingId herd) =>
        new([.. tests[herd]], [.. lesions[herd]], [.. incidents[herd].OrderBy(each => each.End ?? DateOnly.MaxValue)]);

    /// <summary>
    /// Finds the years that were supplied for any herd, and those of them with a count of breakdowns.
    /// </summary>
    public (HashSet<int> All, HashSet<int> WithBreakdownCounts) FindSuppliedYears()
    {
        HashSet<int> all = [];
        HashSet<int> withBreakdownCounts = [];
        foreach (SuppliedYear[] yearsOfHerd in supplied.Values)
        {
            foreach (SuppliedYear year in yearsOfHerd)
            {
                all.Add(year.Year);
                if (year.Breakdowns is not null)
                {
                    withBreakdownCounts.Add(year.Year);
                }
            }
        }

        return (all, withBreakdownCounts);
    }

    private static Register RegisterOf(CattleRecords records, IEnumerable<HoldingId> idsOfHerdYears)
    {
        IReadOnlyDictionary<HoldingId, HoldingSigns> signs = records.Signs
            ?? records.Abattoirs.Distinct().ToDictionary(id => id, _ => HoldingSigns.Kills);
        HashSet<HoldingId> namedAsHerds = idsOfHerdYears
            .Concat(records.Tests.Select(row => row.Herd))
            .Concat(records.Incidents.Select(row => row.Herd))
            .ToHashSet();
        return new Register(records.Register, records.Premises, signs, namedAsHerds);
    }

    private static Dictionary<HoldingId, SuppliedYear[]> MergeByHerd(
        (HoldingId Herd, SuppliedYear[] Years)[] given,
        HoldingNames names
    )
    {
        Dictionary<HoldingId, SuppliedYear[]> byHerd = [];
        foreach ((HoldingId id, SuppliedYear[] years) in given)
        {
            HoldingId herd = names.Resolve(id);
            SuppliedYear[] earlier = byHerd.GetValueOrDefault(herd, []);
            byHerd[herd] = earlier.Length == 0 ? years : SuppliedYear.Merge(earlier, years);
        }

        return byHerd;
    }

    private HoldingId? FirstHerdAmong(IReadOnlyList<HoldingId> holdings) =>
        holdings.Select(Register.Names.Resolve).FirstOrDefault(id => Register.KindOf(id) == HoldingKind.Herd);
}
