using System.Text;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>Packs numbers in as few bytes as they need, seven bits to a byte, and text as UTF-8 after its length.</summary>
internal sealed class ByteWriter
{
    private const int LongestNumber = 10;

    private byte[] bytes = new byte[256];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    /// <param name="number">A negative one takes ten bytes; <see cref="Signed"/> is for those.</param>
    public void Number(long number)
    {
        Span<byte> room = Room(LongestNumber);
        int used = 0;
        ulong left = (ulong)number;
        for (; left >= 0x80; left >>= 7)
        {
            room[used++] = (byte)(left | 0x80);
        }

        room[used] = (byte)left;
        Length += used + 1;
    }

    public void Signed(long number) => Number((number << 1) ^ (number >> 63));

    public void Text(string text)
    {
        Number(Encoding.UTF8.GetByteCount(text));
        Letters(text);
    }

    /// <summary>Text with no length before it.</summary>
    public void Letters(string text) =>
        Length += Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetMaxByteCount(text.Length)));

    public void Bytes(ReadOnlySpan<byte> more)
    {
        more.CopyTo(Room(more.Length));
        Length += more.Length;
    }

    private Span<byte> Room(int needed)
    {
        if (Length + needed > bytes.Length)
        {
            Array.Resize(ref bytes, Math.Max(2 * bytes.Length, Length + needed));
        }

        return bytes.AsSpan(Length);
    }
}
