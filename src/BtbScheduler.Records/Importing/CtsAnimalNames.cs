using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Monitoring;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Journal;
using BtbScheduler.Records.Storage.Snapshots;
using Dapper;

namespace BtbScheduler.Records.Importing;

/// <summary>
/// Names the animals of raw rows from the Cattle Tracing System (CTS). All the rows with one serial number get one
/// name, so that a mistyped tag splits no history, and other files' tags still find the animal.
/// </summary>
internal static class CtsAnimalNames
{
    /// <summary>
    /// The journal where the rows wait, under their serial numbers and reported tags. No import has this number.
    /// </summary>
    public const long WaitingJournal = 0;

    /// <summary>Moves the waiting rows to an import's journal, each under its animal's name.</summary>
    public static void NameWaitingRows(Snapshot snapshot, long import, ProgressTracker progress)
    {
        using IStatement findName = snapshot.Database.Prepare(Sql.FindCtsAnimal);
        using IStatement addName = snapshot.Database.Prepare(Sql.AddCtsAnimal);
        var waiting = JournalReader.Open(snapshot.Connection, snapshot.Codec, WaitingJournal);
        var named = new JournalWriter(snapshot.Database, import);

        // These describe the animal whose rows are being gathered. The journal gives its tags one after another.
        List<RecordRow> rows = [];
        string serial = "";
        string commonestTag = "";
        int rowsWithCommonestTag = 0;
        while (waiting.Read())
        {
            progress.Step("Naming animals", waiting.ShareRead);
            (string nextSerial, string tag) = CtsLayouts.Split(waiting.Subject);
            if (nextSerial != serial || serial.Length == 0)
            {
                MoveRows(rows, NameOf(serial, commonestTag, findName, addName), named);
                serial = nextSerial;
                commonestTag = "";
                rowsWithCommonestTag = 0;
            }

            if (tag.Length > 0 && waiting.RowCount > rowsWithCommonestTag)
            {
                commonestTag = tag;
                rowsWithCommonestTag = waiting.RowCount;
            }

            waiting.Decode(rows);
        }

        MoveRows(rows, NameOf(serial, commonestTag, findName, addName), named);
        named.Finish();
        snapshot.Connection.Execute(Sql.RemoveJournal, new { journal = WaitingJournal });
    }

    /// <summary>
    /// Finds an animal's name, or stores a new one. It keeps the name that it was first given: the tag most often
    /// reported, or else its serial number.
    /// </summary>
    private static string NameOf(string serial, string commonestTag, IStatement findName, IStatement addName)
    {
        if (serial.Length == 0)
        {
            return commonestTag;
        }

        bool isKnown = findName.Reset().Bind(serial).Step();
        if (isKnown)
        {
            return findName.Text(0)!;
        }

        string name = commonestTag.Length > 0 ? commonestTag : serial;
        addName.Reset().Bind(serial).Bind(name).Step();
        return name;
    }

    private static void MoveRows(List<RecordRow> rows, string name, JournalWriter journal)
    {
        rows.Sort(static (a, b) => a.Line.CompareTo(b.Line));
        foreach (RecordRow row in rows)
        {
            row[MovementRows.Animal] = name;
            journal.Add(row);
        }

        rows.Clear();
    }
}
