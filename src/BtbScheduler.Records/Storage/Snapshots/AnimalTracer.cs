using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.ContactIndex;

namespace BtbScheduler.Records.Storage.Snapshots;

/// <summary>Follows animals through their stored records, and enters their lives in the herds' ledgers.</summary>
internal sealed class AnimalTracer
{
    /// <summary>The ledgers are passed on and emptied after this many records, which bounds memory.</summary>
    private const int RecordsInLayer = 4_000_000;

    private const int AnimalsInBatch = 2048;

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
        FlushIfFull();
    }

    /// <summary>Enters many animals. Each batch of them is traced on a second thread while the next is read.</summary>
    /// <param name="animals">Each animal's records, in a list that may be used again for the next.</param>
    public void FollowAll(IEnumerable<List<RecordRow>> animals)
    {
        Task tracing = Task.CompletedTask;
        try
        {
            foreach (List<RecordRow>[] batch in animals.Select(animal => animal.ToList()).Chunk(AnimalsInBatch))
            {
                tracing.GetAwaiter().GetResult();

                // Only this thread may use the store.
                FlushIfFull();
                tracing = Task.Run(() => Array.ForEach(batch, animal => Trace(animal, +1)));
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
        if (animal.Count > 0)
        {
            Contacts?.Finder.EnterAnimal(animal[0].Subject, trace.Legs, sign);
        }
    }

    private void FlushIfFull()
    {
        Contacts?.WriteIfFull();
        if (recordsHeld >= RecordsInLayer)
        {
            Flush();
        }
    }
}
