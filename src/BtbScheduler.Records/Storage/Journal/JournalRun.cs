using System.Buffers.Binary;
using System.Runtime.InteropServices;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.Journal;

/// <summary>
/// One part of a journal: as many rows as are sorted in memory at once. A row's key is its group and then its subject.
/// </summary>
internal sealed class JournalRun
{
    private const int MostRows = 1 << 18;
    private const int MostBytes = 64 << 20;

    /// <summary>The size of a block. It is small, since reading holds one block of every run in memory.</summary>
    private const int BlockBytes = 48 << 10;

    /// <summary>
    /// How much of a key an <see cref="Entry"/> holds for quick sorting. It is enough for an ear tag or a CPH.
    /// </summary>
    private const int PrefixBytes = 2 * sizeof(ulong);

    private readonly ByteWriter bytes = new();
    private readonly List<Entry> entries = [];

    public bool IsFull => entries.Count == MostRows || bytes.Length > MostBytes;

    public void Add(RecordRow row)
    {
        int start = bytes.Length;
        bytes.WriteNumber((byte)row.Group);
        bytes.WriteTextWithoutLength(row.Subject);
        int keyEnd = bytes.Length;
        RowCodec.Write(row, bytes);
        Span<byte> prefix = stackalloc byte[PrefixBytes];
        bytes.Written[start..Math.Min(keyEnd, start + prefix.Length)].CopyTo(prefix);
        ulong high = BinaryPrimitives.ReadUInt64BigEndian(prefix);
        ulong low = BinaryPrimitives.ReadUInt64BigEndian(prefix[sizeof(ulong)..]);
        entries.Add(new Entry(high, low, start, keyEnd, bytes.Length));
    }

    /// <summary>Empties the run into blocks, in order of key and then of arrival.</summary>
    /// <remarks>
    /// Each entry is the length of key that it shares with the one before, the rest of its key, and its row.
    /// </remarks>
    public List<byte[]> Sort()
    {
        Span<Entry> sorted = CollectionsMarshal.AsSpan(entries);
        sorted.Sort();
        SortLongKeys(sorted);
        List<byte[]> blocks = [];
        var block = new ByteWriter();
        ReadOnlySpan<byte> previousKey = [];
        for (int index = 0; index < sorted.Length; index++)
        {
            Entry entry = sorted[index];
            ReadOnlySpan<byte> key = KeyOf(entry);
            int shared = key.CommonPrefixLength(previousKey);
            block.WriteNumber(shared);
            block.WriteNumber(key.Length - shared);
            block.WriteBytes(key[shared..]);
            block.WriteNumber(entry.End - entry.KeyEnd);
            block.WriteBytes(bytes.Written[entry.KeyEnd..entry.End]);
            previousKey = key;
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

    /// <summary>
    /// Sorts again, by their whole keys, any entries that share a prefix and have keys longer than it.
    /// </summary>
    private void SortLongKeys(Span<Entry> sorted)
    {
        int start = 0;
        while (start < sorted.Length)
        {
            int end = start;
            bool hasLongKey = false;
            while (end < sorted.Length && sorted[end].SharesPrefixWith(sorted[start]))
            {
                hasLongKey |= sorted[end].KeyLength > PrefixBytes;
                end++;
            }

            if (hasLongKey)
            {
                sorted[start..end].Sort(CompareWholeKeys);
            }

            start = end;
        }
    }

    private int CompareWholeKeys(Entry a, Entry b)
    {
        int byKey = KeyOf(a).SequenceCompareTo(KeyOf(b));
        return byKey != 0 ? byKey : a.Start - b.Start;
    }

    /// <summary>
    /// The prefix of a row's key as two numbers, and where the key and the row lie among the run's bytes.
    /// </summary>
    private readonly record struct Entry(ulong High, ulong Low, int Start, int KeyEnd, int End) : IComparable<Entry>
    {
        public int KeyLength => KeyEnd - Start;

        public bool SharesPrefixWith(Entry other) => High == other.High && Low == other.Low;

        public int CompareTo(Entry other)
        {
            if (High != other.High)
            {
                return High < other.High ? -1 : 1;
            }

            if (Low != other.Low)
            {
                return Low < other.Low ? -1 : 1;
            }

            return Start - other.Start;
        }
    }
}
