using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;
using Microsoft.Data.Sqlite;

namespace BtbScheduler.Records.Storage.Databases;

internal sealed class SqliteDossiers(SqliteConnection connection, RowCodec codec) : IDossiers
{
    /// <summary>SQLite keeps its place in the table within a statement, so rows in order go in faster together.</summary>
    private const int RowsInPut = 64;

    private readonly ByteWriter bytes = new();
    private readonly SqliteStatement find = new(connection, Sql.FindDossier);
    private readonly SqliteStatement put = new(connection, Sql.PutDossiers(RowsInPut));
    private readonly SqliteStatement remove = new(connection, Sql.RemoveDossier);
    private (Book Book, string Subject) last;
    private int waiting;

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

        last = (book, subject);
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

    public IEnumerable<List<Row>> In(Book book)
    {
        using var all = new SqliteStatement(connection, Sql.DossiersInBook);
        List<Row> records = [];
        for (all.With((long)book); all.Step(); records.Clear())
        {
            codec.Read(book, all.Text(0)!, all.Bytes(1), records);
            yield return records;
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
        put.With((long)last.Book).With(last.Subject).With(bytes.Written);
        if ((waiting = (waiting + 1) % RowsInPut) == 0)
        {
            put.Step();
            put.Again();
        }
    }
}
