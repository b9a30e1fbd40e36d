using System.Text;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>Reads what a <see cref="ByteWriter"/> wrote.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes, int position = 0)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Position { get; private set; } = position;

    public readonly bool AtEnd => Position == bytes.Length;

    public long ReadNumber()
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

    public int ReadInt() => (int)ReadNumber();

    public long ReadSigned()
    {
        long zigzag = ReadNumber();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    public string ReadText() => Encoding.UTF8.GetString(ReadBytes(ReadInt()));

    public ReadOnlySpan<byte> ReadBytes(int count)
    {
        ReadOnlySpan<byte> taken = bytes.Slice(Position, count);
        Position += count;
        return taken;
    }
}
