namespace BtbScheduler.Records.Importing;

/// <summary>What a faulty row does to its file.</summary>
public enum Strictness
{
    /// <summary>Impossible records are rejected. Unreadable text refuses the file, since its column may be misread throughout.</summary>
    Normal,

    /// <summary>Any faulty row refuses the file.</summary>
    Strict,

    /// <summary>Unreadable rows are rejected like impossible ones.</summary>
    Lenient,
}

/// <summary>A row that was left out, as it stood in its file.</summary>
public sealed record RejectedRow(long Line, string Reason, string Text);

/// <summary>What became of one file's rows. A row that amends an earlier one counts as added.</summary>
public sealed record ImportResult(string File, RecordKind Kind, int Added, int Duplicates, IReadOnlyList<RejectedRow> Rejected)
{
    public int Rows => Added + Duplicates + Rejected.Count;

    public bool ChangesAnimalHistories =>
        Added > 0 && (Kind == RecordKind.Movements || Kind == RecordKind.Stays || Kind == RecordKind.Slaughter);
}
