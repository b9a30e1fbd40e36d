using CsvHelper;

namespace BtbScheduler.Reports.Formats;

internal static class CsvFormat
{
    // Text that a spreadsheet would run as a formula gets an apostrophe in front.
    private static readonly CsvWriterOptions Options = new() { HasHeader = false, NewLine = "\n", Injection = CsvInjection.Escape };

    public static void Write(Table table, TextWriter output)
    {
        using var csv = CsvWriter.Create(output, Options, leaveOpen: true);
        foreach (object?[] row in table.Rows.Prepend([.. table.Columns]))
        {
            foreach (object? cell in row)
            {
                if (cell is DateOnly date)
                {
                    csv.WriteField(date, "O");
                }
                else
                {
                    csv.WriteField(cell);
                }
            }

            csv.EndRecord();
        }
    }
}
