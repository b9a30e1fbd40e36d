using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports;

public enum OutputFormat
{
    Table,
    Csv,
    Json,

    /// <summary>CSV that Excel opens with its accents and ids intact.</summary>
    ExcelCsv,

    /// <summary>An xlsx workbook. It can only be saved.</summary>
    Workbook,

    /// <summary>iCalendar, for lists.</summary>
    Calendar,

    /// <summary>A page to print: notices for a list, or a briefing.</summary>
    Html,

    /// <summary>An SVG chart, for calculators.</summary>
    Chart,

    /// <summary>A model file.</summary>
    Model,
}

/// <summary>A result: its rows for programs and, where people need more than those rows aligned, its text.</summary>
public sealed record Report(Table Data, Action<TextWriter>? WriteText = null)
{
    /// <summary>Where a workbook has more than the rows.</summary>
    internal Func<IEnumerable<(string Name, Table Table)>>? Sheets { get; init; }

    internal Action<TextWriter>? WriteCalendar { get; init; }

    internal Action<TextWriter>? WriteHtml { get; init; }

    internal Action<TextWriter>? WriteChart { get; init; }

    internal Action<TextWriter>? WriteModel { get; init; }

    /// <summary>Fails as <see cref="Save"/> would if the file's folder cannot be written to.</summary>
    public static void CheckFolder(string path) =>
        File.Create(DraftOf(path), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();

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
            OutputFormat.Workbook => null,
            _ => WriteText ?? (text => TextFormat.Write(Data, text)),
        };
        (write ?? throw new NotSupportedException($"This report cannot be written as {format}."))(output);
    }

    /// <summary>Replaces the file in one step, so that a reader never sees half a list.</summary>
    public void Save(string path, OutputFormat format)
    {
        string draft = DraftOf(path);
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

    private static string DraftOf(string path) =>
        Path.Combine(
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName,
            $".{Path.GetFileName(path)}.tmp"
        );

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
