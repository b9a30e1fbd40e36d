namespace BtbScheduler.Records.Importing;

/// <summary>What a faulty row does to its file.</summary>
public enum Strictness
{
    /// <summary>
    /// A faulty row is rejected, unless it would leave a herd, area or premises out, or half the file is unreadable.
    /// </summary>
    Normal,

    /// <summary>Any faulty row refuses the file.</summary>
    Strict,

    /// <summary>Faulty rows of every kind are rejected, and a bulk file need not add up.</summary>
    Lenient,
}

/// <summary>What a row does to the store, unless its own <c>correction</c> column says otherwise.</summary>
public enum ImportMode
{
    Add,
    Amend,
    Cancel,
}

/// <summary>A row that was left out, as it stood in its file.</summary>
public sealed record RejectedRow(long Line, string Reason, string Text)
{
    /// <summary>The kind of fault, as the quality report names it.</summary>
    public string Fault { get; init; } = Rows.RowFault.Unclassified.Name;
}

/// <summary>What became of one file's rows. A row that amends or cancels an earlier one counts as added.</summary>
public sealed record ImportResult(
    string File,
    RecordKind Kind,
    int Added,
    int Duplicates,
    IReadOnlyList<RejectedRow> Rejected
)
{
    public int Rows => Added + Duplicates + Rejected.Count;

    /// <summary>
    /// Its number among the store's imports: the earlier number for a repeated file, and null for one with no rows.
    /// </summary>
    public long? ImportId { get; init; }

    /// <summary>How many earlier records it changed.</summary>
    public int Amended { get; init; }

    /// <summary>How many of its rows took an earlier record out.</summary>
    public int Cancelled { get; init; }

    public bool ChangesAnimalHistories => (Added > 0 || Cancelled > 0) && Kind.AddToLife is not null;
}
