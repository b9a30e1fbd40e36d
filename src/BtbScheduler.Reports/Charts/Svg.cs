using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace BtbScheduler.Reports.Charts;

/// <summary>Makes OxyPlot's SVG fit to stand among others in a page: it scales, has a name, and shares no id.</summary>
internal static partial class Svg
{
    public static string Tidy(string svg, string id, string description)
    {
        XElement root = XElement.Parse(svg.TrimStart('\uFEFF'));
        foreach (XAttribute attribute in root.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" => $"{id}-{attribute.Value}",
                "clip-path" => attribute.Value.Replace("#", $"#{id}-"),
                "font-family" => "Arial, Helvetica, sans-serif",
                "style" => attribute.Value,
                _ => LongDecimal().Replace(attribute.Value, ToOneDecimal),
            };
        }

        root.SetAttributeValue("viewBox", $"0 0 {root.Attribute("width")?.Value} {root.Attribute("height")?.Value}");
        root.SetAttributeValue("role", "img");
        root.AddFirst(new XElement(root.Name.Namespace + "title", Printable(description)));
        return root.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>The text with a space for each character that XML cannot hold.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsPrintable(rune) ? $"{rune}" : " "));

    private static bool IsPrintable(Rune rune)
    {
        if (!rune.IsBmp)
        {
            return true;
        }

        char letter = (char)rune.Value;
        return !char.IsControl(letter) && XmlConvert.IsXmlChar(letter);
    }

    private static string ToOneDecimal(Match number) =>
        double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("0.#", provider: null);

    [GeneratedRegex(@"[0-9]+\.[0-9]{3,}")]
    private static partial Regex LongDecimal();
}
