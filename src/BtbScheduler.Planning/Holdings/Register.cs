namespace BtbScheduler.Planning.Holdings;

/// <summary>Says what any id in the records is, whether or not a register lists it.</summary>
internal sealed class Register(IEnumerable<Holding> listed, IEnumerable<HoldingId> abattoirs)
{
    private readonly Dictionary<HoldingId, Holding> listed = listed.ToDictionary(holding => holding.Id);
    private readonly HashSet<HoldingId> abattoirs = [.. abattoirs];

    public bool Lists(HoldingId id) => listed.ContainsKey(id);

    public Holding Describe(HoldingId id) => listed.GetValueOrDefault(id) ?? new Holding(id, KindOf(id));

    public HoldingKind KindOf(HoldingId id) =>
        listed.TryGetValue(id, out Holding? holding) ? holding.Kind
        : abattoirs.Contains(id) ? HoldingKind.Abattoir
        : listed.Count > 0 ? HoldingKind.External
        : HoldingKind.Herd;

    public bool IsAbattoir(HoldingId? id) => id is not null && KindOf(id) == HoldingKind.Abattoir;

    public bool CanBeHome(HoldingId? id) => id is not null && KindOf(id) is HoldingKind.Herd or HoldingKind.External;
}
