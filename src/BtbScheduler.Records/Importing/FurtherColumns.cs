using System.Text.Json;

namespace BtbScheduler.Records.Importing;

/// <summary>A register's own columns, kept as one JSON object with sorted keys, so that equal rows have equal text.</summary>
internal static class FurtherColumns
{
    public static Dictionary<string, string?> Read(object? json) => JsonSerializer.Deserialize<Dictionary<string, string?>>((string)json!)!;

    public static string Write(IEnumerable<KeyValuePair<string, string?>> columns) =>
        JsonSerializer.Serialize(new SortedDictionary<string, string?>(columns.ToDictionary(), StringComparer.Ordinal));

    public static string Merge(object? old, object? added) => Write(Read(added).UnionBy(Read(old), column => column.Key));
}
