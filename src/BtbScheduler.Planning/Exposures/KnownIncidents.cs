using System.Collections.Concurrent;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Exposures;

/// <summary>Every incident known at the end of a day, to be found by cattle, by distance or by neighbour.</summary>
internal sealed class KnownIncidents
{
    private readonly Population population;
    private readonly ILookup<Herd, SourceIncident> byHerd;
    private readonly Lazy<ILookup<HoldingId, SourceIncident>> byNeighbour;
    private readonly Lazy<ILookup<Whereabouts, SourceIncident>> byPlace;
    private readonly Lazy<IGrouping<Whereabouts, SourceIncident>[]> unlocated;
    private readonly Lazy<PointIndex<SourceIncident>> located;

    // The herds of one parish that have no location all get the same answer, and it is slow to find.
    private readonly ConcurrentDictionary<(Whereabouts Place, double Kilometres), SourceIncident[]> mayBeNear = new();

    public KnownIncidents(Population population, DateOnly asOf, IncidentRules rules)
    {
        this.population = population;
        All = [.. population.KeepersWithTb.SelectMany(herd => SourceIncident.AllOf(herd, asOf, rules))];
        byHerd = All.ToLookup(each => each.Herd);
        byNeighbour = new(IndexByNeighbour);
        byPlace = new(() => All.ToLookup(each => population.Locations.WhereaboutsOf(each.Herd.Holding)));
        unlocated = new(() => [.. byPlace.Value.Where(incidents => incidents.Key.Location is null)]);
        located = new(IndexByLocation);
    }

    public IReadOnlyList<SourceIncident> All { get; }

    /// <summary>
    /// The incidents that some cattle may have been infected in, at the herd that their contact names.
    /// </summary>
    public IEnumerable<SourceIncident> Exposing(Contact cattle) =>
        population.KeepersWithTbAt(cattle.Other).SelectMany(Of).Where(incident => incident.MayHaveInfected(cattle));

    /// <summary>The cattle that had left a herd while they may have been infected.</summary>
    /// <returns>Those known to have, and those together with the batches that may have held such cattle.</returns>
    public (int Known, int Possible) CountExposed(HerdArrivals arrivals)
    {
        Contact[] exposed = [.. arrivals.Origins.Where(cattle => Exposing(cattle).Any())];
        return (arrivals.CattleOf(exposed.Where(cattle => !cattle.Is(ContactRoles.Mixed))), arrivals.CattleOf(exposed));
    }

    public IEnumerable<SourceIncident> Of(Herd herd) => byHerd[herd];

    /// <summary>The incidents of the herds that were its neighbours when they opened, or share its holding.</summary>
    public IEnumerable<SourceIncident> Adjoining(Herd herd)
    {
        IEnumerable<SourceIncident> ofHolding = Cph.HoldingOfHerd(herd.Id) is { } id ? byNeighbour.Value[id] : [];
        return byNeighbour.Value[herd.Id].Union(ofHolding).Where(incident => incident.Herd != herd);
    }

    /// <summary>
    /// Other herds' incidents within a distance. Where either herd has no location, the distance is null, and the
    /// incident is given if it may be that near. Those come last, with the newest first.
    /// </summary>
    public IEnumerable<(SourceIncident Incident, double? Kilometres)> Near(Herd herd, double kilometres)
    {
        Whereabouts here = population.Locations.WhereaboutsOf(herd.Holding);
        IEnumerable<(SourceIncident Incident, double? Kilometres)> measured = [];
        SourceIncident[] unmeasured;
        if (here.Location is { } place)
        {
            measured = located.Value.Within(place, kilometres).Select(near => (near.Item, (double?)near.Kilometres));
            unmeasured = ThatMayBeWithin(unlocated.Value, here, kilometres);
        }
        else
        {
            unmeasured = mayBeNear.GetOrAdd((here, kilometres), _ => ThatMayBeWithin(byPlace.Value, here, kilometres));
        }

        return measured
            .Concat(unmeasured.Select(incident => (Incident: incident, Kilometres: (double?)null)))
            .Where(near => near.Incident.Herd != herd);
    }

    private static SourceIncident[] ThatMayBeWithin(
        IEnumerable<IGrouping<Whereabouts, SourceIncident>> places,
        Whereabouts here,
        double kilometres
    ) =>
        [
            .. places
                .Where(there => here.MayBeWithin(there.Key, kilometres))
                .SelectMany(incidents => incidents)
                .OrderByDescending(incident => incident.Onset),
        ];

    private ILookup<HoldingId, SourceIncident> IndexByNeighbour() =>
        (
            from incident in All
            from neighbour in NeighboursOf(incident)
            select (Neighbour: neighbour, Incident: incident)
        ).ToLookup(each => each.Neighbour, each => each.Incident);

    private IEnumerable<HoldingId> NeighboursOf(SourceIncident incident) =>
        population
            .Neighbours.Of(incident.Herd.Id, new DateRange(incident.Onset, incident.Onset))
            .Select(pair => pair.Other)
            .Append(Cph.HoldingOfHerd(incident.Herd.Id))
            .OfType<HoldingId>();

    private PointIndex<SourceIncident> IndexByLocation() =>
        new(
            from there in byPlace.Value
            where there.Key.Location is not null
            from incident in there
            select (incident, there.Key.Location!.Value)
        );
}
