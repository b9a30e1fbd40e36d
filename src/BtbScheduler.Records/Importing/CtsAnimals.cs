using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Journal;
using Dapper;

namespace BtbScheduler.Records.Importing;

/// <summary>Names the animals of raw CTS rows, so that a mistyped tag splits no history, and other files' tags still find them.</summary>
internal static class CtsAnimals
{
    /// <summary>Where the rows wait, under their serial numbers and reported tags. No import has this number.</summary>
    public const long Journal = 0;

    /// <summary>Moves the waiting rows to an import's journal.</summary>
    public static void Name(Snapshot store, long import, Work work)
    {
        using IStatement find = store.Database.Prepare(Sql.FindCtsAnimal),
            add = store.Database.Prepare(Sql.AddCtsAnimal);
        var waiting = new JournalReader(store.Connection, store.Codec, Journal);
        var named = new JournalWriter(store.Database, import);
        List<Row> rows = [];
        (string serial, string tag, int reports) = ("", "", 0);
        while (waiting.Read())
        {
            work.Step("Naming animals", waiting.ShareRead);
            (string nextSerial, string nextTag) = Cts.Split(waiting.Subject);
            if (nextSerial != serial || serial.Length == 0)
            {
                Pass();
                (serial, tag, reports) = (nextSerial, "", 0);
            }

            (tag, reports) = nextTag.Length > 0 && waiting.Count > reports ? (nextTag, waiting.Count) : (tag, reports);
            waiting.Decode(rows);
        }

        Pass();
        named.Finish();
        store.Connection.Execute(Sql.RemoveJournal, new { journal = Journal });

        // An animal keeps the name that it was first given: the tag most often reported, or else its serial number.
        void Pass()
        {
            string name = tag.Length > 0 ? tag : serial;
            if (serial.Length > 0 && find.Again().With(serial).Step())
            {
                name = find.Text(0)!;
            }
            else if (serial.Length > 0)
            {
                add.Again().With(serial).With(name).Step();
            }

            rows.Sort(static (a, b) => a.Line.CompareTo(b.Line));
            foreach (Row row in rows)
            {
                row[MovementRows.Animal] = name;
                named.Add(row);
            }

            rows.Clear();
        }
    }
}
