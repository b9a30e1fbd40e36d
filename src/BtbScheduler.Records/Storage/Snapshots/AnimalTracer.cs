using System.Runtime.InteropServices;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.ContactIndex;

namespace BtbScheduler.Records.Storage.Snapshots;

/// <summary>Follows animals through their stored records, and enters their lives in the herds' ledgers.</summary>
internal sealed class AnimalTracer
{
    /// <summary>The ledgers are passed on and emptied after this many records, which bounds memory.</summary>
    private const int RecordsInLayer = 4_000_000;

    /// <summary>A larger batch's moves would go on the large object heap, and bring on full collections.</summary>
    private const int AnimalsInBatch = 256;

    private readonly Ledgers ledgers;
    private readonly Action<Ledgers> flush;
    private readonly AnimalTrace trace;
    private readonly Life life = new();
    private List<RecordRow> currentAnimal = [];
    private int currentSign;
    private int recordsHeld;

    /// <param name="ledgers">The ledgers to fill, from <see cref="Snapshot.EmptyLedgers"/>.</param>
    /// <param name="flush">Takes what the ledgers hold, and empties them.</param>
    /// <param name="report">Is told of each fault, the record that shows it, and the weight.</param>
    public AnimalTracer(Ledgers ledgers, Action<Ledgers> flush, Action<HistoryFault, RecordRow, int> report)
    {
        this.ledgers = ledgers;
        this.flush = flush;
        trace = new AnimalTrace(ledgers, (fault, source) => report(fault, currentAnimal[source], currentSign));
    }

    /// <summary>The last home of the animal that was followed last.</summary>
    public Place? Home => trace.Home;

    /// <summary>The step that counted as that animal's slaughter; null if it was not slaughtered.</summary>
    public Step? Slaughter => trace.Slaughter;

    /// <summary>That animal's moves, in order. The list is filled again for the next.</summary>
    public List<Leg> Legs => trace.Legs;

    /// <summary>Where the animals' contacts go; null if they are not wanted.</summary>
    public ContactUpdate? Contacts { get; init; }

    /// <param name="animal">All of one animal's records.</param>
    /// <param name="sign">1 to enter the animal, and -1 to take it out.</param>
    public void Follow(List<RecordRow> animal, int sign)
    {
        Trace(animal, sign);
        if (animal.Count > 0)
        {
            Contacts?.Finder.EnterAnimal(animal[0].Subject, CollectionsMarshal.AsSpan(trace.Legs), sign);
        }

        FlushIfFull();
    }

    /// <summary>
    /// Enters many animals. While one batch of them is traced on a second thread, this thread enters the contacts of
    /// the batch before and reads the next.
    /// </summary>
    /// <param name="animals">Each animal's records, in a list that may be used again for the next.</param>
    public void FollowAll(IEnumerable<List<RecordRow>> animals)
    {
        Task<TracedBatch> tracing = Task.FromResult(new TracedBatch([], []));
        try
        {
            foreach (
                List<RecordRow>[] batch in animals.Select(animal => animal.ToList()).Chunk(AnimalsInBatch).Append([])
            )
            {
                TracedBatch traced = tracing.GetAwaiter().GetResult();

                // Only this thread may use the store.
                FlushIfFull();
                tracing = Task.Run(() => TraceBatch(batch));
                EnterContacts(traced);
            }
        }
        finally
        {
            tracing.GetAwaiter().GetResult();
        }
    }

    public void Flush()
    {
        if (recordsHeld > 0)
        {
            flush(ledgers);
            recordsHeld = 0;
        }
    }

    private void Trace(List<RecordRow> animal, int sign)
    {
        currentAnimal = animal;
        currentSign = sign;
        life.Clear();
        for (int index = 0; index < animal.Count; index++)
        {
            animal[index].Kind.AddToLife!(life, animal[index], index);
        }

        trace.Follow(life, sign);
        recordsHeld += animal.Count;
    }

    private TracedBatch TraceBatch(List<RecordRow>[] batch)
    {
        var traced = new TracedBatch(new(batch.Length), new(batch.Sum(animal => animal.Count)));
        foreach (List<RecordRow> animal in batch)
        {
            Trace(animal, +1);
            traced.Animals.Add((animal[0].Subject, trace.Legs.Count));
            traced.Legs.AddRange(trace.Legs);
        }

        return traced;
    }

    private void EnterContacts(TracedBatch traced)
    {
        ReadOnlySpan<Leg> remaining = CollectionsMarshal.AsSpan(traced.Legs);
        foreach ((string animalId, int legs) in traced.Animals)
        {
            Contacts?.Finder.EnterAnimal(animalId, remaining[..legs], weight: 1);
            remaining = remaining[legs..];
        }
    }

    private void FlushIfFull()
    {
        Contacts?.SetAsideIfFull();
        if (recordsHeld >= RecordsInLayer)
        {
            Flush();
        }
    }

    /// <summary>Some animals, each with its number of moves, and all those moves in the same order.</summary>
    private sealed record TracedBatch(List<(string Id, int Legs)> Animals, List<Leg> Legs);
}
