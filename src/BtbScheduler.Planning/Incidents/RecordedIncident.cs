namespace BtbScheduler.Planning.Incidents;

/// <summary>An incident as the authority records it. It stands in place of what the herd's tests would show.</summary>
/// <param name="Start">Its first day.</param>
/// <param name="End">The day on which the herd was declared free; null while it is open.</param>
/// <param name="Confirmed">Null where the record does not say.</param>
public sealed record RecordedIncident(DateOnly Start, DateOnly? End = null, bool? Confirmed = null);
