namespace BtbScheduler.Planning.Locations;

/// <summary>Turns points of the British National Grid into degrees, to within about five metres.</summary>
/// <remarks>
/// The method and its constants are those of Ordnance Survey's "A Guide to Coordinate Systems in Great Britain": an
/// inverse transverse Mercator projection, and then a Helmert transformation.
/// </remarks>
internal static class NationalGrid
{
    public const int MostEasting = 700_000;
    public const int MostNorthing = 1_300_000;

    private const double ScaleOnCentralMeridian = 0.9996012717;
    private const double EastingOfOrigin = 400_000;
    private const double NorthingOfOrigin = -100_000;

    private static readonly double LatitudeOfOrigin = double.DegreesToRadians(49);
    private static readonly double LongitudeOfOrigin = double.DegreesToRadians(-2);

    public static bool Holds(GridPoint point) =>
        point is { Easting: >= 0 and <= MostEasting, Northing: >= 0 and <= MostNorthing };

    public static Location ToDegrees(GridPoint point)
    {
        SpacePoint onAiry = Ellipsoid.Airy.PointAt(Unproject(point));
        return Ellipsoid.Wgs84.DegreesOf(ShiftToWgs84(onAiry));
    }

    /// <returns>Degrees on the grid's own ellipsoid, which are up to 130 metres from those of GPS.</returns>
    private static Location Unproject(GridPoint point)
    {
        Ellipsoid airy = Ellipsoid.Airy;
        double latitude = LatitudeOnCentralMeridian(point.Northing);
        double radiusAcross = ScaleOnCentralMeridian * airy.RadiusAcross(latitude);
        double sineSquared = Math.Pow(Math.Sin(latitude), 2);
        double acrossOverAlong = (1 - (airy.EccentricitySquared * sineSquared)) / (1 - airy.EccentricitySquared);
        double etaSquared = acrossOverAlong - 1;
        double tangent = Math.Tan(latitude);
        double tan2 = tangent * tangent;
        double tan4 = tan2 * tan2;

        // Both angles are series in the distance from the central meridian, as a share of the earth's radius.
        double east = (point.Easting - EastingOfOrigin) / radiusAcross;
        double south =
            (Math.Pow(east, 2) / 2)
            - (Math.Pow(east, 4) / 24 * (5 + (3 * tan2) + etaSquared - (9 * tan2 * etaSquared)))
            + (Math.Pow(east, 6) / 720 * (61 + (90 * tan2) + (45 * tan4)));
        double across =
            east
            - (Math.Pow(east, 3) / 6 * (acrossOverAlong + (2 * tan2)))
            + (Math.Pow(east, 5) / 120 * (5 + (28 * tan2) + (24 * tan4)))
            - (Math.Pow(east, 7) / 5040 * (61 + (662 * tan2) + (1320 * tan4) + (720 * tan4 * tan2)));
        return new Location(
            double.RadiansToDegrees(latitude - (tangent * acrossOverAlong * south)),
            double.RadiansToDegrees(LongitudeOfOrigin + (across / Math.Cos(latitude)))
        );
    }

    /// <summary>Finds the latitude, in radians, at which the central meridian has a northing.</summary>
    private static double LatitudeOnCentralMeridian(double northing)
    {
        // Each round leaves under a hundredth of the error, so five are good to a millimetre.
        const int Rounds = 5;
        double latitude = LatitudeOfOrigin;
        for (int round = 0; round < Rounds; round++)
        {
            double stillToGo = northing - NorthingOfOrigin - MetresAlongMeridian(latitude);
            latitude += stillToGo / (Ellipsoid.Airy.Equatorial * ScaleOnCentralMeridian);
        }

        return latitude;
    }

    /// <summary>The grid's length of the central meridian, from the origin to a latitude in radians.</summary>
    private static double MetresAlongMeridian(double latitude)
    {
        Ellipsoid airy = Ellipsoid.Airy;
        double n = (airy.Equatorial - airy.Polar) / (airy.Equatorial + airy.Polar);
        double n2 = n * n;
        double n3 = n2 * n;
        double difference = latitude - LatitudeOfOrigin;
        double sum = latitude + LatitudeOfOrigin;
        double arc =
            ((1 + n + (1.25 * n2) + (1.25 * n3)) * difference)
            - (((3 * n) + (3 * n2) + (2.625 * n3)) * Math.Sin(difference) * Math.Cos(sum))
            + (1.875 * (n2 + n3) * Math.Sin(2 * difference) * Math.Cos(2 * sum))
            - (35.0 / 24 * n3 * Math.Sin(3 * difference) * Math.Cos(3 * sum));
        return airy.Polar * ScaleOnCentralMeridian * arc;
    }

    /// <summary>Moves, scales and turns a point from the grid's frame of reference into that of GPS.</summary>
    private static SpacePoint ShiftToWgs84(SpacePoint point)
    {
        const double Scale = 1 - 20.4894e-6;
        const double SecondOfArc = Math.PI / (180 * 3600);
        const double AboutX = 0.1502 * SecondOfArc;
        const double AboutY = 0.2470 * SecondOfArc;
        const double AboutZ = 0.8421 * SecondOfArc;
        (double x, double y, double z) = point;
        return new SpacePoint(
            446.448 + (Scale * x) - (AboutZ * y) + (AboutY * z),
            -125.157 + (AboutZ * x) + (Scale * y) - (AboutX * z),
            542.060 - (AboutY * x) + (AboutX * y) + (Scale * z)
        );
    }
}
