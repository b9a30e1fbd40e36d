using System.Text;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>Reads what a <see cref="ByteWriter"/> wrote.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes, int position = 0)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Position { get; private set; } = position;

    public readonly bool AtEnd => Position == bytes.Length;

    public long Number()
    {
        long number = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = bytes[Position++];
            number |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return number;
            }
        }
    }

    public int Int() => (int)Number();

    public long Signed()
    {
        long folded = Number();
        return (folded >>> 1) ^ -(folded & 1);
    }

    public string Text() => Encoding.UTF8.GetString(Bytes(Int()));

    public ReadOnlySpan<byte> Bytes(int count) => bytes.Slice((Position += count) - count, count);
}
