using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace BtbScheduler.Planning.Locations;

/// <summary>Something that has been found near a place, and how far from it.</summary>
internal readonly record struct Near<T>(T Item, double Kilometres);

/// <summary>Finds what lies near a place. Many threads may search it at once.</summary>
internal sealed class PointIndex<T>
{
    private const double KilometresRoundEarth = 40_000;

    private readonly STRtree<Entry> tree = new();
    private readonly int count;

    public PointIndex(IEnumerable<(T Item, Location Place)> items)
    {
        foreach ((T item, Location place) in items)
        {
            tree.Insert(new Envelope(new Coordinate(place.Longitude, place.Latitude)), new Entry(item, place));
            count++;
        }

        tree.Build();
    }

    /// <summary>All that is no further from a place than a distance, in no order.</summary>
    public List<Near<T>> Within(Location centre, double kilometres)
    {
        List<Near<T>> found = [];
        foreach (Entry entry in BoxesAround(centre, kilometres).SelectMany(tree.Query))
        {
            double distance = centre.KilometresTo(entry.Place);
            if (distance <= kilometres)
            {
                found.Add(new Near<T>(entry.Item, distance));
            }
        }

        return found;
    }

    /// <summary>The nearest so many, and any others that are as near as the furthest of them, in no order.</summary>
    public List<Near<T>> Nearest(Location centre, int wanted)
    {
        const double FirstKilometres = 4;
        const double Growth = 1.6;
        double kilometres = FirstKilometres;
        List<Near<T>> found = Within(centre, kilometres);
        while (found.Count < Math.Min(wanted, count) && kilometres < KilometresRoundEarth)
        {
            kilometres *= Growth;
            found = Within(centre, kilometres);
        }

        if (found.Count > wanted)
        {
            found.Sort((a, b) => a.Kilometres.CompareTo(b.Kilometres));
            double furthest = found[wanted - 1].Kilometres;
            found.RemoveAll(near => near.Kilometres > furthest);
        }

        return found;
    }

    /// <summary>
    /// Boxes of degrees that hold a circle. One that crosses the date line goes on at the other side.
    /// </summary>
    private static Envelope[] BoxesAround(Location centre, double kilometres)
    {
        // The tenth of a kilometre allows for grid points whose degrees are a few metres out.
        double height = (kilometres + 0.1) / Location.LeastKilometresInDegree;
        double south = centre.Latitude - height;
        double north = centre.Latitude + height;
        double nearestPole = Math.Min(90, Math.Abs(centre.Latitude) + height);
        double width = height / Math.Cos(double.DegreesToRadians(nearestPole));
        if (width >= 180)
        {
            return [new Envelope(-180, 180, south, north)];
        }

        var box = new Envelope(centre.Longitude - width, centre.Longitude + width, south, north);
        if (box is { MinX: >= -180, MaxX: <= 180 })
        {
            return [box];
        }

        double turn = centre.Longitude > 0 ? -360 : 360;
        return [box, new Envelope(box.MinX + turn, box.MaxX + turn, south, north)];
    }

    private sealed record Entry(T Item, Location Place);
}
