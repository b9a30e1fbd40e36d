using System.Text.RegularExpressions;

namespace BtbScheduler.Planning;

/// <summary>Calendar years from <see cref="First"/> to <see cref="Last"/>, both inclusive.</summary>
public sealed partial record YearRange
{
    /// <summary>The first believable year in records and options.</summary>
    public const int Earliest = 1900;

    /// <summary>The last believable year in records and options.</summary>
    public const int Latest = 2200;

    public YearRange(int first, int last)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first, last);
        First = first;
        Last = last;
    }

    public int First { get; }

    public int Last { get; }

    public IEnumerable<int> Each => Enumerable.Range(First, Last - First + 1);

    public static DateOnly StartOf(int year) => new(year, 1, 1);

    public static DateOnly EndOf(int year) => new(year, 12, 31);

    /// <summary>The last calendar year that has ended by the end of the day.</summary>
    public static int LastCompleteAt(DateOnly day) => day.AddDays(1).Year - 1;

    /// <summary>From the least to the greatest of some years; null if there are none.</summary>
    public static YearRange? Spanning(IReadOnlyCollection<int> years) =>
        years.Count == 0 ? null : new(years.Min(), years.Max());

    /// <summary>Reads "2002-2008" or "2005".</summary>
    /// <exception cref="FormatException">The text is anything else.</exception>
    public static YearRange Parse(string text)
    {
        CaptureCollection captures = Pattern().Match(text.Trim()).Groups["year"].Captures;
        if (captures.Count > 0)
        {
            int first = int.Parse(captures[0].ValueSpan, provider: null);
            int last = int.Parse(captures[^1].ValueSpan, provider: null);
            if (Earliest <= first && first <= last && last <= Latest)
            {
                return new YearRange(first, last);
            }
        }

        throw new FormatException(
            $"{Wording.Quote(text)} is not a range of years. Give the earlier first, as in 2002-2008."
        );
    }

    public bool Contains(int year) => First <= year && year <= Last;

    public override string ToString() => First == Last ? $"{First}" : $"{First}-{Last}";

    /// <summary>
    /// The last day of a month. February's is always the 28th, so that a year later is never a day too long.
    /// </summary>
    internal static DateOnly EndOf(int year, int month) =>
        new(year, month, month == 2 ? 28 : DateTime.DaysInMonth(year, month));

    /// <summary>Ascending years with each run shortened, as in "2001-2003 and 2007".</summary>
    internal static string Describe(IEnumerable<int> years)
    {
        // Within a run of consecutive years, a year less its index is always the same.
        IEnumerable<IEnumerable<int>> runs = years.Index().GroupBy(year => year.Item - year.Index, year => year.Item);
        return Wording.List(runs.Select(run => $"{Spanning([.. run])}"), "and");
    }

    [GeneratedRegex("^(?<year>[0-9]{4})( ?[-–] ?(?<year>[0-9]{4}))?$")]
    private static partial Regex Pattern();
}
