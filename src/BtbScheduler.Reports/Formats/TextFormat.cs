using System.Globalization;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Reports.Formats;

/// <summary>Aligned columns. A row is never wrapped, so that it can be found with grep.</summary>
public static class TextFormat
{
    private const string Gutter = "  ";

    /// <param name="table">A column's name may have several lines.</param>
    /// <param name="output">Where it goes.</param>
    public static void Write(Table table, TextWriter output)
    {
        object?[][] cells = [.. table.Rows];
        string[][] names = [.. table.Columns.Select(name => name.Split('\n'))];
        int depth = names.Max(name => name.Length);
        string[][] padded = Array.ConvertAll(names, name => Enumerable.Repeat("", depth - name.Length).Concat(name).ToArray());
        string[][] head = [.. Enumerable.Range(0, depth).Select(line => Array.ConvertAll(padded, name => name[line]))];
        string[][] body = Array.ConvertAll(cells, row => Array.ConvertAll(row, Show));
        int[] widths = [.. names.Select((_, column) => head.Concat(body).Max(row => row[column].Length))];
        bool[] numeric = [.. names.Select((_, column) => cells.Any(row => row[column] is int or long or double or Figure))];

        foreach (string[] row in head.Append(Array.ConvertAll(widths, width => new string('-', width))).Concat(body))
        {
            output.WriteLine(string.Join(Gutter, row.Select((cell, column) =>
                numeric[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    private static string Show(object? cell) => cell switch
    {
        null => "-",
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        double number => number.ToString("0.####", CultureInfo.InvariantCulture),
        _ => Wording.OneLine(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
    };

    /// <summary>A number that is already written out, to be aligned as numbers are.</summary>
    internal sealed record Figure(string Text)
    {
        public override string ToString() => Text;
    }
}
