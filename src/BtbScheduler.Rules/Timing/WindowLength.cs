using System.Text.RegularExpressions;

namespace BtbScheduler.Rules.Timing;

/// <summary>How long before its due date a test may be done: 1 to 3 months, or 7 to 90 days.</summary>
public sealed partial record WindowLength
{
    private readonly int months;
    private readonly int days;

    private WindowLength(int months, int days)
    {
        this.months = months;
        this.days = days;
    }

    public static WindowLength TwoMonths { get; } = new(2, 0);

    /// <summary>The calendar months that one window can fill; at least 1.</summary>
    public int WholeMonths => Math.Max(1, months + (days / 30));

    /// <exception cref="FormatException">The text is anything else.</exception>
    public static WindowLength Parse(string text)
    {
        if (TestInterval.MonthsIn(text) is { } months && months <= 3)
        {
            return new WindowLength(months, days: 0);
        }

        if (DaysIn(text) is { } days && days >= 7 && days <= 90)
        {
            return new WindowLength(months: 0, days);
        }

        throw new FormatException(
            $"{Wording.Quote(text)} is not a window. Give 1 to 3 months or 7 to 90 days, as in '2 months'."
        );
    }

    /// <summary>The first day of the window that closes on a day.</summary>
    public DateOnly Opening(DateOnly due) => months > 0 ? due.AddDays(1).AddMonths(-months) : due.AddDays(-days);

    /// <summary>The last day of the window that opens on a day.</summary>
    public DateOnly Closing(DateOnly start) => months > 0 ? start.AddMonths(months).AddDays(-1) : start.AddDays(days);

    public override string ToString() => months > 0 ? Wording.Count(months, "month") : Wording.Count(days, "day");

    /// <summary>The days in a span such as "7 days"; null for other text.</summary>
    internal static int? DaysIn(string text)
    {
        Match match = Days().Match(text);
        return match.Success ? int.Parse(match.Groups[1].ValueSpan, provider: null) : null;
    }

    [GeneratedRegex("^([1-9][0-9]{0,2}) *days?$", RegexOptions.IgnoreCase)]
    private static partial Regex Days();
}
