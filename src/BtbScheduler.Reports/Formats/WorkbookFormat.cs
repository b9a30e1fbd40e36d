using System.IO.Compression;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace BtbScheduler.Reports.Formats;

/// <summary>
/// An xlsx workbook with a sheet for each table. Text is stored as text, so no cell is ever a formula.
/// </summary>
internal sealed class WorkbookFormat(Spreadsheet book)
{
    // Excel's limits. A longer table goes on in further sheets.
    private const int MostRows = 1_048_575;
    private const int MostLetters = 32_767;

    private const int RowsMeasured = 200;
    private const int WidestColumn = 80;

    private static readonly DateTimeOffset NoTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly StyleId heading = book.AddStyle(new Style { Font = { Bold = true } });
    private readonly StyleId text = book.AddStyle(
        new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) }
    );
    private readonly StyleId date = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd") });

    /// <summary>
    /// The same tables always give the same bytes, since the archive's parts are copied without their times.
    /// </summary>
    public static void Write(IEnumerable<(string Name, Table Table)> sheets, Stream output)
    {
        using var draft = new MemoryStream();
        WriteAsync(sheets, draft).GetAwaiter().GetResult();
        using var stamped = new ZipArchive(draft, ZipArchiveMode.Read);
        using var plain = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry part in stamped.Entries)
        {
            ZipArchiveEntry copy = plain.CreateEntry(part.FullName);
            copy.LastWriteTime = NoTime;
            using Stream from = part.Open();
            using Stream to = copy.Open();
            from.CopyTo(to);
        }
    }

    private static async Task WriteAsync(IEnumerable<(string Name, Table Table)> sheets, Stream output)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(
            output,
            new SpreadCheetahOptions { DocumentProperties = null }
        );
        var format = new WorkbookFormat(book);
        foreach ((string name, Table table) in sheets)
        {
            await format.AddAsync(name, table);
        }

        await book.FinishAsync();
    }

    /// <summary>
    /// Cuts text to a cell's length, and replaces the two characters that XML forbids and the library lets through.
    /// </summary>
    private static string FitForXml(string letters) =>
        letters[..Math.Min(letters.Length, MostLetters)].Replace('\uFFFE', '\uFFFD').Replace('\uFFFF', '\uFFFD');

    private async Task AddAsync(string name, Table table)
    {
        object?[][] sample = [.. table.Rows.Take(RowsMeasured), [.. table.Columns]];
        string lastColumn = SpreadsheetUtility.GetColumnName(table.Columns.Count);
        var options = new WorksheetOptions { FrozenRows = 1, AutoFilter = new($"A1:{lastColumn}1") };
        for (int column = 0; column < table.Columns.Count; column++)
        {
            options.Column(column + 1).Width = Math.Min(WidestColumn, 4 + sample.Max(row => $"{row[column]}".Length));
        }

        await StartAsync(name);
        foreach ((int index, object?[] row) in table.Rows.Index())
        {
            if (index > 0 && index % MostRows == 0)
            {
                await StartAsync($"{name} {1 + (index / MostRows)}");
            }

            await book.AddRowAsync(Array.ConvertAll(row, CellOf));
        }

        async Task StartAsync(string title)
        {
            await book.StartWorksheetAsync(title, options);
            await book.AddRowAsync(table.Columns.Select(column => new Cell(column, heading)).ToArray());
        }
    }

    private Cell CellOf(object? value) =>
        value switch
        {
            null => default,
            DateOnly day => new Cell(day.ToDateTime(TimeOnly.MinValue), date),
            bool truth => new Cell(truth),
            int number => new Cell((double)number),
            long number => new Cell((double)number),
            double number when double.IsFinite(number) => new Cell(number),
            _ => new Cell(FitForXml($"{value}"), text),
        };
}
