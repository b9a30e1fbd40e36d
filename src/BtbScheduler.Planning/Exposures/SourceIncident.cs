using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Exposures;

/// <summary>An incident, as other herds are exposed to it.</summary>
/// <param name="Herd">The herd that had it, which need not be ours to test.</param>
/// <param name="Incident">The incident.</param>
/// <param name="TracedFrom">
/// Cattle that left on this day or later may have been infected. Null if no clear herd test came before the incident.
/// </param>
internal sealed record SourceIncident(Herd Herd, Incident Incident, DateOnly? TracedFrom)
{
    /// <summary>The day on which it opened.</summary>
    public DateOnly Onset => IncidentYears.OnsetOf(Incident);

    /// <summary>A herd's incidents as they were known at the end of a day, in order of date.</summary>
    public static SourceIncident[] AllOf(Herd herd, DateOnly asOf, IncidentRules rules)
    {
        var history = new TbHistory(herd, asOf, rules);
        return [.. history.Incidents.Select(incident => new SourceIncident(herd, incident, FirstDayTraced(incident)))];

        DateOnly? FirstDayTraced(Incident incident) =>
            history.LastClearHerdTest(IncidentYears.OnsetOf(incident).AddDays(-1)) is { } clear
                ? rules.TraceBack.Before(clear)
                : null;
    }

    /// <summary>Whether some cattle that had been in its herd left while they may have been infected.</summary>
    public bool MayHaveInfected(Contact cattle) =>
        cattle.Is(ContactRoles.Keeper)
        && (TracedFrom is null || TracedFrom <= cattle.LeftOn)
        && (Incident.End is null || cattle.LeftOn <= Incident.End);
}
