using System.Data.Common;
using System.Text;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Journal;

/// <summary>
/// Merges journals, and gives each subject in turn with its rows, in the order of their imports and lines.
/// </summary>
internal sealed class JournalReader
{
    private readonly PriorityQueue<JournalCursor, JournalCursor> cursors = new(
        Comparer<JournalCursor>.Create(JournalCursor.Compare)
    );
    private readonly RowCodec codec;

    // These three are of the current subject.
    private readonly ByteWriter key = new();
    private readonly ByteWriter rows = new();
    private readonly List<long> journalsWithRows = [];

    private long blockCount;
    private long blocksRead;

    private JournalReader(RowCodec codec) => this.codec = codec;

    public RecordGroup Group => (RecordGroup)key.Written[0];

    public string Subject { get; private set; } = "";

    /// <summary>How much of the journals has been read, from 0 to 1.</summary>
    public double ShareRead => (double)blocksRead / Math.Max(1, blockCount);

    /// <summary>How many rows the subject has.</summary>
    public int RowCount { get; private set; }

    /// <param name="connection">The store.</param>
    /// <param name="codec">The codec for the store's holdings.</param>
    /// <param name="journal">The journal to read; null for those of every import.</param>
    public static JournalReader Open(DbConnection connection, RowCodec codec, long? journal)
    {
        var reader = new JournalReader(codec);
        var range = new { first = journal ?? 1, last = journal ?? long.MaxValue };
        foreach ((long id, long run, long blocks) in connection.Query<(long, long, long)>(Sql.JournalRuns, range))
        {
            var cursor = new JournalCursor(connection, id, run, blocks);
            cursor.Advance();
            reader.cursors.Enqueue(cursor, cursor);
            reader.blockCount += blocks;
            reader.blocksRead += cursor.BlocksRead;
        }

        return reader;
    }

    /// <summary>Moves to the next subject. False at the end.</summary>
    public bool Read()
    {
        if (cursors.Count == 0)
        {
            return false;
        }

        key.Clear();
        rows.Clear();
        journalsWithRows.Clear();
        key.WriteBytes(cursors.Peek().Key);
        Subject = Encoding.UTF8.GetString(key.Written[1..]);
        RowCount = 0;
        while (cursors.TryPeek(out JournalCursor? cursor, out _) && IsAtSubject(cursor))
        {
            // A cursor is its own priority, so it must be out of the queue while it moves.
            cursors.Dequeue();
            bool hasMore = TakeRowsOfSubject(cursor);
            if (hasMore)
            {
                cursors.Enqueue(cursor, cursor);
            }
        }

        return true;
    }

    /// <summary>Whether any of the subject's rows is from a journal.</summary>
    public bool HasRowsOf(long journal) => journalsWithRows.Contains(journal);

    /// <summary>Adds the subject's rows to a list.</summary>
    public void Decode(List<RecordRow> into) => codec.Read(Group, Subject, rows.Written, into);

    private bool IsAtSubject(JournalCursor cursor) => cursor.Key.SequenceEqual(key.Written);

    /// <returns>Whether the cursor has rows left, of later subjects.</returns>
    private bool TakeRowsOfSubject(JournalCursor cursor)
    {
        long blocksBefore = cursor.BlocksRead;
        bool hasMore;
        do
        {
            rows.WriteBytes(cursor.PackedRow);
            RowCount++;
            hasMore = cursor.Advance();
        } while (hasMore && IsAtSubject(cursor));
        blocksRead += cursor.BlocksRead - blocksBefore;
        journalsWithRows.Add(cursor.Journal);
        return hasMore;
    }
}
