using System.Globalization;
using System.Text.Json;
using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Reports.Pictures;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.IO.Converters;
using NetTopologySuite.Simplify;

namespace BtbScheduler.Reports.Maps;

using Location = BtbScheduler.Planning.Locations.Location;

/// <summary>One area of the user's own map, such as a county.</summary>
/// <param name="Names">The values of its properties, any of which may be the register's name for it.</param>
/// <param name="Shape">In degrees.</param>
internal sealed record Boundary(IReadOnlyList<string> Names, Geometry Shape)
{
    private readonly IndexedPointInAreaLocator locator = new(Shape);

    public bool Holds(Coordinate point) => locator.Locate(point) != NetTopologySuite.Geometries.Location.Exterior;

    /// <summary>Its outline on a map, with no detail too fine to see.</summary>
    public string OutlineIn(MapFrame frame)
    {
        double halfPixel = 0.5 / (frame.PixelsInKilometre * MapFrame.KilometresInDegree);
        var simplifier = new DouglasPeuckerSimplifier(Shape)
        {
            DistanceTolerance = halfPixel,
            EnsureValidTopology = false,
        };
        IEnumerable<LineString> rings = NetTopologySuite
            .Geometries.Utilities.LinearComponentExtracter.GetLines(simplifier.GetResultGeometry())
            .Cast<LineString>();
        return string.Concat(
            rings
                .Where(ring => !ring.IsEmpty)
                .Select(ring =>
                    Drawing.Outline(ring.Coordinates.Select(point => frame.At(new Location(point.Y, point.X))))
                )
        );
    }
}

/// <summary>The user's own areas, from a GeoJSON file. Many threads may use it at once.</summary>
internal sealed class Boundaries
{
    private static readonly JsonSerializerOptions Options = new()
    {
        Converters = { new GeoJsonConverterFactory() },
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    private readonly STRtree<Boundary> index = new();
    private readonly ILookup<string, Boundary> byName;

    private Boundaries(Boundary[] all)
    {
        All = all;
        foreach (Boundary area in all)
        {
            index.Insert(area.Shape.EnvelopeInternal, area);
            Extent.ExpandToInclude(area.Shape.EnvelopeInternal);
        }

        index.Build();
        byName = all.SelectMany(
                area => area.Names.Distinct(NameComparer.Instance),
                (area, name) => (Area: area, Name: name)
            )
            .ToLookup(each => each.Name, each => each.Area, NameComparer.Instance);
    }

    public IReadOnlyList<Boundary> All { get; }

    public Envelope Extent { get; } = new();

    /// <summary>
    /// Reads polygons in degrees, or in metres of the British National Grid, as a GIS may export them.
    /// </summary>
    /// <exception cref="BadInputException">The text is not GeoJSON, or has no polygon that can be placed.</exception>
    public static Boundaries Parse(string file, string text)
    {
        IFeature[] areas =
        [
            .. ReadFeatures(file, text)
                .Where(feature => feature?.Geometry is IPolygonal and Geometry { IsEmpty: false }),
        ];
        if (areas.Length == 0)
        {
            throw new BadInputException(
                $"{file} has no polygon. Export a layer of areas, such as counties, as GeoJSON."
            );
        }

        Coordinate[] points = [.. areas.SelectMany(area => area.Geometry.Coordinates)];
        if (!Array.TrueForAll(points, point => Math.Abs(point.X) <= 180 && Math.Abs(point.Y) <= 90))
        {
            ConvertFromGrid(file, areas);
        }

        return new Boundaries(Array.ConvertAll(areas, area => new Boundary(NamesOf(area), area.Geometry)));
    }

    /// <summary>The area that a herd lies in or, failing that, the only one that has its area's name.</summary>
    public Boundary? Holding(Location? place, string? area)
    {
        if (place is { } known)
        {
            var point = new Coordinate(known.Longitude, known.Latitude);
            if (index.Query(new Envelope(point)).FirstOrDefault(each => each.Holds(point)) is { } around)
            {
                return around;
            }
        }

        return area is not null && byName[area].Count() == 1 ? byName[area].Single() : null;
    }

    private static FeatureCollection ReadFeatures(string file, string text)
    {
        try
        {
            return JsonSerializer.Deserialize<FeatureCollection>(text, Options) ?? [];
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or ArgumentException
                        or InvalidOperationException
                        or NotSupportedException
                        or FormatException
            )
        {
            string place = error is JsonException { LineNumber: { } line } ? $", near line {line + 1}" : "";
            throw new BadInputException(
                $"{file} cannot be read as a GeoJSON FeatureCollection{place}. Export it again from a GIS.",
                error
            );
        }
    }

    private static string[] NamesOf(IFeature area) =>
        [
            .. (area.Attributes?.GetValues() ?? [])
                .Where(value => value is string or decimal or double or long or int)
                .Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)!),
        ];

    private static void ConvertFromGrid(string file, IFeature[] areas)
    {
        foreach (IFeature area in areas)
        {
            area.Geometry.Apply(new GridToDegrees(file));
        }
    }

    private sealed class GridToDegrees(string file) : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i)
        {
            var point = new GridPoint(seq.GetX(i), seq.GetY(i));
            if (!NationalGrid.Holds(point))
            {
                throw new BadInputException(
                    $"{file} is neither in degrees nor on the British National Grid. Export it in WGS 84 (EPSG:4326)."
                );
            }

            Location place = NationalGrid.ToDegrees(point);
            seq.SetX(i, place.Longitude);
            seq.SetY(i, place.Latitude);
        }
    }
}
