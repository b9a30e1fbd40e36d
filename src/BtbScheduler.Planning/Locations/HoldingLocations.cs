using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Locations;

/// <summary>Where the register puts each holding, and what can be told of those that it puts nowhere.</summary>
internal sealed class HoldingLocations
{
    /// <summary>A parish or a county needs so many located holdings to show where it is.</summary>
    private const int HoldingsToShowPlace = 3;

    /// <summary>A holding with no location may lie this far beyond the located ones of its parish.</summary>
    private const double KilometresBeyondParish = 10;

    private const double KilometresBeyondCounty = 30;

    /// <summary>A holding this far from the middle of its parish cannot be in it.</summary>
    private const double KilometresOutsideParish = 60;

    private readonly Dictionary<HoldingId, Location> places = [];
    private readonly Dictionary<HoldingId, string> problems = [];
    private readonly Dictionary<HoldingId, double> kilometresFromParish = [];
    private readonly Dictionary<string, Extent> parishes = [];
    private readonly Dictionary<string, Extent> areas = new(NameComparer.Instance);

    private HoldingLocations() { }

    /// <summary>Whether the register gives any holding coordinates, sound or not.</summary>
    public bool AreLoaded => places.Count + problems.Count > 0;

    public static HoldingLocations Of(Register register)
    {
        var locations = new HoldingLocations();
        List<Holding> located = [];
        foreach (Holding holding in register.Listed.Select(register.Describe))
        {
            (Location? place, string? problem) = LocationColumns.Read(holding.Id, holding.Columns);
            if (place is not null)
            {
                locations.places[holding.Id] = place.Value;
                located.Add(holding);
            }
            else if (problem is not null)
            {
                locations.problems[holding.Id] = problem;
            }
        }

        locations.SetAsideStrays(located);
        locations.FindExtents(located, ParishOf, KilometresBeyondParish, locations.parishes);
        locations.FindExtents(located, AreaOf, KilometresBeyondCounty, locations.areas);
        return locations;
    }

    /// <summary>Null where the register gives none, or one that cannot be right.</summary>
    public Location? Of(HoldingId id) => places.TryGetValue(id, out Location place) ? place : null;

    /// <summary>What is doubtful about a holding's location, and the remedy; null if nothing is.</summary>
    public string? DoubtAbout(HoldingId id) =>
        kilometresFromParish.TryGetValue(id, out double away)
            ? $"The register puts {id} {away:N0} km from the rest of its parish. Check its coordinates."
            : null;

    /// <summary>Why a holding has no location, and the remedy, in sentences.</summary>
    public string WhyNone(HoldingId id) =>
        problems.TryGetValue(id, out string? problem)
            ? $"Its location is not used, because {problem}."
            : "The register gives it no location. Add easting and northing, grid_reference, or latitude and longitude.";

    /// <remarks>
    /// A holding with no location may be anywhere around the located holdings of its parish, or else of its area.
    /// </remarks>
    public Whereabouts WhereaboutsOf(Holding holding) =>
        new(Of(holding.Id), ExtentOf(holding), AreaOf(holding) is { } area ? NameComparer.KeyOf(area) : null);

    private static string? ParishOf(Holding holding) => holding.Id.Parish;

    private static string? AreaOf(Holding holding) => holding.County ?? holding.Area;

    private Extent? ExtentOf(Holding holding)
    {
        if (Of(holding.Id) is { } place)
        {
            return new Extent(place, 0);
        }

        Extent? ofParish = ParishOf(holding) is { } parish ? parishes.GetValueOrDefault(parish) : null;
        return ofParish ?? (AreaOf(holding) is { } area ? areas.GetValueOrDefault(area) : null);
    }

    /// <summary>
    /// Takes the location from a holding that lies far from the rest of its parish, and would lie among them with its
    /// easting and northing swapped or its longitude's sign changed. One row alone cannot show such a slip. Any other
    /// that lies so far off keeps its location, and is in doubt.
    /// </summary>
    private void SetAsideStrays(List<Holding> located)
    {
        foreach (IGrouping<string, Holding> parish in Groups(located, ParishOf))
        {
            Location middle = Extent.MiddleOf([.. parish.Select(holding => places[holding.Id])]);
            foreach (Holding holding in parish)
            {
                Location place = places[holding.Id];
                double away = middle.KilometresTo(place);
                if (away > KilometresOutsideParish && middle.KilometresTo(Mended(place)) <= KilometresBeyondParish)
                {
                    string slip = place.Grid is null
                        ? "longitude has the wrong sign"
                        : "easting and northing are swapped";
                    places.Remove(holding.Id);
                    problems[holding.Id] =
                        $"it is {away:N0} km from its parish, as if its {slip}. Correct the register";
                }
                else if (away > KilometresOutsideParish)
                {
                    kilometresFromParish[holding.Id] = away;
                }
            }
        }

        // Neither kind shows where its parish is.
        located.RemoveAll(holding => !places.ContainsKey(holding.Id) || kilometresFromParish.ContainsKey(holding.Id));

        static Location Mended(Location place) =>
            place.Grid is { } point
                ? Location.Of(new GridPoint(point.Northing, point.Easting))
                : new Location(place.Latitude, -place.Longitude);
    }

    private void FindExtents(
        List<Holding> located,
        Func<Holding, string?> groupOf,
        double kilometresBeyond,
        Dictionary<string, Extent> extents
    )
    {
        foreach (IGrouping<string, Holding> group in Groups(located, groupOf))
        {
            var extent = Extent.Around([.. group.Select(holding => places[holding.Id])]);
            extents[group.Key] = extent with { Kilometres = extent.Kilometres + kilometresBeyond };
        }
    }

    private static IEnumerable<IGrouping<string, Holding>> Groups(
        List<Holding> located,
        Func<Holding, string?> groupOf
    ) =>
        located
            .Where(holding => groupOf(holding) is not null)
            .GroupBy(holding => groupOf(holding)!, NameComparer.Instance)
            .Where(group => group.Count() >= HoldingsToShowPlace);
}
