namespace BtbScheduler.Planning.DueDates;

/// <summary>
/// Another herd whose cattle or incident called for a test. It is for officers, and never goes on a keeper's notice.
/// Stores hold these properties by name.
/// </summary>
/// <param name="HerdId">Null where the records do not say where the cattle came from.</param>
public sealed record TestSource(string? HerdId)
{
    /// <summary>The day on which its incident opened; null where cattle only arrived from it.</summary>
    public DateOnly? IncidentStart { get; init; }

    /// <summary>The risk of its area, where cattle arrived from it and that is sure.</summary>
    public string? Risk { get; init; }

    /// <summary>How far away its incident is, where that is why the test is owed.</summary>
    public double? DistanceKm { get; init; }

    /// <summary>The days on which its cattle arrived, in order; null if the test is not for cattle.</summary>
    public IReadOnlyList<DateOnly>? ArrivedOn { get; init; }

    /// <summary>How many of its cattle arrived.</summary>
    public int? Animals { get; init; }

    /// <summary>
    /// True where the records cannot rule it out: a location is missing, or the cattle came unnamed through a market.
    /// </summary>
    public bool? IsUnsure { get; init; }
}
