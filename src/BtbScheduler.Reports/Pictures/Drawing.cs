using System.Globalization;
using System.Xml.Linq;
using BtbScheduler.Reports.Charts;

namespace BtbScheduler.Reports.Pictures;

/// <summary>A point of a drawing, from its top left.</summary>
internal readonly record struct Pixel(double X, double Y);

/// <summary>
/// The shape of a mark. Shapes differ as well as colours, so that a picture reads in black and white.
/// </summary>
internal enum MarkShape
{
    Circle,
    Square,
    Triangle,
    Diamond,
}

internal sealed record Mark(MarkShape Shape, string Fill, double Radius);

/// <summary>One SVG picture, which loads nothing from elsewhere. All text is escaped.</summary>
internal sealed class Drawing(double width, string description)
{
    public const string Ink = "#111";
    public const string Faint = "#ccc";
    public const int FontSize = 13;

    /// <summary>The usual width of a letter, for judging what fits.</summary>
    public const double LetterWidth = 0.56 * FontSize;

    private static readonly XNamespace SvgNamespace = "http://www.w3.org/2000/svg";

    private readonly List<XElement> parts = [];

    public double Width => width;

    /// <summary>Cuts a text down to so many letters, keeping its end, which is where ids differ.</summary>
    public static string Shortened(string text, int letters) =>
        text.Length <= letters ? text : $"…{text[^(letters - 1)..]}";

    /// <summary>The outline of a shape, as a path's commands.</summary>
    public static string Outline(IEnumerable<Pixel> corners) => $"M{string.Join('L', corners.Select(Spell))}Z";

    public void Line(Pixel from, Pixel to, string colour, double thickness = 1) =>
        Add("path", ("d", $"M{Spell(from)}L{Spell(to)}"), ("stroke", colour), ("stroke-width", thickness));

    public void Shape(string outline, string fill, string edge, string? name = null) =>
        Name(
            Add(
                "path",
                ("d", outline),
                ("fill", fill),
                ("fill-rule", "evenodd"),
                ("stroke", edge),
                ("stroke-width", 0.6)
            ),
            name
        );

    public void Box(Pixel corner, double boxWidth, double height, string fill, string edge, string? name = null) =>
        Shape(
            Outline([
                corner,
                corner with
                {
                    X = corner.X + boxWidth,
                },
                new(corner.X + boxWidth, corner.Y + height),
                corner with
                {
                    Y = corner.Y + height,
                },
            ]),
            fill,
            edge,
            name
        );

    public void Circle(Pixel centre, double radius, string fill, string edge, string? name = null) =>
        Name(
            Add(
                "circle",
                ("cx", centre.X),
                ("cy", centre.Y),
                ("r", radius),
                ("fill", fill),
                ("stroke", edge),
                ("stroke-width", 0.6)
            ),
            name
        );

    /// <param name="at">Its centre.</param>
    /// <param name="mark">How it looks.</param>
    /// <param name="name">What a pointer resting on it shows.</param>
    public void Put(Pixel at, Mark mark, string? name = null)
    {
        (double X, double Y)[] corners = mark.Shape switch
        {
            MarkShape.Square => [(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
            MarkShape.Triangle => [(0, -1.3), (1.2, 0.9), (-1.2, 0.9)],
            MarkShape.Diamond => [(0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)],
            _ => [],
        };
        if (corners.Length == 0)
        {
            Circle(at, mark.Radius, mark.Fill, Ink, name);
            return;
        }

        IEnumerable<Pixel> outline = corners.Select(each => new Pixel(
            at.X + (each.X * mark.Radius),
            at.Y + (each.Y * mark.Radius)
        ));
        Shape(Outline(outline), mark.Fill, Ink, name);
    }

    /// <param name="at">The middle of the line of text, at its anchor.</param>
    /// <param name="text">The text.</param>
    /// <param name="anchor">"start", "middle" or "end".</param>
    /// <param name="isBold">Whether it stands out.</param>
    public void Text(Pixel at, string text, string anchor = "start", bool isBold = false)
    {
        const double MiddleToBaseline = 0.35 * FontSize;
        XElement element = Add("text", ("x", at.X), ("y", at.Y + MiddleToBaseline), ("text-anchor", anchor));
        element.SetAttributeValue("font-weight", isBold ? "bold" : null);
        element.Add(Svg.Printable(text));
    }

    public string ToSvg(double height)
    {
        XElement root = Element(
            "svg",
            ("viewBox", $"0 0 {Spell(width)} {Spell(height)}"),
            ("role", "img"),
            ("font-family", "Arial, Helvetica, sans-serif"),
            ("font-size", FontSize),
            ("fill", Ink)
        );
        Name(root, description);
        root.Add(Element("rect", ("width", width), ("height", height), ("fill", "#fff")), parts);
        return root.ToString(SaveOptions.DisableFormatting);
    }

    private static string Spell(Pixel point) => $"{Spell(point.X)} {Spell(point.Y)}";

    private static string Spell(double number) => number.ToString("0.#", CultureInfo.InvariantCulture);

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(
            SvgNamespace + name,
            attributes.Select(each => new XAttribute(
                each.Name,
                each.Value is double number ? Spell(number) : each.Value
            ))
        );

    private static void Name(XElement element, string? name)
    {
        if (name is not null)
        {
            element.Add(new XElement(SvgNamespace + "title", Svg.Printable(name)));
        }
    }

    private XElement Add(string name, params (string Name, object Value)[] attributes)
    {
        parts.Add(Element(name, attributes));
        return parts[^1];
    }
}
