using System.Buffers.Binary;
using System.Runtime.InteropServices;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.Journal;

/// <summary>As many rows as are sorted in memory at once. A row's key is its book and then its subject.</summary>
internal sealed class JournalRun
{
    private const int MostRows = 1 << 18,
        MostBytes = 64 << 20;

    /// <summary>Reading holds one block of every run in memory.</summary>
    private const int BlockBytes = 48 << 10;

    private readonly ByteWriter bytes = new();
    private readonly List<Entry> entries = [];

    public bool IsFull => entries.Count == MostRows || bytes.Length > MostBytes;

    public void Add(Row row)
    {
        int start = bytes.Length;
        bytes.Number((byte)row.Book);
        bytes.Letters(row.Subject);
        int keyEnd = bytes.Length;
        RowCodec.Write(row, bytes);
        Span<byte> prefix = stackalloc byte[16];
        bytes.Written[start..Math.Min(keyEnd, start + prefix.Length)].CopyTo(prefix);
        entries.Add(
            new Entry(
                BinaryPrimitives.ReadUInt64BigEndian(prefix),
                BinaryPrimitives.ReadUInt64BigEndian(prefix[8..]),
                start,
                keyEnd,
                bytes.Length
            )
        );
    }

    /// <summary>Empties the run into blocks, in order of key and then of arrival.</summary>
    /// <remarks>Each entry is the length of key that it shares with the one before, the rest of its key, and its row.</remarks>
    public List<byte[]> Sort()
    {
        Span<Entry> sorted = CollectionsMarshal.AsSpan(entries);
        sorted.Sort();
        SortLongKeys(sorted);
        List<byte[]> blocks = [];
        var block = new ByteWriter();
        ReadOnlySpan<byte> last = [];
        for (int index = 0; index < sorted.Length; index++)
        {
            Entry entry = sorted[index];
            ReadOnlySpan<byte> key = KeyOf(entry);
            int shared = key.CommonPrefixLength(last);
            block.Number(shared);
            block.Number(key.Length - shared);
            block.Bytes(key[shared..]);
            block.Number(entry.End - entry.KeyEnd);
            block.Bytes(bytes.Written[entry.KeyEnd..entry.End]);
            last = key;
            if (block.Length >= BlockBytes || index == sorted.Length - 1)
            {
                blocks.Add(block.Written.ToArray());
                block.Clear();
            }
        }

        entries.Clear();
        bytes.Clear();
        return blocks;
    }

    private ReadOnlySpan<byte> KeyOf(Entry entry) => bytes.Written[entry.Start..entry.KeyEnd];

    // Sixteen bytes settle an ear tag or a CPH. Longer keys that share them are sorted again, in full.
    private void SortLongKeys(Span<Entry> sorted)
    {
        for (int start = 0, end; start < sorted.Length; start = end)
        {
            bool tooLong = false;
            for (
                end = start;
                end < sorted.Length && (sorted[end].High, sorted[end].Low) == (sorted[start].High, sorted[start].Low);
                end++
            )
            {
                tooLong |= sorted[end].KeyEnd - sorted[end].Start > 16;
            }

            if (tooLong)
            {
                sorted[start..end]
                    .Sort(
                        (a, b) =>
                            KeyOf(a).SequenceCompareTo(KeyOf(b)) is var order and not 0 ? order : a.Start - b.Start
                    );
            }
        }
    }

    private readonly record struct Entry(ulong High, ulong Low, int Start, int KeyEnd, int End) : IComparable<Entry>
    {
        public int CompareTo(Entry other) =>
            High != other.High ? (High < other.High ? -1 : 1)
            : Low != other.Low ? (Low < other.Low ? -1 : 1)
            : Start - other.Start;
    }
}
