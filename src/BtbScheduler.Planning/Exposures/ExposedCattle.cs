using System.Collections.Concurrent;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Exposures;

/// <summary>Counts the cattle that came from herds with an incident. Many threads may use it at once.</summary>
/// <param name="population">The records.</param>
/// <param name="asOf">Later incidents are not known.</param>
internal sealed class ExposedCattle(Population population, DateOnly asOf)
{
    private readonly ConcurrentDictionary<(Herd Herd, IncidentRules Rules), SourceIncident[]> incidents = new();

    /// <summary>The cattle that had left a herd while they may have been infected.</summary>
    /// <returns>Those known to have, and those together with the batches that may have held such cattle.</returns>
    public (int Known, int Possible) Among(HerdArrivals arrivals, IncidentRules rules)
    {
        Contact[] exposed = [.. arrivals.Origins.Where(IsExposed)];
        return (arrivals.CattleOf(exposed.Where(cattle => !cattle.Is(ContactRoles.Mixed))), arrivals.CattleOf(exposed));

        bool IsExposed(Contact cattle) =>
            population
                .KeepersWithTbAt(cattle.Other)
                .SelectMany(IncidentsOf)
                .Any(incident => incident.MayHaveInfected(cattle));

        SourceIncident[] IncidentsOf(Herd source) =>
            incidents.GetOrAdd((source, rules), key => SourceIncident.AllOf(key.Herd, asOf, key.Rules));
    }
}
