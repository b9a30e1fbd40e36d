using BtbScheduler.Reports.Pictures;
using NetTopologySuite.Geometries;
using Location = BtbScheduler.Planning.Locations.Location;

namespace BtbScheduler.Reports.Maps;

/// <summary>Fits a part of the earth into a drawing, with north at the top.</summary>
/// <remarks>Its scale is true at its middle latitude, which is near enough for one country.</remarks>
internal sealed class MapFrame
{
    /// <summary>One size serves a phone and a desk, so that a page holds each map only once.</summary>
    public const double Width = 400;

    public const double KilometresInDegree = 111.2;

    private const double Margin = 12;
    private const double LeastHeight = 160;
    private const double MostHeight = 480;
    private const double LeastKilometresAcross = 2;
    private const double RoomForScale = 26;

    private static readonly int[] RoundSteps = [5, 2, 1];

    private readonly Coordinate centre;
    private readonly double widthOfDegree;

    /// <param name="degrees">What must fit, with longitudes as x.</param>
    /// <param name="kilometresEastInDegree">Null for that of the middle latitude.</param>
    public MapFrame(Envelope degrees, double? kilometresEastInDegree = null)
    {
        centre = degrees.Centre;
        widthOfDegree = kilometresEastInDegree ?? KilometresInDegree * Math.Cos(double.DegreesToRadians(centre.Y));
        double across = Math.Max(LeastKilometresAcross, degrees.Width * widthOfDegree);
        double down = Math.Max(LeastKilometresAcross, degrees.Height * KilometresInDegree);
        PixelsInKilometre = Math.Min((Width - (2 * Margin)) / across, (MostHeight - (2 * Margin)) / down);
        Height = Math.Max(LeastHeight, (down * PixelsInKilometre) + (2 * Margin));
    }

    public double Height { get; }

    public double PixelsInKilometre { get; }

    public static Envelope Around(IEnumerable<Location> places) =>
        new(places.Select(place => new Coordinate(place.Longitude, place.Latitude)));

    /// <summary>The greatest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is no more than a number.</summary>
    private static double RoundDown(double number)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(number)));
        return power * RoundSteps.First(step => step * power <= number || step == 1);
    }

    public Pixel At(Location place) =>
        new(
            (Width / 2) + ((place.Longitude - centre.X) * widthOfDegree * PixelsInKilometre),
            (Height / 2) - ((place.Latitude - centre.Y) * KilometresInDegree * PixelsInKilometre)
        );

    /// <summary>Draws a bar of a round length beneath the map.</summary>
    /// <returns>The height of the map with it.</returns>
    public double DrawScale(Drawing drawing)
    {
        double kilometres = RoundDown(Width / 4 / PixelsInKilometre);
        double length = kilometres * PixelsInKilometre;
        double y = Height + (RoomForScale / 2);
        drawing.Box(new Pixel(0.5, 0.5), Width - 1, Height - 1, "none", Drawing.Faint);
        drawing.Line(new Pixel(6, y), new Pixel(6 + length, y), Drawing.Ink, thickness: 3);
        drawing.Text(new Pixel(12 + length, y), $"{kilometres:0.##} km");
        drawing.Text(new Pixel(Width - 4, y), "North is at the top", anchor: "end");
        return Height + RoomForScale;
    }
}
