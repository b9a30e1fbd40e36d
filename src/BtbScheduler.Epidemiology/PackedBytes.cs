using System.IO.Compression;
using System.Runtime.InteropServices;

namespace BtbScheduler.Epidemiology;

/// <summary>Writes and reads the compressed bytes in which work is passed between processes of one version.</summary>
internal static class PackedBytes
{
    private const int BufferBytes = 1 << 20;

    public static byte[] Pack(Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        var compressor = new BrotliStream(bytes, CompressionLevel.Fastest);
        using (var writer = new BinaryWriter(new BufferedStream(compressor, BufferBytes)))
        {
            write(writer);
        }

        return bytes.ToArray();
    }

    public static BinaryReader Unpack(byte[] bytes)
    {
        var decompressor = new BrotliStream(new MemoryStream(bytes), CompressionMode.Decompress);
        return new BinaryReader(new BufferedStream(decompressor));
    }

    /// <summary>Writes the number of values, and then the values as they lie in memory.</summary>
    public static void WriteAll<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    /// <summary>Reads what <see cref="WriteAll"/> wrote.</summary>
    public static T[] ReadAll<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
