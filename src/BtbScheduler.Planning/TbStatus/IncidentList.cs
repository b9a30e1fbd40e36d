using BtbScheduler.Planning.History;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.TbStatus;

/// <summary>Lists the incidents of every herd, open or closed.</summary>
public static class IncidentList
{
    /// <returns>In order of herd, and then of date.</returns>
    public static IReadOnlyList<HerdIncident> Of(
        Population population,
        DateOnly asOf,
        IncidentRules rules,
        Action<string> warn
    )
    {
        HerdIncident[] all =
        [
            .. from herd in population.Herds
            where herd.HasSignOfTb
            from incident in new TbHistory(herd, asOf, rules).Incidents
            select new HerdIncident(herd, incident),
        ];
        if (population.IncidentsKnownFrom is null && all.Length == 0)
        {
            warn("no tests or incidents are loaded, so incidents are unknown. Import them.");
        }

        RecordWarnings.OfUnregistered(population, warn);
        IEnumerable<HerdIncident> open = all.Where(each => each.Incident.End is null);
        IncidentWarnings.Give(population, open.Select(each => (each.Herd, each.Incident)), asOf, warn);
        return all;
    }
}
