using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;
using Dapper;
using Microsoft.Data.Sqlite;

namespace BtbScheduler.Records.Storage;

/// <summary>The records that stand today, with all of one subject's in one database row.</summary>
internal sealed class Dossiers(SqliteConnection connection, RowCodec codec) : IDisposable
{
    private readonly ByteWriter bytes = new();
    private readonly Statement find = new(connection, Sql.FindDossier);
    private readonly Statement put = new(connection, Sql.PutDossier);
    private readonly Statement remove = new(connection, Sql.RemoveDossier);

    public bool IsEmpty(Book book) => !connection.ExecuteScalar<bool>(Sql.HasDossiers, new { book });

    /// <summary>Adds a subject's records to a list.</summary>
    public void Find(Book book, string subject, List<Row> records)
    {
        if (find.Again().With((long)book).With(subject).Step())
        {
            codec.Read(book, subject, find.Bytes(0), records);
        }

        find.Again();
    }

    public void Put(Book book, string subject, List<Row> records)
    {
        if (records.Count == 0)
        {
            remove.Again().With((long)book).With(subject).Step();
            return;
        }

        bytes.Clear();
        foreach (Row record in records)
        {
            RowCodec.Write(record, bytes);
        }

        put.Again().With((long)book).With(subject).With(bytes.Written).Step();
    }

    /// <summary>Each subject's records, in order of subject. One list is filled again for each.</summary>
    public IEnumerable<List<Row>> In(Book book)
    {
        using var all = new Statement(connection, Sql.DossiersInBook);
        List<Row> records = [];
        for (all.With((long)book); all.Step(); records.Clear())
        {
            codec.Read(book, all.Text(0)!, all.Bytes(1), records);
            yield return records;
        }
    }

    public IEnumerable<string> SubjectsIn(Book book) => connection.Query<string>(Sql.SubjectsInBook, new { book });

    public void Dispose()
    {
        find.Dispose();
        put.Dispose();
        remove.Dispose();
    }
}
