using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Exposures;

/// <summary>Counts the cattle that came from herds with an incident.</summary>
internal static class ExposedCattle
{
    /// <summary>The cattle that left a herd while they may have been infected in an incident known by a day.</summary>
    /// <returns>
    /// Those that the records name, and those together with the batches that may have held such cattle.
    /// </returns>
    public static (int Known, int Possible) Among(
        HerdArrivals arrivals,
        Population population,
        DateOnly asOf,
        IncidentRules rules
    )
    {
        Contact[] exposed = [.. arrivals.Origins.Where(IsExposed)];
        return (arrivals.CattleOf(exposed.Where(cattle => !cattle.Is(ContactRoles.Mixed))), arrivals.CattleOf(exposed));

        bool IsExposed(Contact cattle) =>
            population
                .KeepersWithTbAt(cattle.Other)
                .SelectMany(source => SourceIncident.AllOf(source, asOf, rules))
                .Any(incident => incident.MayHaveInfected(cattle));
    }
}
