using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Locations;

/// <summary>
/// Two herds whose land adjoins between two days, both inclusive. A missing day leaves that end open.
/// </summary>
internal sealed record NeighbourPair(HoldingId One, HoldingId Other, DateOnly? From, DateOnly? To)
{
    public bool HoldsWithin(DateRange days) => (From is null || From <= days.Last) && (To is null || days.First <= To);
}

/// <summary>Each herd's neighbours, whichever way round the records give a pair.</summary>
internal sealed class Neighbours(IReadOnlyList<NeighbourPair> pairs, HoldingNames names)
{
    private readonly Lazy<ILookup<HoldingId, NeighbourPair>> byHerd = new(() => BothWays(pairs, names));

    public bool AreLoaded => pairs.Count > 0;

    /// <summary>Every id that a pair names.</summary>
    public IEnumerable<HoldingId> Named => byHerd.Value.Select(herd => herd.Key);

    /// <summary>The pairs of a herd that hold on any of some days. The herd is the first of each.</summary>
    public IEnumerable<NeighbourPair> Of(HoldingId herd, DateRange days)
    {
        // Land belongs to a holding, so a pair that names one is of every numbered herd there.
        IEnumerable<NeighbourPair> ofHolding = Cph.HoldingOfHerd(herd) is { } holding ? byHerd.Value[holding] : [];
        return byHerd.Value[herd].Concat(ofHolding).Where(pair => pair.HoldsWithin(days));
    }

    private static ILookup<HoldingId, NeighbourPair> BothWays(IReadOnlyList<NeighbourPair> pairs, HoldingNames names) =>
        pairs
            .Select(pair =>
                pair with
                {
                    One = names.ResolveAnySpelling(pair.One),
                    Other = names.ResolveAnySpelling(pair.Other),
                }
            )
            .SelectMany(pair => new[] { pair, pair with { One = pair.Other, Other = pair.One } })
            .ToLookup(pair => pair.One);
}
