namespace BtbScheduler.Planning.History;

/// <summary>An incident as the authority records it. It stands in place of what the herd's tests would show.</summary>
/// <param name="Start">Its first day.</param>
/// <param name="End">The day on which the herd was declared free; null while it is open.</param>
/// <param name="Confirmed">Null where the record does not say.</param>
public sealed record RecordedIncident(DateOnly Start, DateOnly? End = null, bool? Confirmed = null);

/// <summary>A lesion that was found at slaughter, and is not recorded as unconfirmed.</summary>
/// <param name="Date">The day of the slaughter.</param>
/// <param name="AnimalId">The animal that had it.</param>
public sealed record Lesion(DateOnly Date, string AnimalId);

/// <summary>All that the records say of TB in one herd.</summary>
internal sealed record TbRecords(HerdTest[] Tests, Lesion[] Lesions, RecordedIncident[] Incidents);
