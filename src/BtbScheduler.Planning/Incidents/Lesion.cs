namespace BtbScheduler.Planning.Incidents;

/// <summary>A lesion that was found at slaughter, and is not recorded as unconfirmed.</summary>
/// <param name="Date">The day of the slaughter.</param>
/// <param name="AnimalId">The animal that had it.</param>
public sealed record Lesion(DateOnly Date, string AnimalId);
