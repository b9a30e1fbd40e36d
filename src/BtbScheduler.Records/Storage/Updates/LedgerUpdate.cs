using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Monitoring;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.ContactIndex;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Snapshots;
using Dapper;

namespace BtbScheduler.Records.Storage.Updates;

/// <summary>
/// Brings the stored ledgers and the contact index into line with the records that one transaction changed.
/// </summary>
/// <remarks>
/// Every figure in a ledger is a sum, so it is mostly enough to take out each changed animal's old life and enter its
/// new one.
/// </remarks>
internal sealed class LedgerUpdate
{
    /// <summary>
    /// Beyond this many records of changed animals, it is as quick to trace every animal, and takes less memory.
    /// </summary>
    private const int MostRecordsHeld = 600_000;

    private const string TracingTask = "Tracing animals";

    private readonly Snapshot snapshot;
    private readonly ProgressTracker progress;
    private readonly LedgerTable layers;
    private readonly ContactTable contactTable;

    /// <summary>Each batch that has gone, with a weight of -1, and each that has come, with 1.</summary>
    private readonly List<(RecordRow Batch, int Weight)> changedBatches = [];

    /// <summary>
    /// The records of each changed animal, before and after. Null where every animal is to be traced.
    /// </summary>
    private List<(List<RecordRow> Before, List<RecordRow> After)>? changedAnimals;
    private long recordsHeld;
    private long animalsAdded;

    public LedgerUpdate(Snapshot snapshot, ProgressTracker progress)
    {
        this.snapshot = snapshot;
        this.progress = progress;
        layers = new LedgerTable(snapshot.Connection);
        contactTable = new ContactTable(snapshot.Database);
        changedAnimals = layers.IsEmpty && contactTable.IsEmpty ? null : [];
    }

    /// <summary>How many animals <see cref="Apply"/> traced.</summary>
    public long AnimalsTraced { get; private set; }

    public void NoteChangedAnimal(List<RecordRow> before, List<RecordRow> after)
    {
        if (before.Count == 0)
        {
            animalsAdded++;
        }

        changedAnimals?.Add(([.. before], [.. after]));
        CountRecordsHeld(before.Count + after.Count);
    }

    public void NoteChangedBatches(List<RecordRow> before, List<RecordRow> after)
    {
        if (changedAnimals is not null)
        {
            changedBatches.AddRange(before.Select(batch => (batch, -1)));
            changedBatches.AddRange(after.Select(batch => (batch, +1)));
            CountRecordsHeld(before.Count + after.Count);
        }
    }

    /// <summary>Makes <see cref="Apply"/> trace every animal, and not only those that changed.</summary>
    public void RequireFullTrace() => changedAnimals = null;

    /// <summary>Traces the animals, and stores the result.</summary>
    /// <returns>How the count of each fault in animals' histories has changed.</returns>
    public FaultTally Apply()
    {
        var faults = new FaultTally();
        Ledgers ledgers = snapshot.EmptyLedgers();
        if (UpdateDescriptionsOfPlaces() || changedAnimals is null)
        {
            RequireFullTrace();
            contactTable.Clear();
        }

        using var contacts = new ContactUpdate(contactTable, Path.GetTempPath());
        contacts.UpdateKinds(ledgers.Places);
        var tracer = new AnimalTracer(ledgers, layers.AddLayer, CountFault) { Contacts = contacts };
        if (changedAnimals is null)
        {
            TraceAll(tracer, faults);
        }
        else
        {
            TraceChanged(tracer, changedAnimals);
        }

        tracer.Flush();
        EnterBatches(contacts);
        contacts.Write();
        layers.AddFaults(faults);
        layers.FoldThinLayers();
        return faults;

        void CountFault(HistoryFault fault, RecordRow row, int weight) =>
            faults.Add(fault, weight, weight > 0 ? row.Subject : null);
    }

    private void CountRecordsHeld(int more)
    {
        recordsHeld += more;
        if (recordsHeld > MostRecordsHeld)
        {
            RequireFullTrace();
        }
    }

    private void EnterBatches(ContactUpdate contacts)
    {
        IEnumerable<(RecordRow, int)> batches = changedBatches;
        if (changedAnimals is null)
        {
            batches = snapshot.Dossiers.ReadAll(RecordGroup.Batches).SelectMany(rows => rows, (_, row) => (row, +1));
        }

        foreach ((RecordRow batch, int weight) in batches)
        {
            MovementRows.EnterBatch(batch, contacts.Finder, weight);
        }
    }

    /// <summary>Sets each holding's <see cref="KnownHolding.TracedAs"/> to what the holding is now.</summary>
    /// <returns>
    /// Whether a holding that cattle were traced through has since changed its kind, its name or its risk.
    /// </returns>
    private bool UpdateDescriptionsOfPlaces()
    {
        bool hasAnyChanged = false;
        foreach (KnownHolding holding in snapshot.Holdings.All)
        {
            bool isTraced = (holding.Signs & (HoldingSigns.Traced | HoldingSigns.Counted)) != 0;
            if (!isTraced && holding.TracedAs is null)
            {
                // Describing a place looks up its risk, which nothing here depends on.
                continue;
            }

            string description = holding.Place!.Description;
            if (holding.TracedAs is not null && holding.TracedAs != description)
            {
                hasAnyChanged = true;
            }

            string? tracedAs = isTraced ? description : null;
            if (holding.TracedAs != tracedAs)
            {
                holding.TracedAs = tracedAs;
                holding.IsSaved = false;
            }
        }

        return hasAnyChanged;
    }

    private void TraceChanged(AnimalTracer tracer, List<(List<RecordRow> Before, List<RecordRow> After)> animals)
    {
        foreach ((List<RecordRow> before, List<RecordRow> after) in animals)
        {
            CountAnimal(animals.Count);
            tracer.Follow(before, -1);
            tracer.Follow(after, +1);
        }
    }

    private void TraceAll(AnimalTracer tracer, FaultTally faults)
    {
        // Counting takes a pass of its own, so it is done only where there are older animals and someone is watching.
        long expectedAnimals = animalsAdded;
        if (progress.IsWatched && !layers.IsEmpty)
        {
            expectedAnimals = snapshot.Connection.ExecuteScalar<long>(
                Sql.CountDossiers,
                new { book = RecordGroup.Animals }
            );
        }

        layers.AddFaultsTo(faults, weight: -1);
        layers.Clear();
        tracer.FollowAll(ReadEveryAnimal(expectedAnimals));
    }

    private IEnumerable<List<RecordRow>> ReadEveryAnimal(long expectedAnimals)
    {
        foreach (List<RecordRow> records in snapshot.Dossiers.ReadAll(RecordGroup.Animals))
        {
            CountAnimal(Math.Max(AnimalsTraced + 1, expectedAnimals));
            yield return records;
        }
    }

    private void CountAnimal(long total)
    {
        double shareDone = (double)AnimalsTraced / total;
        AnimalsTraced++;
        progress.Step(TracingTask, shareDone);
    }
}
