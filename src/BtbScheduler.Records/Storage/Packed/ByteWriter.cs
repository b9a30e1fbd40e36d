using System.Text;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>
/// Packs numbers in as few bytes as they need, seven bits to a byte, and text as UTF-8 after its length.
/// </summary>
internal sealed class ByteWriter
{
    private const int LongestNumber = 10;

    private byte[] bytes = new byte[256];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    /// <summary>
    /// Writes a number, lowest bits first. The top bit of each byte says whether another byte follows.
    /// </summary>
    /// <param name="number">A negative one takes ten bytes; <see cref="WriteSigned"/> is for those.</param>
    public void WriteNumber(long number)
    {
        if (number is >= 0 and < 0x80 && Length < bytes.Length)
        {
            // Most numbers take one byte, and this is run for every one of them.
            bytes[Length++] = (byte)number;
            return;
        }

        Span<byte> room = MakeRoom(LongestNumber);
        int used = 0;
        ulong remaining = (ulong)number;
        while (remaining >= 0x80)
        {
            room[used++] = (byte)(remaining | 0x80);
            remaining >>= 7;
        }

        room[used] = (byte)remaining;
        Length += used + 1;
    }

    /// <summary>Writes 0, -1, 1, -2 and so on as 0, 1, 2, 3, so that a small negative number is short too.</summary>
    public void WriteSigned(long number) => WriteNumber((number << 1) ^ (number >> 63));

    public void WriteText(ReadOnlySpan<char> text)
    {
        WriteNumber(Encoding.UTF8.GetByteCount(text));
        WriteTextWithoutLength(text);
    }

    /// <summary>Writes text with no length before it.</summary>
    public void WriteTextWithoutLength(ReadOnlySpan<char> text)
    {
        Span<byte> room = MakeRoom(Encoding.UTF8.GetMaxByteCount(text.Length));
        Length += Encoding.UTF8.GetBytes(text, room);
    }

    public void WriteBytes(ReadOnlySpan<byte> more)
    {
        more.CopyTo(MakeRoom(more.Length));
        Length += more.Length;
    }

    private Span<byte> MakeRoom(int needed)
    {
        if (Length + needed > bytes.Length)
        {
            Array.Resize(ref bytes, Math.Max(2 * bytes.Length, Length + needed));
        }

        return bytes.AsSpan(Length);
    }
}
