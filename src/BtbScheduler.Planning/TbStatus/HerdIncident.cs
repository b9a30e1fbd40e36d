using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;

namespace BtbScheduler.Planning.TbStatus;

/// <summary>One incident, and the herd that had it.</summary>
public sealed record HerdIncident(Herd Herd, Incident Incident);
