namespace BtbScheduler.Records.Importing;

/// <summary>One record as the store holds it: text, ISO dates, longs and doubles, in the order of its kind's fields.</summary>
internal sealed class Row(RecordKind kind, object?[] values)
{
    public object?[] Values { get; } = values;

    /// <summary>What the record is about, for the kinds that a later file can amend.</summary>
    public string Key => string.Join('\n', Values.Take(kind.KeyLength));

    public object? this[string field]
    {
        get => Values[kind.IndexOf(field)];
        set => Values[kind.IndexOf(field)] = value;
    }

    public bool IsBefore(string field, string other) =>
        this[field] is string first && this[other] is string second && string.CompareOrdinal(first, second) < 0;

    public bool SameAs(Row other) => Values.SequenceEqual(other.Values);
}
