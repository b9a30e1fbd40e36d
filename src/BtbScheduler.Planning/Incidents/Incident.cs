namespace BtbScheduler.Planning.Incidents;

/// <summary>A TB breakdown in a herd, confirmed or not, as it was known on some day.</summary>
/// <param name="Start">The day of its first positive.</param>
/// <param name="End">The day of its last needed clear test; null while it is open.</param>
/// <param name="IsConfirmed">True unless each of its positives is recorded as unconfirmed.</param>
/// <param name="FoundBy">What gave its first positive.</param>
public sealed record Incident(DateOnly Start, DateOnly? End, bool IsConfirmed, FoundBy FoundBy)
{
    /// <summary>Whether its dates are those of an imported record, so that only a later record ends it.</summary>
    public bool IsRecorded { get; init; }

    /// <summary>The clear herd tests that have counted since its last positive.</summary>
    public int ClearTests { get; init; }

    /// <summary>The day of its last positive, or of its last counted clear test if that is later.</summary>
    public DateOnly CountsFrom { get; init; }

    /// <summary>The first day on which any record shows it. The ids of its tests hold this.</summary>
    internal DateOnly FirstSign { get; init; }

    /// <summary>The days on which it met a short-interval test, whether clear or with more reactors.</summary>
    internal DateOnly[] ShortIntervalTests { get; init; } = [];

    internal HerdStatus Status => IsConfirmed ? HerdStatus.Withdrawn : HerdStatus.Suspended;
}
