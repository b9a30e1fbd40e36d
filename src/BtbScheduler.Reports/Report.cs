using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports;

public enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>A result: its rows for programs and, where people need more than those rows aligned, its text.</summary>
public sealed record Report(Table Data, Action<TextWriter>? WriteText = null)
{
    public void Write(TextWriter output, OutputFormat format)
    {
        switch (format)
        {
            case OutputFormat.Csv:
                CsvFormat.Write(Data, output);
                break;
            case OutputFormat.Json:
                JsonFormat.Write(Data, output);
                break;
            default:
                (WriteText ?? (text => TextFormat.Write(Data, text)))(output);
                break;
        }
    }

    /// <summary>Replaces the file in one step, so that a reader never sees half a list.</summary>
    public void Save(string path, OutputFormat format)
    {
        string full = Path.GetFullPath(path);
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(full)!).FullName;
        string draft = Path.Combine(folder, $".{Path.GetFileName(full)}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
            using (var writer = new StreamWriter(stream))
            {
                Write(writer, format);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, full, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
