using System.Globalization;

namespace BtbScheduler.Reports.Formats;

/// <summary>Aligned columns. A row is never wrapped, so that it can be found with grep.</summary>
public static class TextFormat
{
    private const string Gutter = "  ";

    /// <param name="table">A column's name may have several lines.</param>
    /// <param name="output">Where it goes.</param>
    public static void Write(Table table, TextWriter output)
    {
        string[][] names = [.. table.Columns.Select(name => name.Split('\n'))];
        int[] widths = Array.ConvertAll(names, name => name.Max(line => line.Length));
        bool[] numeric = new bool[widths.Length];

        // The rows are read twice, since a nation's would not fit in memory as text.
        foreach (object?[] row in table.Rows)
        {
            for (int column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], Show(row[column]).Length);
                numeric[column] |= IsNumeric(row[column]);
            }
        }

        foreach (string[] line in HeadingLines(names))
        {
            WriteLine(line);
        }

        WriteLine(Array.ConvertAll(widths, width => new string('-', width)));
        foreach (object?[] row in table.Rows)
        {
            WriteLine(Array.ConvertAll(row, Show));
        }

        void WriteLine(string[] cells) => output.WriteLine(string.Join(Gutter, cells.Select(Aligned)).TrimEnd());

        string Aligned(string cell, int column) =>
            numeric[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }

    internal static bool IsNumeric(object? cell) => cell is int or long or double or Figure;

    internal static string Show(object? cell) =>
        cell switch
        {
            null => "-",
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            bool truth => truth ? "true" : "false",
            double number => number.ToString("0.####", CultureInfo.InvariantCulture),
            _ => Wording.OneLine(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>
    /// The lines of the heading, from the lines of each column's name. All the names end on the last.
    /// </summary>
    private static IEnumerable<string[]> HeadingLines(string[][] names)
    {
        int depth = names.Max(name => name.Length);
        for (int fromEnd = depth; fromEnd >= 1; fromEnd--)
        {
            yield return Array.ConvertAll(names, name => fromEnd <= name.Length ? name[^fromEnd] : "");
        }
    }

    /// <summary>A number that is already written out, to be aligned as numbers are.</summary>
    internal sealed record Figure(string Text)
    {
        public override string ToString() => Text;
    }
}
