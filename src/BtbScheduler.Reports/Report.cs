using BtbScheduler.Planning.Locations;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports;

/// <summary>A result: its rows for programs and, where people need more than those rows aligned, its text.</summary>
public sealed record Report(Table Data, Action<TextWriter>? WriteText = null)
{
    /// <summary>Where a workbook has more than the rows.</summary>
    internal Func<IEnumerable<(string Name, Table Table)>>? Sheets { get; init; }

    internal Action<TextWriter>? WriteCalendar { get; init; }

    internal Action<TextWriter>? WriteHtml { get; init; }

    internal Action<TextWriter>? WriteChart { get; init; }

    internal Action<TextWriter>? WriteModel { get; init; }

    /// <summary>Gives the location of a holding, by its id. Without it, the report has no GeoJSON.</summary>
    internal Func<string, Location?>? Locate { get; init; }

    /// <summary>Fails as <see cref="Save"/> would if the file's folder cannot be written to.</summary>
    public static void CheckFolder(string path) =>
        File.Create(PrepareDraft(path), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();

    /// <exception cref="NotSupportedException">The report has no text in that format.</exception>
    public void Write(TextWriter output, OutputFormat format)
    {
        Action<TextWriter>? write = format switch
        {
            OutputFormat.Csv => text => CsvFormat.Write(Data, text),
            OutputFormat.ExcelCsv => text => CsvFormat.WriteForExcel(Data, text),
            OutputFormat.Json => text => JsonFormat.Write(Data, text),
            OutputFormat.Calendar => WriteCalendar,
            OutputFormat.Html => WriteHtml,
            OutputFormat.Chart => WriteChart,
            OutputFormat.Model => WriteModel,
            OutputFormat.GeoJson when Locate is { } locate => text => GeoJsonFormat.Write(Data, locate, text),
            OutputFormat.Workbook or OutputFormat.GeoJson => null,
            _ => WriteText ?? (text => TextFormat.Write(Data, text)),
        };
        if (write is null)
        {
            throw new NotSupportedException($"This report cannot be written as {format}.");
        }

        write(output);
    }

    /// <summary>Replaces the file in one step, so that a reader never sees half a list.</summary>
    public void Save(string path, OutputFormat format)
    {
        string draft = PrepareDraft(path);
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
            {
                Write(stream, format);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Creates the file's folder if need be, and gives the path of a hidden draft in it.</summary>
    private static string PrepareDraft(string path)
    {
        DirectoryInfo folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return Path.Combine(folder.FullName, $".{Path.GetFileName(path)}.tmp");
    }

    internal void Write(Stream stream, OutputFormat format)
    {
        if (format == OutputFormat.Workbook)
        {
            WorkbookFormat.Write(Sheets?.Invoke() ?? [("Results", Data)], stream);
            return;
        }

        using var writer = new StreamWriter(stream, leaveOpen: true);
        Write(writer, format);
    }
}
