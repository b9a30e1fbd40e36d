using BtbScheduler.Planning.Editions;
using BtbScheduler.Reports.Pictures;
using NetTopologySuite.Geometries;

namespace BtbScheduler.Reports.Maps;

/// <summary>A drawn map, and the sentences that say what it shows and what it leaves out.</summary>
internal sealed record DrawnMap(string Svg, string Caption);

/// <summary>Draws herds one by one or, where they are many or must stay private, by area or by square cell.</summary>
internal sealed class HerdMap
{
    /// <summary>More herds than this are a nation's, and are shown only in groups.</summary>
    public const int MostSingleHerds = 2000;

    /// <summary>A group of fewer herds than this could give away one farm's status, and is not coloured.</summary>
    public const int LeastInGroup = 5;

    private const string Land = "#f3f3f3";
    private const string Border = "#888";

    private readonly IReadOnlyList<MappedHerd> herds;
    private readonly MappedHerd[] located;
    private readonly Boundaries? boundaries;

    /// <summary>The herds of each boundary; empty where none holds enough of them.</summary>
    private readonly Dictionary<Boundary, MappedHerd[]> herdsByArea = [];

    private readonly bool showsSingleHerds;

    /// <param name="herds">Every herd, with a location or not.</param>
    /// <param name="boundaries">The user's own areas, if any.</param>
    /// <param name="mayShowFarms">False for a report, which is read beyond the authority.</param>
    public HerdMap(IReadOnlyList<MappedHerd> herds, Boundaries? boundaries, bool mayShowFarms)
    {
        this.herds = herds;
        this.boundaries = boundaries;
        located = [.. herds.Where(herd => herd.Place is not null)];
        showsSingleHerds = mayShowFarms && located.Length > 0 && herds.Count <= MostSingleHerds;
        if (boundaries is not null && !showsSingleHerds)
        {
            herdsByArea = herds
                .GroupBy(herd => boundaries.Holding(herd.Place, herd.Area))
                .Where(area => area.Key is not null && area.Count() >= LeastInGroup)
                .ToDictionary(area => area.Key!, area => area.ToArray());
        }
    }

    /// <summary>False where too few herds have a location, or lie in the boundaries, to show anything.</summary>
    public bool CanBeDrawn => showsSingleHerds || herdsByArea.Count > 0 || located.Length >= LeastInGroup;

    public static string WhyNone =>
        "No map can be drawn, since too few herds have a location. "
        + "Add coordinates to the register, or give boundaries that are named as its areas are.";

    public DrawnMap Draw(MapTheme theme)
    {
        if (showsSingleHerds)
        {
            return DrawHerds(theme);
        }

        return herdsByArea.Count > 0 ? DrawAreas(theme) : DrawCells(theme);
    }

    private static string Finish(Drawing drawing, MapFrame frame, string heading, IEnumerable<MapClass> classes)
    {
        IEnumerable<(Mark, string)> key = classes
            .Distinct()
            .OrderBy(each => each.Rank)
            .Select(each => (each.Mark, each.Label));
        return drawing.ToSvg(Legend.Draw(drawing, frame.DrawScale(drawing), heading, key));
    }

    private static MapClass AsSwatch(MapClass each) =>
        each with
        {
            Mark = new Mark(MarkShape.Square, each.Mark.Fill, 6),
        };

    private static string NotShown(int herds, string why) =>
        herds == 0 ? "" : $" It leaves out {Wording.Count(herds, "herd")} {why}.";

    private DrawnMap DrawHerds(MapTheme theme)
    {
        Envelope extent = MapFrame.Around(located.Select(herd => herd.Place!.Value));
        Boundary[] behind = [.. boundaries?.All.Where(area => area.Shape.EnvelopeInternal.Intersects(extent)) ?? []];
        foreach (
            Boundary area in located.Select(herd => boundaries?.Holding(herd.Place, area: null)).OfType<Boundary>()
        )
        {
            extent.ExpandToInclude(area.Shape.EnvelopeInternal);
        }

        var frame = new MapFrame(extent);
        var drawing = new Drawing(MapFrame.Width, $"A map of the herds. {theme.Title}.");
        foreach (Boundary area in behind.Where(area => extent.Covers(area.Shape.EnvelopeInternal)))
        {
            drawing.Shape(area.OutlineIn(frame), Land, Border);
        }

        foreach (MappedHerd herd in located.OrderBy(herd => theme.OfHerd(herd).Rank))
        {
            drawing.Put(frame.At(herd.Place!.Value), theme.OfHerd(herd).Mark, $"{herd.Id}: {theme.OfHerd(herd).Label}");
        }

        return new DrawnMap(
            Finish(drawing, frame, theme.Title, located.Select(theme.OfHerd)),
            $"{theme.Title}. Each mark is a herd.{NotShown(herds.Count - located.Length, "with no location")}"
        );
    }

    private DrawnMap DrawAreas(MapTheme theme)
    {
        var frame = new MapFrame(boundaries!.Extent);
        var drawing = new Drawing(MapFrame.Width, $"A map by area. {theme.TitleOfGroups}.");
        var tooFew = new MapClass(
            Rank: int.MaxValue,
            $"Under {LeastInGroup} herds",
            new Mark(MarkShape.Square, "#d9d9d9", 6)
        );
        List<MapClass> classes = [];
        foreach (Boundary area in boundaries.All)
        {
            MapClass shade = herdsByArea.TryGetValue(area, out MappedHerd[]? inArea)
                ? AsSwatch(theme.OfGroup(inArea))
                : tooFew;
            string? name = area.Names.FirstOrDefault(each => each.Any(char.IsLetter));
            drawing.Shape(
                area.OutlineIn(frame),
                shade.Mark.Fill,
                Border,
                name is null ? shade.Label : $"{name}: {shade.Label}"
            );
            classes.Add(shade);
        }

        int leftOut = herds.Count - herdsByArea.Values.Sum(inArea => inArea.Length);
        return new DrawnMap(
            Finish(drawing, frame, theme.TitleOfGroups, classes),
            $"{theme.TitleOfGroups}, by area.{NotShown(leftOut, $"in no area, or in one with under {LeastInGroup}")}"
        );
    }

    private DrawnMap DrawCells(MapTheme theme)
    {
        var cells = CellGrid.Fit(located);
        var drawing = new Drawing(MapFrame.Width, $"A map by square. {theme.TitleOfGroups}.");
        List<MapClass> classes = [];
        foreach ((Pixel corner, MappedHerd[] inCell) in cells.Cells)
        {
            MapClass shade = AsSwatch(theme.OfGroup(inCell));
            drawing.Box(corner, cells.Pixels, cells.Pixels, shade.Mark.Fill, "#aaa");
            classes.Add(shade);
        }

        int leftOut = herds.Count - cells.Cells.Sum(cell => cell.Herds.Length);
        string unmatched = boundaries is null ? "" : " The boundaries are not used, since none holds enough herds.";
        return new DrawnMap(
            Finish(drawing, cells.Frame, theme.TitleOfGroups, classes),
            $"{theme.TitleOfGroups}, in squares of {cells.Kilometres:N0} km."
                + NotShown(leftOut, $"with no location, or in a square with under {LeastInGroup}")
                + unmatched
        );
    }
}
