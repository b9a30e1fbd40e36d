using System.CommandLine;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Options;

/// <summary>The formats that a command can write, by name and by a file's ending.</summary>
internal sealed class OutputFormats
{
    private static readonly NamedFormat Html = new(OutputFormat.Html, "html", ".html");

    private static readonly NamedFormat Svg = new(OutputFormat.Chart, "svg", ".svg");

    private readonly NamedFormat[] all;

    private OutputFormats(params NamedFormat[] all) => this.all = all;

    public static OutputFormats OfText { get; } =
        new(
            new(OutputFormat.Table, "table", ".txt"),
            new(OutputFormat.Csv, "csv", ".csv"),
            new(OutputFormat.Json, "json", ".json")
        );

    public static OutputFormats OfTables { get; } =
        new([
            .. OfText.all,
            new(OutputFormat.ExcelCsv, "excel-csv", ".csv"),
            new(OutputFormat.Workbook, "xlsx", ".xlsx"),
        ]);

    public static OutputFormats OfComparisons { get; } = new([.. OfTables.all, Html]);

    public static OutputFormats OfCharts { get; } = new([.. OfTables.all, Svg]);

    public static OutputFormats OfModels { get; } = new([.. OfCharts.all, new(OutputFormat.Model, "yaml", ".yaml")]);

    /// <summary>For rows that each name a herd, and so can be put on a map.</summary>
    public static OutputFormats OfHerds { get; } =
        new([.. OfTables.all, new(OutputFormat.GeoJson, "geojson", ".geojson")]);

    public static OutputFormats OfZones { get; } = new([.. OfHerds.all, Svg]);

    public static OutputFormats OfPictures { get; } = new([.. OfZones.all, Html]);

    public static OutputFormats OfLists { get; } =
        new([.. OfHerds.all, new(OutputFormat.Calendar, "ics", ".ics"), Html]);

    public string Endings => Wording.List(all.Select(each => each.Ending).Distinct());

    private IEnumerable<string> Names => all.Select(each => each.Name);

    public Option<OutputFormat?> Option() =>
        OptionOf.Parsed<OutputFormat?>("--format", string.Join('|', Names), "How to print the results.", text =>
            Named(text)
        );

    /// <summary>The format to write in.</summary>
    /// <param name="path">The file to write; null to print.</param>
    /// <param name="asked">The format that the user named, if any.</param>
    public OutputFormat For(string? path, OutputFormat? asked)
    {
        if (path is null)
        {
            if (asked == OutputFormat.Workbook)
            {
                throw new BadInputException("a workbook cannot be printed. Give --out a .xlsx file.");
            }

            return asked ?? OutputFormat.Table;
        }

        if (Directory.Exists(path))
        {
            throw new BadInputException($"{path} is a folder. Name a file in it.");
        }

        NamedFormat? byEnding = all.FirstOrDefault(each =>
            path.EndsWith(each.Ending, StringComparison.OrdinalIgnoreCase)
        );
        if (byEnding is not null)
        {
            return asked ?? byEnding.Format;
        }

        // A file with any other ending is never replaced, so that a slip cannot overwrite the store or a rule file.
        if (asked is null || File.Exists(path))
        {
            throw new BadInputException($"cannot write results to {path}. Give a file whose name ends in {Endings}.");
        }

        return asked.Value;
    }

    private OutputFormat Named(string text) =>
        all.FirstOrDefault(each => each.Name.Equals(text, StringComparison.OrdinalIgnoreCase))?.Format
        ?? throw new FormatException($"{Wording.Quote(text)} is not a format here. Use {Wording.List(Names)}.");

    private sealed record NamedFormat(OutputFormat Format, string Name, string Ending);
}
