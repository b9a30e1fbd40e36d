using System.Globalization;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Calculators;

/// <summary>
/// A calculator's result. As text, each figure has four digits and its limits beside it, and a lone row runs down the
/// page.
/// </summary>
internal static class Answer
{
    private const int LongestHeading = 16;

    /// <summary>Limits that lie closer together than this are not shown.</summary>
    private const double NarrowestLimits = 1e-12;

    /// <param name="table">The rows. A figure's limits are in columns that add "_low" and "_high" to its key.</param>
    /// <param name="chart">Makes the chart, if there is one.</param>
    /// <param name="notes">The lines under the text. Those that are null are left out.</param>
    public static Report Of(Table table, Func<Chart>? chart = null, params string?[] notes) =>
        new(table, output => Write(table, notes, output))
        {
            WriteChart = chart is null ? null : output => output.WriteLine(chart().ToSvg("chart")),
        };

    /// <summary>A table of one row.</summary>
    public static Table Row(params (string Key, object? Value)[] cells) =>
        new([.. cells.Select(cell => cell.Key)], [Array.ConvertAll(cells, cell => cell.Value)]);

    /// <summary>A number to four significant digits.</summary>
    public static string Digits(double number)
    {
        // A probability that is nearly 1 is not shown as 1, so its digits are those of its distance from 1.
        bool isNearlyOne = number is > 0.999 and < 1;
        double size = isNearlyOne ? 10 * (1 - number) : Math.Abs(number);
        bool isTiny = !isNearlyOne && size is > 0 and < 1e-8;
        if (isTiny)
        {
            return number.ToString("0.###e0", CultureInfo.InvariantCulture);
        }

        int places = size == 0 ? 0 : Math.Clamp(3 - (int)Math.Floor(Math.Log10(size)), 0, 15);
        if (isNearlyOne)
        {
            places = Math.Max(4, places - 1);
        }

        return number.ToString($"#,0.{new string('#', places)}", CultureInfo.InvariantCulture);
    }

    private static void Write(Table table, string?[] notes, TextWriter output)
    {
        object?[][] rows = [.. table.Rows];
        List<string> keys = [.. table.Columns];
        int[] shown = [.. Enumerable.Range(0, keys.Count).Where(column => IsShown(column, keys, rows))];
        if (rows.Length == 1)
        {
            int width = shown.Max(column => keys[column].Length);
            foreach (int column in shown)
            {
                output.WriteLine($"{keys[column].PadRight(width)}  {TextFormat.Show(Cell(rows[0], column, keys))}");
            }
        }
        else
        {
            string[] headings = Array.ConvertAll(shown, column => Folded(keys[column]));
            IEnumerable<object?[]> cells = rows.Select(row =>
                Array.ConvertAll(shown, column => Cell(row, column, keys))
            );
            TextFormat.Write(new Table(headings, cells), output);
        }

        WriteNotes([.. notes.OfType<string>()], output);
    }

    private static void WriteNotes(string[] notes, TextWriter output)
    {
        if (notes.Length > 0)
        {
            output.WriteLine();
        }

        foreach (string note in notes)
        {
            output.WriteLine(Wording.OneLine(note));
        }
    }

    /// <summary>
    /// A column is left out if it is empty, or if it holds a limit, which is shown beside its figure.
    /// </summary>
    private static bool IsShown(int column, List<string> keys, object?[][] rows)
    {
        bool isEmpty = rows.Length > 0 && rows.All(row => row[column] is null);
        bool isLimit = keys.Any(key => keys[column] == $"{key}_low" || keys[column] == $"{key}_high");
        return !isEmpty && !isLimit;
    }

    /// <summary>Breaks a long key into two lines, at an underscore.</summary>
    private static string Folded(string key)
    {
        if (key.Length <= LongestHeading)
        {
            return key;
        }

        int underscore = key.IndexOf('_', key.Length / 3);
        return underscore > 0 ? key.Insert(underscore + 1, "\n") : key;
    }

    private static object? Cell(object?[] row, int column, List<string> keys) =>
        row[column] switch
        {
            double number => new TextFormat.Figure(Digits(number) + Limits(row, keys.IndexOf($"{keys[column]}_low"))),
            bool truth => truth ? "yes" : "no",
            _ => row[column],
        };

    /// <summary>A figure's limits in brackets, or nothing if it has none.</summary>
    /// <param name="row">The figure's row.</param>
    /// <param name="lowColumn">The column of its low limit, which the high one follows; -1 if there is none.</param>
    private static string Limits(object?[] row, int lowColumn)
    {
        if (lowColumn < 0 || row[lowColumn] is not double low || row[lowColumn + 1] is not double high)
        {
            return "";
        }

        return high - low > NarrowestLimits ? $" ({Digits(low)} to {Digits(high)})" : "";
    }
}
