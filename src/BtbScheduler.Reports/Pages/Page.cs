using System.Globalization;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;
using HandlebarsDotNet;

namespace BtbScheduler.Reports.Pages;

internal sealed record Link(string Text, string Href)
{
    public bool IsCurrent { get; init; }

    public override string ToString() => Text;
}

/// <summary>One field of a form: a box for text, or a menu if it has choices.</summary>
internal sealed record Field(
    string Name,
    string Label,
    string? Value,
    IReadOnlyList<(string Value, string Text)>? Choices = null
);

/// <summary>One self-contained HTML page, built from the top. All text is escaped.</summary>
internal sealed class Page(string title, string subtitle, string? notice)
{
    private const int LongestUnbroken = 19,
        PhoneWidth = 360;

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
    public Page Links(string label, IEnumerable<Link?> links) =>
        links.OfType<Link>().ToArray() is [_, ..] all ? Add("links", new { label, all }) : this;

    public Page Form(string action, IEnumerable<Field> fields) =>
        Add(
            "form",
            new
            {
                action,
                fields = fields
                    .Select(field => new
                    {
                        name = field.Name,
                        label = field.Label,
                        value = field.Value,
                        choices = field
                            .Choices?.Select(each => new
                            {
                                value = each.Value,
                                text = each.Text,
                                chosen = each.Value == field.Value,
                            })
                            .ToArray(),
                    })
                    .ToArray(),
            }
        );

    public Page Points(IEnumerable<string?> points) =>
        points.OfType<string>().ToArray() is [_, ..] all ? Add("points", all) : this;

    /// <summary>The first column heads its rows. A figure's interval goes on a line of its own.</summary>
    public Page Table(string caption, Table table)
    {
        bool[] numeric =
        [
            .. table.Columns.Select((_, column) => table.Rows.Any(row => TextFormat.IsNumeric(row[column]))),
        ];
        return Add(
            "table",
            new
            {
                caption,
                columns = table
                    .Columns.Select((name, column) => new { text = name, numeric = numeric[column] })
                    .ToArray(),
                rows = table
                    .Rows.Select(row =>
                        row.Select(
                                (cell, column) =>
                                {
                                    string[] parts = cell is TextFormat.Figure figure
                                        ? figure.Text.Split(" (", 2)
                                        : [TextFormat.Show(cell)];
                                    string style =
                                        numeric[column] ? "number"
                                        : parts[0].Length <= LongestUnbroken ? "short"
                                        : "long";
                                    return new
                                    {
                                        text = parts[0],
                                        range = parts is [_, var rest] ? $"({rest}" : null,
                                        style,
                                        href = (cell as Link)?.Href,
                                    };
                                }
                            )
                            .ToArray()
                    )
                    .ToArray(),
            }
        );
    }

    public Page Figure(string caption, params Chart[] charts) =>
        Add(
            "figure",
            new
            {
                caption = string.Create(CultureInfo.InvariantCulture, $"Figure {++figures}. {caption}"),
                panels = charts.Length > 1,
                charts = charts.Select((chart, panel) => chart.ToSvg($"f{figures}-{panel}")).ToArray(),

                // A page with a menu is for a screen, perhaps a phone's, where a wide chart would shrink past reading.
                narrow = Menu is []
                    ? null
                    : charts.Select((chart, panel) => chart.ToSvg($"n{figures}-{panel}", PhoneWidth)).ToArray(),
            }
        );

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

    private Page Add(string kind, object content)
    {
        sections[^1].Blocks.Add(new() { [$"as_{kind}"] = content });
        return this;
    }
}
