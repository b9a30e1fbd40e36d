using System.Data.Common;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Journal;

/// <summary>
/// Moves through the entries of one stored run, with one block in memory. <see cref="JournalRun.Sort"/> gives their
/// form.
/// </summary>
internal sealed class JournalCursor(DbConnection connection, long journal, long run, long blockCount)
{
    private byte[] block = [];
    private byte[] key = new byte[32];
    private int keyLength;
    private int rowStart;
    private int rowEnd;

    public long Journal { get; } = journal;

    public long BlocksRead { get; private set; }

    public ReadOnlySpan<byte> Key => key.AsSpan(0, keyLength);

    public ReadOnlySpan<byte> PackedRow => block.AsSpan(rowStart..rowEnd);

    private long Run { get; } = run;

    /// <summary>Orders cursors by key, and then in the order in which their rows were imported.</summary>
    public static int Compare(JournalCursor a, JournalCursor b)
    {
        int byKey = a.Key.SequenceCompareTo(b.Key);
        if (byKey != 0)
        {
            return byKey;
        }

        return a.Journal != b.Journal ? a.Journal.CompareTo(b.Journal) : a.Run.CompareTo(b.Run);
    }

    /// <summary>Moves to the next entry. False at the end of the run.</summary>
    public bool Advance()
    {
        if (rowEnd == block.Length)
        {
            if (BlocksRead == blockCount)
            {
                return false;
            }

            ReadNextBlock();
        }

        var bytes = new ByteReader(block, rowEnd);
        int sharedLength = bytes.ReadInt();
        int restLength = bytes.ReadInt();
        keyLength = sharedLength + restLength;
        if (keyLength > key.Length)
        {
            Array.Resize(ref key, 2 * keyLength);
        }

        bytes.ReadBytes(restLength).CopyTo(key.AsSpan(sharedLength));
        int rowLength = bytes.ReadInt();
        rowStart = bytes.Position;
        rowEnd = rowStart + rowLength;
        return true;
    }

    private void ReadNextBlock()
    {
        block = connection.QuerySingle<byte[]>(
            Sql.JournalBlock,
            new
            {
                journal = Journal,
                run = Run,
                block = BlocksRead,
            }
        );
        rowEnd = 0;
        BlocksRead++;
    }
}
