using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>
/// The stored form of editions and of the worker's results. It is JSON, so that a list can be read in years to come
/// with or without this program.
/// </summary>
internal static class JsonCodec
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;

    /// <summary>Writes items as gzipped JSON.</summary>
    public static byte[] Pack<T>(T[] items)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            JsonSerializer.Serialize(gzip, items, Options);
        }

        return bytes.ToArray();
    }

    public static T[] Unpack<T>(byte[] bytes)
    {
        using var gzip = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T[]>(gzip, Options)!;
    }
}
