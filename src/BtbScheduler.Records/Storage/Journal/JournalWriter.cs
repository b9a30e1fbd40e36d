using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;

namespace BtbScheduler.Records.Storage.Journal;

/// <summary>
/// Keeps the rows of one import, in runs sorted by subject. One run is sorted on a second thread while the next fills.
/// </summary>
/// <remarks>
/// Merging the runs brings each animal's rows together in bounded memory, and replaying them can undo an import.
/// </remarks>
internal sealed class JournalWriter(Database database, long journal)
{
    private JournalRun filling = new();
    private JournalRun spare = new();
    private Task<List<byte[]>>? sorting;
    private int runs;

    public void Add(RecordRow row)
    {
        filling.Add(row);
        if (filling.IsFull)
        {
            SaveSorted();
            sorting = Task.Run(filling.Sort);
            (filling, spare) = (spare, filling);
        }
    }

    public void Finish()
    {
        List<byte[]> last = filling.Sort();
        SaveSorted();
        Save(last);
    }

    private void SaveSorted()
    {
        if (sorting is not null)
        {
            Save(sorting.GetAwaiter().GetResult());
        }
    }

    private void Save(List<byte[]> blocks)
    {
        long run = runs;
        runs++;
        database.Insert(
            "journal",
            ["import_id", "run", "block", "entries"],
            blocks.Select((entries, block) => new object?[] { journal, run, (long)block, entries })
        );
    }
}
