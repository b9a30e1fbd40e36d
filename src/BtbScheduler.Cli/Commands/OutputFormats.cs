using System.CommandLine;
using BtbScheduler.Reports;

namespace BtbScheduler.Cli.Commands;

/// <summary>The formats that a command can write, by name and by a file's ending.</summary>
internal sealed class OutputFormats(params (OutputFormat Format, string Name, string Ending)[] all)
{
    private readonly (OutputFormat Format, string Name, string Ending)[] all = all;

    public static OutputFormats OfText { get; } =
        new(
            (OutputFormat.Table, "table", ".txt"),
            (OutputFormat.Csv, "csv", ".csv"),
            (OutputFormat.Json, "json", ".json")
        );

    public static OutputFormats OfTables { get; } =
        new([.. OfText.all, (OutputFormat.ExcelCsv, "excel-csv", ".csv"), (OutputFormat.Workbook, "xlsx", ".xlsx")]);

    public static OutputFormats OfComparisons { get; } = new([.. OfTables.all, (OutputFormat.Html, "html", ".html")]);

    public static OutputFormats OfCharts { get; } = new([.. OfTables.all, (OutputFormat.Chart, "svg", ".svg")]);

    public static OutputFormats OfModels { get; } = new([.. OfCharts.all, (OutputFormat.Model, "yaml", ".yaml")]);

    public static OutputFormats OfLists { get; } =
        new([.. OfTables.all, (OutputFormat.Calendar, "ics", ".ics"), (OutputFormat.Html, "html", ".html")]);

    public string Endings => Wording.List(all.Select(each => each.Ending).Distinct());

    public Option<OutputFormat?> Option() =>
        Common.Parsed<OutputFormat?>(
            "--format",
            string.Join('|', all.Select(each => each.Name)),
            "How to print the results.",
            text =>
                Array.FindIndex(all, each => each.Name.Equals(text, StringComparison.OrdinalIgnoreCase))
                    is var index
                        and >= 0
                    ? all[index].Format
                    : throw new FormatException(
                        $"{Wording.Quote(text)} is not a format here. Use {Wording.List(all.Select(each => each.Name))}."
                    )
        );

    // A file with any other ending is never replaced, so that a slip cannot overwrite the store or a rule file.
    public OutputFormat For(string? path, OutputFormat? asked) =>
        (path, asked) switch
        {
            (null, OutputFormat.Workbook) => throw new BadInputException(
                "a workbook cannot be printed. Give --out a .xlsx file."
            ),
            (null, _) => asked ?? OutputFormat.Table,
            _ when Directory.Exists(path) => throw new BadInputException($"{path} is a folder. Name a file in it."),
            _ when Array.FindIndex(all, each => path.EndsWith(each.Ending, StringComparison.OrdinalIgnoreCase))
                    is var index
                        and >= 0 => asked ?? all[index].Format,
            (_, { } any) when !File.Exists(path) => any,
            _ => throw new BadInputException(
                $"cannot write results to {path}. Give a file whose name ends in {Endings}."
            ),
        };
}
