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
        int depth = names.Max(name => name.Length);
        string[][] padded = Array.ConvertAll(names, name =>
            Enumerable.Repeat("", depth - name.Length).Concat(name).ToArray()
        );
        string[][] head = [.. Enumerable.Range(0, depth).Select(line => Array.ConvertAll(padded, name => name[line]))];
        int[] widths = [.. names.Select(name => name.Max(line => line.Length))];
        bool[] numeric = new bool[widths.Length];

        // The rows are read twice, since a nation's would not fit in memory as text.
        IEnumerable<string[]> body = table.Rows.Select(row => Array.ConvertAll(row, Show));
        foreach ((int column, object? cell) in table.Rows.SelectMany(row => row.Index()))
        {
            widths[column] = Math.Max(widths[column], Show(cell).Length);
            numeric[column] |= IsNumeric(cell);
        }

        foreach (string[] row in head.Append(Array.ConvertAll(widths, width => new string('-', width))).Concat(body))
        {
            output.WriteLine(
                string.Join(
                        Gutter,
                        row.Select(
                            (cell, column) =>
                                numeric[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
                        )
                    )
                    .TrimEnd()
            );
        }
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

    /// <summary>A number that is already written out, to be aligned as numbers are.</summary>
    internal sealed record Figure(string Text)
    {
        public override string ToString() => Text;
    }
}
