using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Incidents;

/// <summary>One incident, and the herd that had it.</summary>
public sealed record HerdIncident(Herd Herd, Incident Incident);
