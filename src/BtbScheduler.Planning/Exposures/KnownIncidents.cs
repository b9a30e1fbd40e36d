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
    private readonly Lazy<(SourceIncident Incident, Whereabouts Place)[]> placed;
    private readonly Lazy<(SourceIncident Incident, Whereabouts Place)[]> unlocated;
    private readonly Lazy<PointIndex<SourceIncident>> located;

    public KnownIncidents(Population population, DateOnly asOf, IncidentRules rules)
    {
        this.population = population;
        All = [.. population.KeepersWithTb.SelectMany(herd => SourceIncident.AllOf(herd, asOf, rules))];
        byHerd = All.ToLookup(each => each.Herd);
        byNeighbour = new(IndexByNeighbour);
        placed = new(() => [.. All.Select(each => (each, population.Locations.WhereaboutsOf(each.Herd.Holding)))]);
        unlocated = new(() => Array.FindAll(placed.Value, each => each.Place.Location is null));
        located = new(IndexByLocation);
    }

    public IReadOnlyList<SourceIncident> All { get; }

    /// <summary>
    /// The incidents that some cattle may have been infected in, at the herd that their contact names.
    /// </summary>
    public IEnumerable<SourceIncident> Exposing(Contact cattle) =>
        population.KeepersWithTbAt(cattle.Other).SelectMany(Of).Where(incident => incident.MayHaveInfected(cattle));

    public IEnumerable<SourceIncident> Of(Herd herd) => byHerd[herd];

    /// <summary>The incidents of the herds that were its neighbours when they opened, or share its holding.</summary>
    public IEnumerable<SourceIncident> Adjoining(Herd herd)
    {
        IEnumerable<SourceIncident> ofHolding = Cph.HoldingOfHerd(herd.Id) is { } id ? byNeighbour.Value[id] : [];
        return byNeighbour.Value[herd.Id].Union(ofHolding).Where(incident => incident.Herd != herd);
    }

    /// <summary>
    /// Other herds' incidents within a distance. Where either herd has no location, the distance is null, and the
    /// incident is given if it may be that near.
    /// </summary>
    public IEnumerable<(SourceIncident Incident, double? Kilometres)> Near(Herd herd, double kilometres)
    {
        Whereabouts here = population.Locations.WhereaboutsOf(herd.Holding);
        List<(SourceIncident Incident, double? Kilometres)> found = [];
        if (here.Location is { } place)
        {
            found.AddRange(
                located.Value.Within(place, kilometres).Select(near => (near.Item, (double?)near.Kilometres))
            );
        }

        foreach ((SourceIncident incident, Whereabouts there) in here.Location is null ? placed.Value : unlocated.Value)
        {
            if (here.MayBeWithin(there, kilometres))
            {
                found.Add((incident, null));
            }
        }

        return found.Where(near => near.Incident.Herd != herd);
    }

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
            from each in placed.Value
            where each.Place.Location is not null
            select (each.Incident, each.Place.Location!.Value)
        );
}
