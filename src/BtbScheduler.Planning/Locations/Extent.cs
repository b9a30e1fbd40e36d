namespace BtbScheduler.Planning.Locations;

/// <summary>A circle that holds some places, such as the located holdings of one parish.</summary>
internal sealed record Extent(Location Centre, double Kilometres)
{
    public static Extent Around(IReadOnlyCollection<Location> places)
    {
        Location centre = MiddleOf(places);
        return new Extent(centre, places.Max(centre.KilometresTo));
    }

    /// <summary>The median latitude and longitude, which a few wrong places cannot drag away.</summary>
    public static Location MiddleOf(IReadOnlyCollection<Location> places) =>
        new(
            places.Select(place => place.Latitude).Order().ElementAt(places.Count / 2),
            places.Select(place => place.Longitude).Order().ElementAt(places.Count / 2)
        );

    /// <summary>Whether any place in this circle is within a distance of any in another.</summary>
    public bool ComesWithin(Extent other, double kilometres)
    {
        // Most pairs are told apart by their latitudes alone, which is far quicker.
        double reach = kilometres + Kilometres + other.Kilometres;
        double leastApart = Math.Abs(Centre.Latitude - other.Centre.Latitude) * Location.LeastKilometresInDegree;
        return leastApart <= reach && Centre.KilometresTo(other.Centre) <= reach;
    }
}
