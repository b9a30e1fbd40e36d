using System.Globalization;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using HandlebarsDotNet;

namespace BtbScheduler.Reports.Pages;

/// <summary>One self-contained HTML page, built from the top. All text is escaped.</summary>
/// <remarks>page.html reads the properties of the anonymous objects here by name.</remarks>
internal sealed class Page(string title, string subtitle, string? notice)
{
    private const int LongestUnbroken = 19;
    private const int PhoneWidth = 360;
    private const int DeskWidth = 760;

    private static readonly HandlebarsTemplate<TextWriter, object, object> Template = Handlebars
        .Create(new HandlebarsConfiguration { TextEncoder = new HtmlEncoder() })
        .Compile(new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page")!));

    private readonly List<(string Heading, List<Dictionary<string, object?>> Blocks)> sections = [];
    private int figures;

    public IReadOnlyList<Link> Menu { get; init; } = [];

    public Page Section(string heading)
    {
        sections.Add((heading, []));
        return this;
    }

    public Page Lead(string text) => Add("lead", text);

    public Page Text(string? text) => text is null ? this : Add("text", text);

    public Page Note(string text) => Add("note", text);

    /// <summary>Something that must not be missed.</summary>
    public Page Notice(string text) => Add("notice", text);

    /// <summary>Adds nothing if there are none.</summary>
    public Page Links(string label, IEnumerable<Link?> links)
    {
        Link[] all = [.. links.OfType<Link>()];
        return all.Length > 0 ? Add("links", new { label, all }) : this;
    }

    public Page Form(string action, IEnumerable<FormField> fields) =>
        Add("form", new { action, fields = fields.Select(ForTemplate).ToArray() });

    /// <summary>A bulleted list. Adds nothing if there are no points.</summary>
    public Page Points(IEnumerable<string?> points)
    {
        string[] all = [.. points.OfType<string>()];
        return all.Length > 0 ? Add("points", all) : this;
    }

    /// <summary>The first column heads its rows. A figure's interval goes on a line of its own.</summary>
    public Page Table(string caption, Table table)
    {
        bool[] numeric =
        [
            .. table.Columns.Select((_, column) => table.Rows.Any(row => TextFormat.IsNumeric(row[column]))),
        ];
        object[] columns = [.. table.Columns.Select((name, column) => new { text = name, numeric = numeric[column] })];
        object[][] rows = [.. table.Rows.Select(CellsOf)];
        return Add(
            "table",
            new
            {
                caption,
                columns,
                rows,
            }
        );

        object[] CellsOf(object?[] row) => [.. row.Select((cell, column) => CellForTemplate(cell, numeric[column]))];
    }

    public Page Figure(string caption, params Chart[] charts)
    {
        figures++;
        string[] wide = [.. charts.Select((chart, panel) => chart.ToSvg($"f{figures}-{panel}"))];

        // A page with a menu is for a screen, perhaps a phone's, where a wide chart would shrink past reading.
        string[]? narrow = null;
        if (Menu.Count > 0)
        {
            narrow = [.. charts.Select((chart, panel) => chart.ToSvg($"n{figures}-{panel}", PhoneWidth))];
        }

        return AddFigure(caption, wide, narrow);
    }

    /// <param name="caption">What it shows.</param>
    /// <param name="drawAtWidth">Gives it as SVG, for a desk and again for a phone.</param>
    public Page Picture(string caption, Func<int, string> drawAtWidth)
    {
        figures++;
        return AddFigure(caption, [drawAtWidth(DeskWidth)], [drawAtWidth(PhoneWidth)]);
    }

    /// <summary>A map in SVG, whose one size suits any screen.</summary>
    public Page Map(string caption, string svg)
    {
        figures++;
        return Add("map", new { caption = Numbered(caption), svg });
    }

    public void Write(TextWriter output) =>
        Template(
            output,
            new
            {
                title,
                subtitle,
                notice,
                menu = Menu,
                sections = sections.Select(each => new { heading = each.Heading, blocks = each.Blocks }),
            }
        );

    private static object ForTemplate(FormField field)
    {
        var choices = field.Choices?.Select(each => new
        {
            value = each.Value,
            text = each.Text,
            chosen = each.Value == field.Value,
        });
        return new
        {
            name = field.Name,
            label = field.Label,
            value = field.Value,
            choices = choices?.ToArray(),
        };
    }

    private static object CellForTemplate(object? cell, bool isNumeric)
    {
        string[] parts = cell is TextFormat.Figure figure ? figure.Text.Split(" (", 2) : [TextFormat.Show(cell)];
        string text = parts[0];
        string styleOfText = text.Length <= LongestUnbroken ? "short" : "long";
        return new
        {
            text,
            range = parts.Length > 1 ? $"({parts[1]}" : null,
            style = isNumeric ? "number" : styleOfText,
            href = (cell as Link)?.Href,
        };
    }

    private string Numbered(string caption) =>
        string.Create(CultureInfo.InvariantCulture, $"Figure {figures}. {caption}");

    private Page AddFigure(string caption, string[] charts, string[]? narrow) =>
        Add(
            "figure",
            new
            {
                caption = Numbered(caption),
                panels = charts.Length > 1,
                charts,
                narrow,
            }
        );

    private Page Add(string kind, object content)
    {
        sections[^1].Blocks.Add(new() { [$"as_{kind}"] = content });
        return this;
    }
}
