using BtbScheduler.Planning.Locations;
using BtbScheduler.Reports.Pictures;

namespace BtbScheduler.Reports.Maps;

/// <summary>A herd on the map of a zone.</summary>
/// <param name="Id">The herd.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Class">How it is drawn, and what the key calls it.</param>
internal sealed record ZoneHerd(string Id, Location Place, MapClass Class)
{
    /// <summary>Whether its land adjoins that of the herd at the centre.</summary>
    public bool IsNeighbour { get; init; }
}

/// <summary>The herds around one herd, with a circle at a distance from it.</summary>
internal static class ZoneMap
{
    private const double LeastKilometres = 0.5;

    /// <summary>With more herds than this, their ids would hide one another.</summary>
    private const int MostLabels = 25;

    private const int LongestLabel = 14;

    public static MapClass OwesTest { get; } = new(2, "Owes a test for it", new Mark(MarkShape.Square, "#0060a0", 5));

    public static MapClass NotFree { get; } =
        new(3, "Suspended or withdrawn", new Mark(MarkShape.Triangle, "#f08a3c", 5));

    public static MapClass Other { get; } = new(1, "Other herd", new Mark(MarkShape.Circle, "#fff", 4));

    private static Mark Centre => new(MarkShape.Diamond, "#c7421e", 8);

    public static string Draw(string herdId, Location centre, double kilometres, IReadOnlyList<ZoneHerd> herds)
    {
        double reach =
            1.05
            * herds.Select(herd => centre.KilometresTo(herd.Place)).Append(kilometres).Append(LeastKilometres).Max();
        double north = reach / MapFrame.KilometresInDegree;
        double east = north / Math.Cos(double.DegreesToRadians(centre.Latitude));
        var frame = new MapFrame(
            MapFrame.Around([
                new(centre.Latitude - north, centre.Longitude - east),
                new(centre.Latitude + north, centre.Longitude + east),
            ])
        );
        var drawing = new Drawing(MapFrame.Width, $"A map of the herds within {kilometres:0.###} km of {herdId}.");
        Pixel middle = frame.At(centre);
        drawing.Circle(middle, kilometres * frame.PixelsInKilometre, "#fdf3d8", "#c7421e");
        foreach (ZoneHerd herd in herds.Where(herd => herd.IsNeighbour))
        {
            drawing.Line(middle, frame.At(herd.Place), "#666", thickness: 1.2);
        }

        // It goes beneath the others, so that it hides no herd next door.
        drawing.Put(middle, Centre, herdId);
        foreach (ZoneHerd herd in herds.OrderBy(herd => herd.Class.Rank))
        {
            drawing.Put(frame.At(herd.Place), herd.Class.Mark, herd.Id);
        }

        if (herds.Count <= MostLabels)
        {
            Label(
                drawing,
                [.. herds.Select(herd => (frame.At(herd.Place), Drawing.Shortened(herd.Id, LongestLabel)))],
                middle
            );
        }

        IEnumerable<(Mark, string)> key = herds
            .Select(herd => herd.Class)
            .Distinct()
            .OrderByDescending(each => each.Rank)
            .Select(each => (each.Mark, each.Label));
        string heading = $"The circle is {kilometres:0.###} km from the herd";
        return drawing.ToSvg(
            Legend.Draw(
                drawing,
                frame.DrawScale(drawing),
                heading,
                key.Prepend((Centre, Drawing.Shortened(herdId, 40)))
            )
        );
    }

    /// <summary>Writes each id above or below its mark, where it hides no mark and no other id.</summary>
    private static void Label(Drawing drawing, (Pixel At, string Text)[] herds, Pixel middle)
    {
        const double Offset = 14;
        const double HalfMark = 6;
        List<(Pixel At, double HalfWidth)> taken =
        [
            (middle, 2 * HalfMark),
            .. herds.Select(herd => (herd.At, HalfMark)),
        ];
        foreach ((Pixel at, string text) in herds)
        {
            double halfWidth = text.Length * Drawing.LetterWidth / 2;
            double x = Math.Clamp(at.X, halfWidth + 2, MapFrame.Width - halfWidth - 2);
            Pixel[] places = [new(x, at.Y - Offset), new(x, at.Y + Offset)];
            int free = Array.FindIndex(places, place => !taken.Exists(other => Overlap(place, halfWidth, other)));
            if (free >= 0)
            {
                drawing.Text(places[free], text, anchor: "middle");
                taken.Add((places[free], halfWidth));
            }
        }

        static bool Overlap(Pixel place, double halfWidth, (Pixel At, double HalfWidth) other) =>
            Math.Abs(place.Y - other.At.Y) < Drawing.FontSize
            && Math.Abs(place.X - other.At.X) < halfWidth + other.HalfWidth;
    }
}
