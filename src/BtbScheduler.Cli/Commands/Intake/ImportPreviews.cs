using BtbScheduler.Records.Importing;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands.Intake;

/// <summary>The result of 'import --dry-run'.</summary>
internal static class ImportPreviews
{
    /// <param name="previews">One for each table.</param>
    /// <param name="isForReading">Whether a person will read it. A program's output has no place for the maps.</param>
    public static CommandOutput Tabulate(IReadOnlyList<ImportPreview> previews, bool isForReading)
    {
        var table = Table.Of(
            previews.SelectMany(preview => preview.Columns, (preview, column) => (Preview: preview, Column: column)),
            ("file", row => row.Preview.File),
            ("kind", row => row.Preview.Kind?.Name ?? ""),
            ("column", row => row.Column.Heading),
            ("read_as", row => row.Column.ReadAs ?? ""),
            ("example", row => row.Column.Example ?? "")
        );
        string summary = isForReading
            ? "Nothing was stored."
            : "Nothing was stored. As a table, this also gives a map to start from.";
        return new CommandOutput(new Report(table, output => WriteWithMaps(table, previews, output)), summary);
    }

    private static void WriteWithMaps(Table table, IReadOnlyList<ImportPreview> previews, TextWriter output)
    {
        new Report(table).Write(output, OutputFormat.Table);
        foreach (ImportPreview preview in previews)
        {
            if (preview.StarterMap is { } map)
            {
                string file = Wording.OneLine(preview.File);
                output.WriteLine();
                output.WriteLine($"# A map to start from, for {file}. Save it as a file, and give it as --map.");
                output.Write(map.ReplaceLineEndings(output.NewLine));
            }
        }
    }
}
