namespace BtbScheduler.Planning.Holdings;

/// <summary>Finds the ids that are one holding, where their spelling alone cannot tell.</summary>
internal sealed class HoldingNames
{
    private readonly Dictionary<HoldingId, HoldingId> cphOfLocation = [];
    private readonly Dictionary<HoldingId, HoldingId> nameOfHerd = [];

    /// <param name="listed">The register's ids.</param>
    /// <param name="seen">The ids of all other records.</param>
    /// <param name="premises">A tracing system's locations.</param>
    public HoldingNames(IReadOnlySet<HoldingId> listed, IReadOnlySet<HoldingId> seen, IEnumerable<Premises> premises)
    {
        foreach (Premises location in premises.Where(location => location.Cph is not null))
        {
            cphOfLocation[location.Id] = location.Cph!;
        }

        // A location number that looks like a CPH is taken for one only if other records know that CPH.
        foreach (HoldingId id in seen)
        {
            if (
                Cph.FromDigits(id.Text) is { } text
                && new HoldingId(text) is var cph
                && (listed.Contains(cph) || seen.Contains(cph))
            )
            {
                cphOfLocation.TryAdd(id, cph);
            }
        }

        Spellings = new IdSpellings(listed, seen.Where(id => !cphOfLocation.ContainsKey(id)));
        foreach ((HoldingId id, HoldingId standard) in Spellings.StandardOf)
        {
            cphOfLocation.TryAdd(id, Located(standard));
        }

        IReadOnlySet<HoldingId> used = cphOfLocation.Count == 0 ? seen : seen.Select(Located).ToHashSet();
        List<HoldingId> shared = [];
        foreach (
            IGrouping<HoldingId, HoldingId> herds in listed
                .Concat(used)
                .Where(id => Cph.HoldingOfHerd(id) is not null)
                .Distinct()
                .GroupBy(id => Cph.HoldingOfHerd(id)!)
        )
        {
            (HoldingId holding, HoldingId herd) = (herds.Key, herds.First());
            bool onlyHerdListed = listed.Contains(herd) && !listed.Contains(holding);
            if (herds.Count() == 1 && (onlyHerdListed || herd.Text.EndsWith("/01", StringComparison.Ordinal)))
            {
                bool namedForHerd = onlyHerdListed || !(listed.Contains(holding) || used.Contains(holding));
                nameOfHerd[holding] = nameOfHerd[herd] = namedForHerd ? herd : holding;
            }
            else if (used.Contains(holding) && !listed.Contains(holding))
            {
                shared.Add(holding);
            }
        }

        Shared = shared;
    }

    /// <summary>Holdings with several herds, and records that do not say which of them is meant.</summary>
    public IReadOnlyList<HoldingId> Shared { get; }

    public IdSpellings Spellings { get; }

    public HoldingId Resolve(HoldingId id) => nameOfHerd.GetValueOrDefault(Located(id)) ?? Located(id);

    private HoldingId Located(HoldingId id) => cphOfLocation.GetValueOrDefault(id, id);
}
