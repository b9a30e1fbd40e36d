using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Journal;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>One change to the records, and the upkeep of all that is derived from them.</summary>
internal sealed class Revision(Snapshot store, Work work)
{
    /// <summary>Beyond this many records of touched animals, it is as quick to trace them all, and takes less memory.</summary>
    private const int MostRecordsHeld = 600_000;

    private readonly LedgerTable layers = new(store.Connection);
    private readonly LesionIndex lesions = new(store);
    private readonly List<Row> before = [],
        rows = [];

    /// <summary>The records of each touched animal, before and after. Null where every animal is to be traced.</summary>
    private List<(List<Row> Before, List<Row> After)>? touched = new LedgerTable(store.Connection).IsEmpty ? null : [];
    private long recordsHeld,
        animalsAdded;

    /// <summary>How many animals <see cref="Commit"/> traced.</summary>
    public long AnimalsTraced { get; private set; }

    /// <summary>Whether any record in the store shows a slaughter; null until <see cref="Commit"/> has been called.</summary>
    public bool? ShowsSlaughter { get; private set; }

    /// <summary>Enters an import's journal in its subjects' dossiers.</summary>
    /// <param name="import">The latest import.</param>
    /// <param name="dossier">Reports what each row does.</param>
    /// <param name="task">For showing progress.</param>
    /// <param name="check">Told each subject and how many records it would have, before they are compared with one another.</param>
    public void Enter(long import, Dossier dossier, string task, Action<string, int> check)
    {
        var journal = new JournalReader(store.Connection, store.Codec, import);
        (Book? book, bool empty) = (null, false);
        while (journal.Read())
        {
            work.Step(task, journal.ShareRead);
            (book, empty) = (journal.Book, book == journal.Book ? empty : store.IsEmpty(journal.Book));
            Begin(journal, dossier, look: !empty);
            check(journal.Subject, before.Count + journal.Count);
            journal.Decode(rows);
            dossier.Records.AddRange(before);
            dossier.Enter(rows);
            Replace(journal, dossier.Records);
        }

        store.Dossiers.Flush();
    }

    /// <summary>Works the subjects of one import out again from all the other imports.</summary>
    public void Withdraw(long import)
    {
        Replay("Undoing the import", journal => journal.HasRowsOf(import), without: import, look: true);
        store.Connection.Execute(Sql.RemoveJournal, new { journal = import });
    }

    /// <summary>Enters the new journal of an import that was withdrawn, in its old place among the others.</summary>
    /// <param name="import">The import.</param>
    /// <param name="dossier">Is told what every row of its subjects does, whichever import the row is of.</param>
    public void Reinstate(long import, Dossier dossier) =>
        Replay("Filing the records again", journal => journal.HasRowsOf(import), without: null, look: true, dossier);

    /// <summary>Throws away all that is derived, and works it out again from the journals.</summary>
    public void Rebuild()
    {
        store.Connection.Execute(Sql.RemoveAllDossiers);
        lesions.Clear();
        foreach (KnownHolding holding in store.Holdings.All)
        {
            holding.Counts.Clear();
            holding.IsSaved = false;
        }

        touched = null;
        Replay("Filing the records", _ => true, without: null, look: false);
    }

    /// <summary>Brings the ledgers up to date, and commits.</summary>
    /// <returns>How the count of each fault in animals' histories has changed.</returns>
    public FaultTally Commit()
    {
        var faults = new FaultTally();
        var tracer = new Tracer(store.EmptyLedgers(), layers.Add, (fault, row, weight) =>
            faults.Add(fault, weight, weight > 0 ? row.Subject : null)
        );
        if (NotePlaces() || touched is null)
        {
            TraceAll(tracer, faults);
        }
        else
        {
            foreach ((List<Row> old, List<Row> now) in touched)
            {
                work.Step("Tracing animals", (double)AnimalsTraced++ / touched.Count);
                tracer.Follow(old, -1);
                tracer.Follow(now, +1);
            }
        }

        tracer.Flush();
        layers.Add(faults);
        layers.FoldThinLayers();
        ShowsSlaughter =
            layers.ShowSlaughter()
            || store.Dossiers.In(Book.Batches).Any(batches => batches.Exists(MovementRows.IsSlaughter));
        HoldingTable.Save(store.Database, store.Holdings);
        work.Announce("Saving");
        store.Transaction.Commit();
        return faults;
    }

    private void Replay(
        string task,
        Func<JournalReader, bool> wanted,
        long? without,
        bool look,
        Dossier? dossier = null
    )
    {
        var journal = new JournalReader(store.Connection, store.Codec, journal: null);
        dossier ??= new Dossier((_, _) => { });
        while (journal.Read())
        {
            work.Step(task, journal.ShareRead);
            if (wanted(journal))
            {
                Begin(journal, dossier, look);
                journal.Decode(rows);
                rows.RemoveAll(row => row.Import == without);
                dossier.Enter(rows);
                Replace(journal, dossier.Records);
            }
        }

        store.Dossiers.Flush();
    }

    private void Begin(JournalReader journal, Dossier dossier, bool look)
    {
        before.Clear();
        rows.Clear();
        dossier.Records.Clear();
        if (look)
        {
            store.Dossiers.Find(journal.Book, journal.Subject, before);
        }
    }

    private void Replace(JournalReader journal, List<Row> after)
    {
        // Rows are added at the end, so in most cases the whole of the old list is kept.
        int kept = 0;
        while (kept < before.Count && kept < after.Count && before[kept] == after[kept])
        {
            kept++;
        }

        if (kept == before.Count && kept == after.Count)
        {
            return;
        }

        CountSigns(before, kept, -1);
        CountSigns(after, kept, +1);
        store.Dossiers.Put(journal.Book, journal.Subject, after);
        if (journal.Book == Book.Animals)
        {
            lesions.Update(journal.Subject, before, after);
            animalsAdded += before.Count == 0 ? 1 : 0;
            touched?.Add(([.. before], [.. after]));
            touched = (recordsHeld += before.Count + after.Count) > MostRecordsHeld ? null : touched;
        }

        static void CountSigns(List<Row> records, int first, int weight)
        {
            for (int index = first; index < records.Count; index++)
            {
                records[index].Kind.CountSigns?.Invoke(records[index], weight);
            }
        }
    }

    /// <summary>Returns whether a holding that animals were traced through has since changed its kind, its name or its risk.</summary>
    private bool NotePlaces()
    {
        bool changed = false;
        foreach (KnownHolding holding in store.Holdings.All)
        {
            bool isTraced = holding.Signs.HasFlag(Signs.Traced);
            if (!isTraced && holding.TracedAs is null)
            {
                // Describing a place looks up its risk, which nothing here depends on.
                continue;
            }

            string description = holding.Place!.Description;
            changed |= holding.TracedAs is not null && holding.TracedAs != description;
            string? now = isTraced ? description : null;
            (holding.TracedAs, holding.IsSaved) = (now, holding.IsSaved && holding.TracedAs == now);
        }

        return changed;
    }

    private void TraceAll(Tracer tracer, FaultTally faults)
    {
        // Counting takes a pass of its own, so it is done only where there are older animals and someone is watching.
        long animals =
            work.IsWatched && !layers.IsEmpty
                ? store.Connection.ExecuteScalar<long>(Sql.CountDossiers, new { book = Book.Animals })
                : animalsAdded;
        layers.AddFaultsTo(faults, weight: -1);
        layers.Clear();
        tracer.FollowAll(
            store
                .Dossiers.In(Book.Animals)
                .Select(records =>
                {
                    work.Step("Tracing animals", (double)AnimalsTraced++ / Math.Max(AnimalsTraced, animals));
                    return records;
                })
        );
    }
}
