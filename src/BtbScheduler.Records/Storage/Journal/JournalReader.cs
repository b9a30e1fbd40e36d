using System.Data.Common;
using System.Text;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Journal;

/// <summary>Merges journals, and gives each subject in turn with its rows, in the order of their imports and lines.</summary>
internal sealed class JournalReader
{
    private readonly PriorityQueue<Cursor, Cursor> waiting = new(Comparer<Cursor>.Create(Cursor.Compare));
    private readonly DbConnection connection;
    private readonly RowCodec codec;
    private readonly ByteWriter key = new(),
        rows = new();
    private readonly List<long> journalsHere = [];
    private readonly long blocks;
    private long blocksRead;

    /// <param name="connection">The store.</param>
    /// <param name="codec">For the store's holdings.</param>
    /// <param name="journal">Null for every import's.</param>
    public JournalReader(DbConnection connection, RowCodec codec, long? journal)
    {
        (this.connection, this.codec) = (connection, codec);
        foreach (
            (long id, long run, long count) in connection.Query<(long, long, long)>(
                Sql.JournalRuns,
                new { first = journal ?? 1, last = journal ?? long.MaxValue }
            )
        )
        {
            var cursor = new Cursor(this, id, run, count);
            cursor.Advance();
            waiting.Enqueue(cursor, cursor);
            blocks += count;
        }
    }

    public Book Book => (Book)key.Written[0];

    public string Subject { get; private set; } = "";

    /// <summary>From 0 to 1.</summary>
    public double ShareRead => (double)blocksRead / Math.Max(1, blocks);

    /// <summary>How many rows the subject has.</summary>
    public int Count { get; private set; }

    public bool Read()
    {
        if (waiting.Count == 0)
        {
            return false;
        }

        key.Clear();
        rows.Clear();
        journalsHere.Clear();
        key.Bytes(waiting.Peek().Key);
        (Subject, Count) = (Encoding.UTF8.GetString(key.Written[1..]), 0);
        while (waiting.TryPeek(out Cursor? cursor, out _) && cursor.Key.SequenceEqual(key.Written))
        {
            // A cursor is its own priority, so it must be out of the queue while it moves.
            waiting.Dequeue();
            bool more;
            do
            {
                rows.Bytes(cursor.Row);
                Count++;
            } while ((more = cursor.Advance()) && cursor.Key.SequenceEqual(key.Written));

            journalsHere.Add(cursor.Journal);
            if (more)
            {
                waiting.Enqueue(cursor, cursor);
            }
        }

        return true;
    }

    public bool HasRowsOf(long journal) => journalsHere.Contains(journal);

    /// <summary>Adds the subject's rows to a list.</summary>
    public void Decode(List<Row> into) => codec.Read(Book, Subject, rows.Written, into);

    /// <summary>A place in one run.</summary>
    private sealed class Cursor(JournalReader owner, long journal, long run, long blocks)
    {
        private byte[] entries = [],
            key = new byte[32];
        private int keyLength,
            rowStart,
            rowEnd;
        private long block;

        public long Journal { get; } = journal;

        public ReadOnlySpan<byte> Key => key.AsSpan(0, keyLength);

        public ReadOnlySpan<byte> Row => entries.AsSpan(rowStart..rowEnd);

        private long Run { get; } = run;

        public static int Compare(Cursor a, Cursor b) =>
            a.Key.SequenceCompareTo(b.Key) is var order and not 0 ? order
            : a.Journal != b.Journal ? a.Journal.CompareTo(b.Journal)
            : a.Run.CompareTo(b.Run);

        public bool Advance()
        {
            if (rowEnd == entries.Length)
            {
                if (block == blocks)
                {
                    return false;
                }

                entries = owner.connection.QuerySingle<byte[]>(
                    Sql.JournalBlock,
                    new
                    {
                        journal = Journal,
                        run = Run,
                        block,
                    }
                );
                (rowEnd, block, owner.blocksRead) = (0, block + 1, owner.blocksRead + 1);
            }

            var bytes = new ByteReader(entries, rowEnd);
            int shared = bytes.Int();
            ReadOnlySpan<byte> rest = bytes.Bytes(bytes.Int());
            if ((keyLength = shared + rest.Length) > key.Length)
            {
                Array.Resize(ref key, 2 * keyLength);
            }

            rest.CopyTo(key.AsSpan(shared));
            int length = bytes.Int();
            (rowStart, rowEnd) = (bytes.Position, bytes.Position + length);
            return true;
        }
    }
}
