namespace BtbScheduler.Planning.Locations;

/// <summary>A point on the British National Grid, in metres.</summary>
internal readonly record struct GridPoint(double Easting, double Northing);

/// <summary>A place on the earth, in degrees of WGS 84, which is what GPS and GeoJSON use.</summary>
internal readonly record struct Location(double Latitude, double Longitude)
{
    /// <summary>No degree of latitude is shorter, so a search that goes by it misses nothing.</summary>
    public const double LeastKilometresInDegree = 110;

    private const double MeanRadiusKilometres = 6371.0088;

    /// <summary>The grid point that it was given as; null if it was given in degrees.</summary>
    public GridPoint? Grid { get; private init; }

    public static Location Of(GridPoint point) => NationalGrid.ToDegrees(point) with { Grid = point };

    /// <summary>
    /// The distance over the ground, to the millimetre. Between two grid points it is the grid's own, as on a map.
    /// </summary>
    public double KilometresTo(Location other)
    {
        if (Grid is { } from && other.Grid is { } to)
        {
            return Rounded(double.Hypot(to.Easting - from.Easting, to.Northing - from.Northing) / 1000);
        }

        double chord = Ellipsoid.Wgs84.PointAt(this).MetresTo(Ellipsoid.Wgs84.PointAt(other)) / 1000;
        double halfAngle = Math.Asin(Math.Min(1, chord / (2 * MeanRadiusKilometres)));
        return Rounded(2 * halfAngle * MeanRadiusKilometres);
    }

    // A herd at exactly 3 km must not fall outside 3 km by a rounding error.
    private static double Rounded(double kilometres) => Math.Round(kilometres, 6);
}
