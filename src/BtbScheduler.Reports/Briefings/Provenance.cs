namespace BtbScheduler.Reports.Briefings;

/// <summary>The imports of one kind of record that still stand.</summary>
public sealed record DataSource(
    string Kind,
    IReadOnlyList<string> Files,
    long Added,
    long Rejected,
    string LastImported
);

/// <summary>When a briefing was made, from what, and with what warnings.</summary>
public sealed record Provenance(DateOnly Day, IReadOnlyList<DataSource> Sources, IReadOnlyList<string> Warnings);
