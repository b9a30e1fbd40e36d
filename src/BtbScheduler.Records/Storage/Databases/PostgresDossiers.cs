using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>Reads ahead and writes in batches, since a round trip for each of millions of animals would take hours.</summary>
internal sealed class PostgresDossiers(PostgresDatabase database, RowCodec codec) : IDossiers
{
    private const int RowsInBatch = 20_000;

    private readonly IStatement page = database.Prepare(Sql.DossiersFrom);
    private readonly ByteWriter bytes = new();
    private readonly Dictionary<string, byte[]> ahead = [];
    private readonly List<(Book Book, string Subject)> replaced = [];
    private readonly List<object?[]> waiting = [];
    private (Book Book, string First, string? Last)? span;
    private (Book, string)? lastFound;
    private int reach = 1,
        uses;

    public void Find(Book book, string subject, List<Row> records)
    {
        if (
            span is not var (known, first, last)
            || known != book
            || Order(subject, first) < 0
            || (last is not null && Order(subject, last) > 0)
        )
        {
            // A night's few animals lie far apart, and a large file's close together.
            (reach, uses) = (Math.Clamp(uses * 20 >= reach ? reach * 2 : reach / 2, 1, RowsInBatch), 0);
            ahead.Clear();
            string? read = null;
            for (page.Again().With((long)book).With(subject).With(reach); page.Step(); )
            {
                ahead[read = page.Text(0)!] = page.Bytes(1).ToArray();
            }

            span = (book, subject, ahead.Count < reach ? null : read);
        }

        uses++;
        if (ahead.TryGetValue(subject, out byte[]? stored))
        {
            lastFound = (book, subject);
            codec.Read(book, subject, stored, records);
        }
    }

    public void Put(Book book, string subject, List<Row> records)
    {
        if (lastFound == (book, subject))
        {
            replaced.Add((book, subject));
        }

        if (records.Count > 0)
        {
            bytes.Clear();
            records.ForEach(record => RowCodec.Write(record, bytes));
            waiting.Add([(long)book, subject, bytes.Written.ToArray()]);
        }

        if (Math.Max(waiting.Count, replaced.Count) >= RowsInBatch)
        {
            Send();
        }
    }

    public void Flush()
    {
        Send();
        (span, lastFound) = (null, null);
    }

    public IEnumerable<List<Row>> In(Book book)
    {
        using IStatement rows = database.Prepare(Sql.DossiersFrom);
        List<Row> records = [];
        for ((string from, int count) = ("", RowsInBatch); count == RowsInBatch; )
        {
            // Each page begins with the last one's last subject.
            string seen = from;
            for (
                count = 0, rows.Again().With((long)book).With(from).With(RowsInBatch);
                rows.Step();
                count++, records.Clear()
            )
            {
                if ((from = rows.Text(0)!) != seen)
                {
                    codec.Read(book, from, rows.Bytes(1), records);
                    yield return records;
                }
            }
        }
    }

    public void Dispose() => page.Dispose();

    /// <summary>As UTF-8 sorts, which puts surrogate pairs after all other letters.</summary>
    private static int Order(string a, string b) =>
        a.AsSpan().CommonPrefixLength(b) is var same && same < Math.Min(a.Length, b.Length)
            ? (char.IsSurrogate(a[same]), a[same]).CompareTo((char.IsSurrogate(b[same]), b[same]))
            : a.Length - b.Length;

    private void Send()
    {
        foreach (IGrouping<Book, string> book in replaced.GroupBy(each => each.Book, each => each.Subject))
        {
            database.Connection.Execute(Sql.RemoveDossiers, new { book = (long)book.Key, subjects = book.ToArray() });
        }

        database.Insert("dossiers", ["book", "subject", "records"], waiting);
        replaced.Clear();
        waiting.Clear();
    }
}
