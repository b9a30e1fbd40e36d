using BtbScheduler.Records.Importing;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Cli.Commands;

/// <summary>The result of 'import --dry-run'.</summary>
internal static class ImportPreviews
{
    /// <param name="previews">One for each table.</param>
    /// <param name="isForReading">Whether a person will read it. A program's output has no place for the maps.</param>
    public static (Report, string?) Tabulate(IReadOnlyList<ImportPreview> previews, bool isForReading)
    {
        var columns = new Report(
            Table.Of(
                previews
                    .SelectMany(preview => preview.Columns, (preview, column) => (Preview: preview, Column: column))
                    .ToArray(),
                ("file", row => row.Preview.File),
                ("kind", row => row.Preview.Kind?.Name ?? ""),
                ("column", row => row.Column.Heading),
                ("read_as", row => row.Column.ReadAs ?? ""),
                ("example", row => row.Column.Example ?? "")
            )
        );
        var withMaps = new Report(columns.Data, output =>
        {
            columns.Write(output, OutputFormat.Table);
            foreach (ImportPreview preview in previews.Where(preview => preview.StarterMap is not null))
            {
                output.WriteLine();
                output.WriteLine(
                    $"# A map to start from, for {Wording.OneLine(preview.File)}. Save it as a file, and give it as --map."
                );
                output.Write(preview.StarterMap!.ReplaceLineEndings(output.NewLine));
            }
        });
        return (
            withMaps,
            isForReading
                ? "Nothing was stored."
                : "Nothing was stored. As a table, this also gives a map to start from."
        );
    }
}
