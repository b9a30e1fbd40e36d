using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Locations;

namespace BtbScheduler.Planning.Tracing;

/// <summary>A herd that is near another.</summary>
internal sealed record NearbyHerd(Holding Holding, Location Place, double Kilometres);

/// <summary>The herds within a distance of one holding.</summary>
/// <param name="Centre">That holding.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Kilometres">The limit, which is inclusive.</param>
/// <param name="Herds">The nearest first.</param>
/// <param name="Unlocated">The herds that have no location and may be as near, in order of id.</param>
internal sealed record Surroundings(
    Holding Centre,
    Location Place,
    double Kilometres,
    IReadOnlyList<NearbyHerd> Herds,
    IReadOnlyList<Holding> Unlocated
);

/// <summary>Finds the herds around any holding. Many threads may use it at once.</summary>
internal sealed class HerdFinder
{
    private readonly HoldingLocations locations;
    private readonly PointIndex<(Holding Holding, Location Place)> located;
    private readonly ILookup<Whereabouts, Holding> unlocated;

    /// <param name="register">
    /// Markets and the like are passed over. Others' herds are not, since TB knows no border.
    /// </param>
    /// <param name="locations">Those of the register.</param>
    /// <param name="day">Herds that had closed before this day are passed over too.</param>
    public HerdFinder(Register register, HoldingLocations locations, DateOnly day)
    {
        this.locations = locations;
        Holding[] herds =
        [
            .. register
                .Listed.Select(register.Describe)
                .Where(holding => holding.Kind is HoldingKind.Herd or HoldingKind.External)
                .Where(holding => holding.EndDate is null || holding.EndDate >= day),
        ];
        located = new(
            from herd in herds
            let place = locations.Of(herd.Id)
            where place is not null
            select ((herd, place.Value), place.Value)
        );
        unlocated = herds
            .Where(herd => herd.Kind == HoldingKind.Herd && locations.Of(herd.Id) is null)
            .ToLookup(locations.WhereaboutsOf);
    }

    /// <returns>Null if the holding itself has no location.</returns>
    public Surroundings? Around(Holding centre, double kilometres) =>
        locations.Of(centre.Id) is { } place
            ? new Surroundings(centre, place, kilometres, Within(centre, kilometres), MayBeWithin(centre, kilometres))
            : null;

    /// <summary>The herds with a location, the nearest first. None if the holding itself has no location.</summary>
    public NearbyHerd[] Within(Holding centre, double kilometres)
    {
        if (locations.Of(centre.Id) is not { } place)
        {
            return [];
        }

        return
        [
            .. located
                .Within(place, kilometres)
                .Where(near => near.Item.Holding.Id != centre.Id)
                .Select(near => new NearbyHerd(near.Item.Holding, near.Item.Place, near.Kilometres))
                .OrderBy(near => near.Kilometres)
                .ThenBy(near => near.Holding.Id.Text, StringComparer.Ordinal),
        ];
    }

    /// <summary>The herds with no location, in order of id. None if the holding itself has no location.</summary>
    public Holding[] MayBeWithin(Holding centre, double kilometres)
    {
        Whereabouts here = locations.WhereaboutsOf(centre);
        if (here.Location is null)
        {
            return [];
        }

        return
        [
            .. unlocated
                .Where(there => here.MayBeWithin(there.Key, kilometres))
                .SelectMany(herds => herds)
                .OrderBy(herd => herd.Id.Text, StringComparer.Ordinal),
        ];
    }
}
