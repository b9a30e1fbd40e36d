using System.Text.RegularExpressions;
using CsvHelper;

namespace BtbScheduler.Reports.Formats;

internal static partial class CsvFormat
{
    // Text that a spreadsheet would run as a formula gets an apostrophe in front.
    private static readonly CsvWriterOptions Plain = new()
    {
        HasHeader = false,
        NewLine = "\n",
        Injection = CsvInjection.Escape,
    };
    private static readonly CsvWriterOptions Excel = new() { HasHeader = false, NewLine = "\r\n" };

    public static void Write(Table table, TextWriter output) => Write(table, output, Plain, text => text);

    /// <summary>Begins with a byte-order mark, which tells Excel the encoding.</summary>
    public static void WriteForExcel(Table table, TextWriter output)
    {
        output.Write('\uFEFF');
        Write(table, output, Excel, ProtectFromExcel);
    }

    private static string ProtectFromExcel(string text)
    {
        bool looksLikeFormula = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
        if (looksLikeFormula)
        {
            return $"'{text}";
        }

        // A tab keeps 00001 and 10/001/2001 text, where ="00001" would be a formula.
        return Convertible().IsMatch(text) ? $"\t{text}" : text;
    }

    private static void Write(Table table, TextWriter output, CsvWriterOptions options, Func<string, string> protect)
    {
        using var csv = CsvWriter.Create(output, options, leaveOpen: true);
        foreach (object?[] row in table.Rows.Prepend([.. table.Columns]))
        {
            foreach (object? cell in row)
            {
                switch (cell)
                {
                    case DateOnly date:
                        csv.WriteField(date, "O");
                        break;
                    case bool truth:
                        csv.WriteField(truth ? "true" : "false");
                        break;
                    case string text:
                        string safe = protect(text);
                        csv.WriteField(safe, safe == text ? CsvQuoting.WhenNeeded : CsvQuoting.Always);
                        break;
                    default:
                        csv.WriteField(cell);
                        break;
                }
            }

            csv.EndRecord();
        }
    }

    // What may be taken for a number, a date (MAR1) or a truth.
    [GeneratedRegex(
        @"^(\P{L}|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W?[0-9]|(true|false)$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Convertible();
}
