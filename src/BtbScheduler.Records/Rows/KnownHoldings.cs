using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Records.Rows;

/// <summary>The holdings of one store, by id and by number.</summary>
internal sealed class KnownHoldings
{
    private readonly List<KnownHolding> byNumber = [];
    private readonly Dictionary<string, KnownHolding> byId = [];

    public IReadOnlyList<KnownHolding> All => byNumber;

    public KnownHolding this[int number] => byNumber[number];

    /// <summary>A new id takes the next number.</summary>
    public KnownHolding Named(string id)
    {
        if (!byId.TryGetValue(id, out KnownHolding? holding))
        {
            byNumber.Add(byId[id] = holding = new KnownHolding(byNumber.Count, new HoldingId(id)));
        }

        return holding;
    }
}
