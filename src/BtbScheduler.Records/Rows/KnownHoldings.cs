using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Records.Rows;

/// <summary>The holdings of one store, by id and by number.</summary>
internal sealed class KnownHoldings
{
    private readonly List<KnownHolding> byNumber = [];
    private readonly Dictionary<string, KnownHolding> byId = [];

    public IReadOnlyList<KnownHolding> All => byNumber;

    public KnownHolding this[int number] => byNumber[number];

    /// <summary>Finds the holding with an id. A new id is added under the next number.</summary>
    public KnownHolding GetOrAdd(string id)
    {
        if (!byId.TryGetValue(id, out KnownHolding? holding))
        {
            holding = new KnownHolding(byNumber.Count, new HoldingId(id));
            byId[id] = holding;
            byNumber.Add(holding);
        }

        return holding;
    }
}
