using BtbScheduler.Planning.Editions;
using BtbScheduler.Reports.Pictures;
using NetTopologySuite.Geometries;

namespace BtbScheduler.Reports.Maps;

using Location = BtbScheduler.Planning.Locations.Location;

/// <summary>Herds gathered into square cells, each with enough of them to hide any one farm.</summary>
/// <param name="Frame">The map, which fits the cells.</param>
/// <param name="Kilometres">The side of a cell.</param>
/// <param name="Cells">Each cell's top left corner, and its herds.</param>
internal sealed record CellGrid(
    MapFrame Frame,
    double Kilometres,
    IReadOnlyList<(Pixel Corner, MappedHerd[] Herds)> Cells
)
{
    /// <summary>Cells grow until they show this share of the herds.</summary>
    private const double ShareToShow = 0.95;

    /// <summary>A cell must be at least so many pixels across to be seen.</summary>
    private const double LeastPixels = 7;

    private static readonly double[] Sides = [5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 200, 500, 1000, 5000, 50_000];

    public double Pixels => Kilometres * Frame.PixelsInKilometre;

    /// <summary>Finds the smallest cells that show nearly all the herds.</summary>
    /// <param name="herds">At least <see cref="HerdMap.LeastInGroup"/>, each with a location.</param>
    public static CellGrid Fit(MappedHerd[] herds)
    {
        Envelope extent = MapFrame.Around(herds.Select(herd => herd.Place!.Value));
        double leastSide = LeastPixels / new MapFrame(extent).PixelsInKilometre;

        // The grid starts from whole degrees, so that no edge of it marks where the outermost farm is.
        var origin = new Location(Math.Floor(extent.MinY), Math.Floor(extent.MinX));
        double widthOfDegree = MapFrame.KilometresInDegree * Math.Cos(double.DegreesToRadians(extent.Centre.Y));
        double side = Sides.First(each =>
            each >= leastSide && Gather(each).Sum(cell => cell.Count()) >= ShareToShow * herds.Length
        );
        IGrouping<(int Column, int Row), MappedHerd>[] cells = Gather(side);

        IEnumerable<Location> corners = cells.SelectMany(cell =>
            new[] { CornerOf(cell.Key.Column, cell.Key.Row), CornerOf(cell.Key.Column + 1, cell.Key.Row + 1) }
        );
        var frame = new MapFrame(MapFrame.Around(corners), widthOfDegree);
        return new CellGrid(
            frame,
            side,
            [.. cells.Select(cell => (frame.At(CornerOf(cell.Key.Column, cell.Key.Row + 1)), cell.ToArray()))]
        );

        IGrouping<(int Column, int Row), MappedHerd>[] Gather(double kilometres) =>
            [
                .. herds
                    .GroupBy(herd => CellOf(herd.Place!.Value, kilometres))
                    .Where(cell => cell.Count() >= HerdMap.LeastInGroup)
                    .OrderBy(cell => cell.Key),
            ];

        (int Column, int Row) CellOf(Location place, double kilometres) =>
            (
                (int)((place.Longitude - origin.Longitude) * widthOfDegree / kilometres),
                (int)((place.Latitude - origin.Latitude) * MapFrame.KilometresInDegree / kilometres)
            );

        Location CornerOf(int column, int row) =>
            new(
                origin.Latitude + (row * side / MapFrame.KilometresInDegree),
                origin.Longitude + (column * side / widthOfDegree)
            );
    }
}
