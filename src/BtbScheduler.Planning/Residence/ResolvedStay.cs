namespace BtbScheduler.Planning.Residence;

/// <summary>A <see cref="Stay"/> at a place that has been looked up. Source is the number of its record.</summary>
internal sealed record ResolvedStay(
    Place Holding,
    DateOnly In,
    DateOnly? Out,
    MoveType Entry,
    MoveType Exit,
    int Source
);
