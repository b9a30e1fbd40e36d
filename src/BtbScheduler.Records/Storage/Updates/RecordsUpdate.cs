using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Filing;
using BtbScheduler.Records.Monitoring;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Journal;
using BtbScheduler.Records.Storage.Snapshots;
using Dapper;

namespace BtbScheduler.Records.Storage.Updates;

/// <summary>One change to the records, and the upkeep of all that is derived from them.</summary>
internal sealed class RecordsUpdate(Snapshot snapshot, ProgressTracker progress)
{
    private readonly LedgerUpdate ledgers = new(snapshot, progress);
    private readonly LesionIndex lesions = new(snapshot);

    /// <summary>
    /// The stored records of the subject in hand. This list and the next are used again for each subject.
    /// </summary>
    private readonly List<RecordRow> before = [];

    /// <summary>The journal's rows for the subject in hand.</summary>
    private readonly List<RecordRow> rows = [];

    /// <summary>How many animals <see cref="Commit"/> traced.</summary>
    public long AnimalsTraced => ledgers.AnimalsTraced;

    /// <summary>
    /// Whether any record in the store shows a slaughter; null until <see cref="Commit"/> has been called.
    /// </summary>
    public bool? ShowsSlaughter { get; private set; }

    /// <summary>Enters an import's journal in its subjects' dossiers.</summary>
    /// <param name="import">The latest import.</param>
    /// <param name="dossier">Reports what each row does.</param>
    /// <param name="task">What to call the work when progress is shown.</param>
    /// <param name="check">
    /// Is told each subject and how many records it would have, before they are compared with one another.
    /// </param>
    public void Enter(long import, Dossier dossier, string task, Action<string, int> check)
    {
        var journal = JournalReader.Open(snapshot.Connection, snapshot.Codec, import);
        RecordGroup? group = null;
        bool hasStoredRecords = false;
        while (journal.Read())
        {
            progress.Step(task, journal.ShareRead);
            if (group != journal.Group)
            {
                // In a first import there is nothing to look up, which saves a query for each of millions of animals.
                group = journal.Group;
                hasStoredRecords = !snapshot.IsEmpty(journal.Group);
            }

            BeginSubject(journal, dossier, hasStoredRecords);
            check(journal.Subject, before.Count + journal.RowCount);
            journal.Decode(rows);
            dossier.Records.AddRange(before);
            dossier.Enter(rows);
            SaveSubject(journal, dossier.Records);
        }

        snapshot.Dossiers.Flush();
    }

    /// <summary>Works the subjects of one import out again from all the other imports.</summary>
    public void Withdraw(long import)
    {
        Replay("Undoing the import", subjectsOf: import, without: import, SilentDossier());
        snapshot.Connection.Execute(Sql.RemoveJournal, new { journal = import });
    }

    /// <summary>Enters the new journal of an import that was withdrawn, in its old place among the others.</summary>
    /// <param name="import">The import.</param>
    /// <param name="dossier">Is told what every row of its subjects does, whichever import the row is of.</param>
    public void Reinstate(long import, Dossier dossier) =>
        Replay("Filing the records again", subjectsOf: import, without: null, dossier);

    /// <summary>Throws away all that is derived, and works it out again from the journals.</summary>
    public void Rebuild()
    {
        snapshot.Connection.Execute(Sql.RemoveAllDossiers);
        lesions.Clear();
        foreach (KnownHolding holding in snapshot.Holdings.All)
        {
            holding.Counts.Clear();
            holding.IsSaved = false;
        }

        ledgers.RequireFullTrace();
        Replay("Filing the records", subjectsOf: null, without: null, SilentDossier());
    }

    /// <summary>Brings the ledgers up to date, and commits.</summary>
    /// <returns>How the count of each fault in animals' histories has changed.</returns>
    public FaultTally Commit()
    {
        FaultTally faults = ledgers.Apply();
        ShowsSlaughter =
            new LedgerTable(snapshot.Connection).HasSlaughter()
            || snapshot.Dossiers.ReadAll(RecordGroup.Batches).Any(batches => batches.Exists(MovementRows.IsSlaughter));
        HoldingTable.Save(snapshot.Database, snapshot.Holdings);
        progress.Announce("Saving");
        snapshot.Transaction.Commit();
        return faults;
    }

    private static Dossier SilentDossier() => new(report: (_, _) => { });

    private static void CountSigns(List<RecordRow> records, int first, int weight)
    {
        for (int index = first; index < records.Count; index++)
        {
            records[index].Kind.CountSigns?.Invoke(records[index], weight);
        }
    }

    /// <summary>Works dossiers out afresh from the journals of every import.</summary>
    /// <param name="task">What to call the work when progress is shown.</param>
    /// <param name="subjectsOf">
    /// The import whose subjects are worked out. Null for every subject, once all the dossiers have been removed.
    /// </param>
    /// <param name="without">An import whose rows are left out.</param>
    /// <param name="dossier">Reports what each row does.</param>
    private void Replay(string task, long? subjectsOf, long? without, Dossier dossier)
    {
        var journal = JournalReader.Open(snapshot.Connection, snapshot.Codec, journal: null);
        while (journal.Read())
        {
            progress.Step(task, journal.ShareRead);
            if (subjectsOf is null || journal.HasRowsOf(subjectsOf.Value))
            {
                BeginSubject(journal, dossier, hasStoredRecords: subjectsOf is not null);
                journal.Decode(rows);
                rows.RemoveAll(row => row.Import == without);
                dossier.Enter(rows);
                SaveSubject(journal, dossier.Records);
            }
        }

        snapshot.Dossiers.Flush();
    }

    private void BeginSubject(JournalReader journal, Dossier dossier, bool hasStoredRecords)
    {
        before.Clear();
        rows.Clear();
        dossier.Records.Clear();
        if (hasStoredRecords)
        {
            snapshot.Dossiers.Find(journal.Group, journal.Subject, before);
        }
    }

    /// <summary>
    /// Stores the subject's records if they have changed, and notes the change in all that is derived from them.
    /// </summary>
    private void SaveSubject(JournalReader journal, List<RecordRow> after)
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

        CountSigns(before, kept, weight: -1);
        CountSigns(after, kept, weight: +1);
        snapshot.Dossiers.Put(journal.Group, journal.Subject, after);
        if (journal.Group == RecordGroup.Animals)
        {
            lesions.Update(journal.Subject, before, after);
            ledgers.NoteChangedAnimal(before, after);
        }
        else if (journal.Group == RecordGroup.Batches)
        {
            ledgers.NoteChangedBatches(before, after);
        }
    }
}
