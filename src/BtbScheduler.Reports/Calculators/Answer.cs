using System.Globalization;
using BtbScheduler.Reports.Charts;
using BtbScheduler.Reports.Formats;

namespace BtbScheduler.Reports.Calculators;

/// <summary>
/// A calculator's result. As text, each figure has four digits and its limits beside it, and a lone row runs down the page.
/// </summary>
internal static class Answer
{
    private const int LongestHeading = 16;

    public static Report Of(Table table, Func<Chart>? chart = null, params string?[] notes) =>
        new(table, output => Write(table, notes, output))
        {
            WriteChart = chart is null ? null : output => output.WriteLine(chart().ToSvg("chart")),
        };

    public static Table Row(params (string Key, object? Value)[] cells) =>
        new([.. cells.Select(cell => cell.Key)], [Array.ConvertAll(cells, cell => cell.Value)]);

    public static string Digits(double number)
    {
        // A probability that is nearly 1 is not shown as 1.
        double size = number is > 0.999 and < 1 ? 10 * (1 - number) : Math.Abs(number);
        int places = size == 0 ? 0 : Math.Clamp(3 - (int)Math.Floor(Math.Log10(size)), 0, 15);
        return size is > 0 and < 1e-8 && number < 0.5
            ? number.ToString("0.###e0", CultureInfo.InvariantCulture)
            : number.ToString(
                $"#,0.{new string('#', number is > 0.999 and < 1 ? Math.Max(4, places - 1) : places)}",
                CultureInfo.InvariantCulture
            );
    }

    private static string Folded(string key) =>
        key.Length > LongestHeading && key.IndexOf('_', key.Length / 3) is var at and > 0
            ? key.Insert(at + 1, "\n")
            : key;

    private static void Write(Table table, string?[] notes, TextWriter output)
    {
        object?[][] rows = [.. table.Rows];
        List<string> keys = [.. table.Columns];
        int[] shown =
        [
            .. Enumerable
                .Range(0, keys.Count)
                .Where(column =>
                    (rows.Length == 0 || rows.Any(row => row[column] is not null))
                    && !keys.Any(key => keys[column] == $"{key}_low" || keys[column] == $"{key}_high")
                ),
        ];
        if (rows is [var only])
        {
            int width = shown.Max(column => keys[column].Length);
            Array.ForEach(shown, column =>
                output.WriteLine($"{keys[column].PadRight(width)}  {TextFormat.Show(Cell(only, column))}")
            );
        }
        else
        {
            TextFormat.Write(
                new Table(
                    Array.ConvertAll(shown, column => Folded(keys[column])),
                    rows.Select(row => Array.ConvertAll(shown, column => Cell(row, column)))
                ),
                output
            );
        }

        string[] said = [.. notes.OfType<string>().Select(Wording.OneLine)];
        Array.ForEach<string>(said.Length > 0 ? ["", .. said] : [], output.WriteLine);

        object? Cell(object?[] row, int column) =>
            row[column] switch
            {
                double number
                    when keys.IndexOf($"{keys[column]}_low") is var low and >= 0
                        && (row[low], row[low + 1]) is (double from, double to)
                        && to - from > 1e-12 => new TextFormat.Figure(
                    $"{Digits(number)} ({Digits(from)} to {Digits(to)})"
                ),
                double number => new TextFormat.Figure(Digits(number)),
                bool truth => truth ? "yes" : "no",
                var other => other,
            };
    }
}
