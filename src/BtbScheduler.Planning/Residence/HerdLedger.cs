using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>What the animal records add up to for one herd.</summary>
internal sealed class HerdLedger
{
    private readonly Dictionary<DateOnly, int> sizeChanges = [];
    private readonly SortedDictionary<DateOnly, int> batchChanges = [];
    private readonly Dictionary<int, int> slaughtered = [];
    private readonly Dictionary<(DateOnly Day, HoldingId Sender), int> consignments = [];
    private bool countsItsOwnStock;

    /// <summary>Batches alone show no standing stock, and a size that is too small would exempt the herd.</summary>
    public bool GivesSize
    {
        get
        {
            long balance = 0;
            return countsItsOwnStock && batchChanges.Values.All(change => (balance += change) >= 0);
        }
    }

    public IEnumerable<DateOnly> HighRiskDays => consignments.Keys.Select(consignment => consignment.Day);

    public void ChangeSize(DateOnly day, int by)
    {
        countsItsOwnStock = true;
        Add(sizeChanges, day, by);
    }

    public void ChangeSizeByBatch(Movement move, int by)
    {
        countsItsOwnStock |= move.Type == MoveType.Birth;
        Add(sizeChanges, move.Date, by);
        Add(batchChanges, move.Date, by);
    }

    public void AddSlaughter(DateOnly day, int animals) => Add(slaughtered, day.Year, animals);

    public void AddHighRisk(DateOnly day, HoldingId sender, int animals) => Add(consignments, (day, sender), animals);

    public int SizeAtEndOf(DateOnly day) => sizeChanges.Where(change => change.Key <= day).Sum(change => change.Value);

    public int SlaughteredIn(int year) => slaughtered.GetValueOrDefault(year);

    /// <summary>The number of animals in each high-risk consignment of a year.</summary>
    public int[] ConsignmentsIn(int year) => [.. consignments.Where(entry => entry.Key.Day.Year == year).Select(entry => entry.Value)];

    private static void Add<TKey>(IDictionary<TKey, int> totals, TKey key, int amount) =>
        totals[key] = totals.TryGetValue(key, out int total) ? total + amount : amount;
}
