namespace BtbScheduler.Planning.Locations;

/// <summary>A point in space, in metres from the centre of the earth.</summary>
internal readonly record struct SpacePoint(double X, double Y, double Z)
{
    public double MetresTo(SpacePoint other) =>
        Math.Sqrt(Math.Pow(other.X - X, 2) + Math.Pow(other.Y - Y, 2) + Math.Pow(other.Z - Z, 2));
}

/// <summary>A model of the earth's shape, by its radii in metres.</summary>
internal sealed record Ellipsoid(double Equatorial, double Polar)
{
    public static Ellipsoid Wgs84 { get; } = new(6_378_137, 6_356_752.3142);

    /// <summary>The one that the National Grid is drawn on.</summary>
    public static Ellipsoid Airy { get; } = new(6_377_563.396, 6_356_256.909);

    public double EccentricitySquared => 1 - (Polar * Polar / (Equatorial * Equatorial));

    /// <summary>The radius of the surface's curve from east to west, at a latitude in radians.</summary>
    public double RadiusAcross(double latitude) =>
        Equatorial / Math.Sqrt(1 - (EccentricitySquared * Math.Pow(Math.Sin(latitude), 2)));

    public SpacePoint PointAt(Location degrees)
    {
        double latitude = double.DegreesToRadians(degrees.Latitude);
        double longitude = double.DegreesToRadians(degrees.Longitude);
        double radius = RadiusAcross(latitude);
        return new SpacePoint(
            radius * Math.Cos(latitude) * Math.Cos(longitude),
            radius * Math.Cos(latitude) * Math.Sin(longitude),
            radius * (1 - EccentricitySquared) * Math.Sin(latitude)
        );
    }

    /// <summary>The degrees of a point that is on the surface, or within some metres of it.</summary>
    public Location DegreesOf(SpacePoint point)
    {
        double fromAxis = double.Hypot(point.X, point.Y);
        double roughly = Math.Atan2(point.Z, fromAxis * (1 - EccentricitySquared));
        double latitude = Math.Atan2(
            point.Z + (EccentricitySquared * RadiusAcross(roughly) * Math.Sin(roughly)),
            fromAxis
        );
        return new Location(double.RadiansToDegrees(latitude), double.RadiansToDegrees(Math.Atan2(point.Y, point.X)));
    }
}
