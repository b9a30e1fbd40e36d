namespace BtbScheduler.Planning;

/// <summary>The days from <see cref="First"/> to <see cref="Last"/>, both inclusive.</summary>
public sealed record DateRange
{
    public DateRange(DateOnly first, DateOnly last)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first, last);
        First = first;
        Last = last;
    }

    public DateOnly First { get; }

    public DateOnly Last { get; }

    /// <summary>Every day that a record can have.</summary>
    internal static DateRange Always { get; } = OfYears(YearRange.Earliest, YearRange.Latest);

    internal int Length => Last.DayNumber - First.DayNumber + 1;

    /// <summary>The calendar years that have any of its days.</summary>
    internal YearRange CalendarYears => new(First.Year, Last.Year);

    /// <summary>
    /// Reads "2019-01-01..2025-06-30". Either end may be a year or a month, which is then taken whole.
    /// </summary>
    /// <exception cref="FormatException">The text is anything else.</exception>
    public static DateRange Parse(string text)
    {
        string[] ends = text.Split("..", StringSplitOptions.TrimEntries);
        if (ends.Length == 2)
        {
            DateRange? from = ParseEnd(ends[0]);
            DateRange? to = ParseEnd(ends[1]);
            if (from is not null && to is not null && from.First <= to.Last)
            {
                return new DateRange(from.First, to.Last);
            }
        }

        throw new FormatException(
            $"{Wording.Quote(text)} is not a period. Give the earlier day first, as in 2019-01-01..2025-12-31."
        );
    }

    /// <summary>"2022-2024" where it is whole years, and otherwise its first and last days.</summary>
    public override string ToString()
    {
        if (this == OfYears(First.Year, Last.Year))
        {
            return $"{CalendarYears}";
        }

        return First == Last ? $"{First:O}" : $"{First:O} to {Last:O}";
    }

    internal static DateRange OfYear(int year) => OfYears(year, year);

    internal static DateRange OfYears(int first, int last) => new(YearRange.StartOf(first), YearRange.EndOf(last));

    internal static DateRange OfMonth(int year, int month) =>
        new(new DateOnly(year, month, 1), new DateOnly(year, month, DateTime.DaysInMonth(year, month)));

    /// <summary>Returns the range of two days, or null if the first is after the last.</summary>
    internal static DateRange? Between(DateOnly first, DateOnly last) =>
        first <= last ? new DateRange(first, last) : null;

    internal bool Contains(DateOnly day) => First <= day && day <= Last;

    internal bool Contains(DateRange other) => First <= other.First && other.Last <= Last;

    /// <summary>The same days of the calendar, some years later or earlier.</summary>
    internal DateRange AddYears(int years) => new(First.AddYears(years), Last.AddYears(years));

    /// <summary>Reads a day, a month or a year as the days in it; null for any other text.</summary>
    private static DateRange? ParseEnd(string text)
    {
        DateRange? days = null;
        if (DateOnly.TryParseExact(text, "yyyy-M-d", out DateOnly day))
        {
            days = new DateRange(day, day);
        }
        else if (DateOnly.TryParseExact(text, "yyyy-M", out day))
        {
            days = OfMonth(day.Year, day.Month);
        }
        else if (DateOnly.TryParseExact(text, "yyyy", out day))
        {
            days = OfYear(day.Year);
        }

        return day.Year is >= YearRange.Earliest and <= YearRange.Latest ? days : null;
    }
}
