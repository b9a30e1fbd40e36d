using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace BtbScheduler.Records.Storage.Packed;

/// <summary>
/// A register entry's few columns, in a third of the room of a dictionary. Entries can share their names.
/// </summary>
internal sealed class StoredCells(string[] names, string?[] texts) : IReadOnlyDictionary<string, string?>
{
    public int Count => names.Length;

    public IEnumerable<string> Keys => names;

    public IEnumerable<string?> Values => texts;

    public string? this[string key] => TryGetValue(key, out string? text) ? text : throw new KeyNotFoundException(key);

    public bool ContainsKey(string key) => Array.IndexOf(names, key) >= 0;

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string? value)
    {
        int index = Array.IndexOf(names, key);
        value = index < 0 ? null : texts[index];
        return index >= 0;
    }

    public IEnumerator<KeyValuePair<string, string?>> GetEnumerator() =>
        names.Zip(texts, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
