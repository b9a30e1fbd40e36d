using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;
using Microsoft.Data.Sqlite;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>Finds dossiers one at a time, and writes several with each statement.</summary>
internal sealed class SqliteDossierTable(SqliteConnection connection, RowCodec codec) : IDossierTable
{
    /// <summary>
    /// SQLite keeps its place in the table within a statement, so rows in order go in faster together.
    /// </summary>
    private const int RowsInPut = 64;

    private readonly ByteWriter bytes = new();
    private readonly SqliteStatement find = new(connection, Sql.FindDossier);
    private readonly SqliteStatement put = new(connection, Sql.PutDossiers(RowsInPut));
    private readonly SqliteStatement remove = new(connection, Sql.RemoveDossier);
    private (RecordGroup Group, string Subject) last;

    /// <summary>How many rows are bound to <see cref="put"/>, which runs once it is full.</summary>
    private int waiting;

    public void Find(RecordGroup group, string subject, List<RecordRow> records)
    {
        bool isFound = find.Reset().Bind((long)group).Bind(subject).Step();
        if (isFound)
        {
            codec.Read(group, subject, find.Bytes(0), records);
        }

        find.Reset();
    }

    public void Put(RecordGroup group, string subject, List<RecordRow> records)
    {
        if (records.Count == 0)
        {
            remove.Reset().Bind((long)group).Bind(subject).Step();
            return;
        }

        bytes.Clear();
        foreach (RecordRow record in records)
        {
            RowCodec.Write(record, bytes);
        }

        last = (group, subject);
        BindLast();
    }

    public void Flush()
    {
        // Putting a row twice does no harm, so the last one fills the statement.
        while (waiting > 0)
        {
            BindLast();
        }
    }

    public IEnumerable<List<RecordRow>> ReadAll(RecordGroup group)
    {
        using var all = new SqliteStatement(connection, Sql.DossiersInGroup);
        List<RecordRow> records = [];
        all.Bind((long)group);
        while (all.Step())
        {
            codec.Read(group, all.Text(0)!, all.Bytes(1), records);
            yield return records;
            records.Clear();
        }
    }

    public void Dispose()
    {
        find.Dispose();
        put.Dispose();
        remove.Dispose();
    }

    private void BindLast()
    {
        put.Bind((long)last.Group).Bind(last.Subject).Bind(bytes.Written);
        waiting++;
        if (waiting == RowsInPut)
        {
            waiting = 0;
            put.Step();
            put.Reset();
        }
    }
}
