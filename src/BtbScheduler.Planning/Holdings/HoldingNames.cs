using BtbScheduler.Core.Names;

namespace BtbScheduler.Planning.Holdings;

/// <summary>Finds the ids that are one holding, where their spelling alone cannot tell.</summary>
internal sealed class HoldingNames
{
    /// <summary>The holding that each location number, or each misspelt id, stands for.</summary>
    private readonly Dictionary<HoldingId, HoldingId> holdingOfAlias = [];

    /// <summary>Where a holding has one herd, the name that stands for both the holding's id and the herd's.</summary>
    private readonly Dictionary<HoldingId, HoldingId> nameOfHerd = [];

    private readonly HashSet<HoldingId> shared = [];

    /// <summary>The register's ids, under the form in which names are compared.</summary>
    private readonly Lazy<ILookup<string, HoldingId>> listedByName;

    /// <param name="listed">The register's ids.</param>
    /// <param name="seen">The ids of all other records.</param>
    /// <param name="premises">A tracing system's locations.</param>
    public HoldingNames(IReadOnlySet<HoldingId> listed, IReadOnlySet<HoldingId> seen, IEnumerable<Premises> premises)
    {
        AddLocations(premises);
        AddLocationsThatLookLikeCphs(listed, seen);
        Spellings = new IdSpellings(listed, seen.Where(id => !holdingOfAlias.ContainsKey(id)));
        AddMisspellings();
        JoinHerdsToHoldings(listed, seen);
        listedByName = new(() => listed.ToLookup(id => id.Text, NameComparer.Instance));
    }

    /// <summary>Holdings with several herds, and records that do not say which of them is meant.</summary>
    public IReadOnlySet<HoldingId> Shared => shared;

    public IdSpellings Spellings { get; }

    /// <summary>Returns the one id that a holding goes by, given any of its ids.</summary>
    public HoldingId Resolve(HoldingId id)
    {
        HoldingId holding = WithoutAlias(id);
        return nameOfHerd.GetValueOrDefault(holding, holding);
    }

    /// <summary>
    /// The same for an id that was typed, or that only records with no say in how ids are spelt have used.
    /// </summary>
    public HoldingId ResolveAnySpelling(HoldingId id)
    {
        foreach (string reading in Cph.Readings(id.Text))
        {
            HoldingId[] alike = [.. listedByName.Value[reading]];
            if (alike.Length == 1)
            {
                return Resolve(alike[0]);
            }
        }

        return Resolve(id);
    }

    private HoldingId WithoutAlias(HoldingId id) => holdingOfAlias.GetValueOrDefault(id, id);

    private void AddLocations(IEnumerable<Premises> premises)
    {
        foreach (Premises location in premises)
        {
            if (location.Cph is { } cph)
            {
                holdingOfAlias[location.Id] = cph;
            }
        }
    }

    // A location number that looks like a CPH is taken for one only if other records know that CPH.
    private void AddLocationsThatLookLikeCphs(IReadOnlySet<HoldingId> listed, IReadOnlySet<HoldingId> seen)
    {
        foreach (HoldingId id in seen)
        {
            if (Cph.FromDigits(id.Text) is not { } text)
            {
                continue;
            }

            var cph = new HoldingId(text);
            if (listed.Contains(cph) || seen.Contains(cph))
            {
                holdingOfAlias.TryAdd(id, cph);
            }
        }
    }

    private void AddMisspellings()
    {
        foreach ((HoldingId id, HoldingId standard) in Spellings.StandardOf)
        {
            holdingOfAlias.TryAdd(id, WithoutAlias(standard));
        }
    }

    /// <summary>Gives a holding and its only herd, such as 06/345/6789 and 06/345/6789/01, one name.</summary>
    private void JoinHerdsToHoldings(IReadOnlySet<HoldingId> listed, IReadOnlySet<HoldingId> seen)
    {
        IReadOnlySet<HoldingId> used = holdingOfAlias.Count == 0 ? seen : seen.Select(WithoutAlias).ToHashSet();
        IEnumerable<IGrouping<HoldingId, HoldingId>> herdsByHolding = listed
            .Concat(used)
            .Where(id => Cph.HoldingOfHerd(id) is not null)
            .Distinct()
            .GroupBy(id => Cph.HoldingOfHerd(id)!);
        foreach (IGrouping<HoldingId, HoldingId> herds in herdsByHolding)
        {
            HoldingId holding = herds.Key;
            HoldingId herd = herds.First();
            bool isOnlyHerdListed = listed.Contains(herd) && !listed.Contains(holding);
            bool isFirstHerd = herd.Text.EndsWith("/01", StringComparison.Ordinal);
            if (herds.Count() == 1 && (isOnlyHerdListed || isFirstHerd))
            {
                bool isHoldingKnown = listed.Contains(holding) || used.Contains(holding);
                HoldingId name = isOnlyHerdListed || !isHoldingKnown ? herd : holding;
                nameOfHerd[herd] = name;
                nameOfHerd[holding] = name;
            }
            else if (used.Contains(holding) && !listed.Contains(holding))
            {
                shared.Add(holding);
            }
        }
    }
}
