using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>The ledger of every herd that the animal records name, and what those records cover.</summary>
internal sealed class Ledgers(Register register)
{
    private readonly Dictionary<HoldingId, HerdLedger> ledgers = [];

    public IReadOnlyDictionary<HoldingId, HerdLedger> ByHerd => ledgers;

    public HashSet<int> YearsWithRecords { get; } = [];

    public DateOnly LastDay { get; private set; }

    /// <summary>False while only slaughters and deaths are on record: they say nothing of the cattle that live on.</summary>
    public bool FollowLivingCattle { get; private set; }

    public FaultTally Faults { get; } = new();

    public static Ledgers Trace(
        IEnumerable<AnimalRecords> animals, IReadOnlyList<Batch> batches, Register register, RiskMap risks, CancellationToken cancellation)
    {
        var ledgers = new Ledgers(register);
        foreach (AnimalRecords animal in animals)
        {
            cancellation.ThrowIfCancellationRequested();
            new AnimalTrace(register, risks, ledgers, fault => ledgers.Faults.Add(fault, animal.AnimalId)).Follow(animal);
        }

        BatchTrace.Follow(batches, register, risks, ledgers);
        return ledgers;
    }

    /// <summary>Null for anything but a herd.</summary>
    public HerdLedger? For(HoldingId? id)
    {
        if (id is null || register.KindOf(id) != HoldingKind.Herd)
        {
            return null;
        }

        return ledgers.TryGetValue(id, out HerdLedger? ledger) ? ledger : ledgers[id] = new HerdLedger();
    }

    /// <summary>Takes note of a record's year and herds, even if the record is then left out.</summary>
    public void Note(Movement move)
    {
        YearsWithRecords.Add(move.Date.Year);
        LastDay = move.Date > LastDay ? move.Date : LastDay;
        FollowLivingCattle |= !move.EndsLife && !move.IsSlaughter(register);
        For(move.From);
        For(move.EndsLife ? null : move.To);
    }
}
