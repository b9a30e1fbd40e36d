using System.Text.RegularExpressions;

namespace BtbScheduler.Rules.Timing;

/// <summary>A time that is counted from an event's day, in whole days or in calendar months.</summary>
public sealed partial record Delay
{
    private const int MostMonths = 120;

    private readonly int months;
    private readonly int days;

    private Delay(int months, int days)
    {
        this.months = months;
        this.days = days;
    }

    /// <summary>Reads a time such as "60 days", "6 months" or "1 year". It may be 0.</summary>
    /// <exception cref="FormatException">The text is anything else, or is over ten years.</exception>
    public static Delay Parse(string text)
    {
        Match match = Pattern().Match(text.Trim());
        if (match.Success)
        {
            int count = int.Parse(match.Groups["count"].ValueSpan, provider: null);
            Delay delay = match.Groups["unit"].Value.ToLowerInvariant() switch
            {
                "day" => new Delay(0, count),
                "week" => new Delay(0, 7 * count),
                "month" => new Delay(count, 0),
                _ => new Delay(12 * count, 0),
            };
            if (delay.RoughDays <= new Delay(MostMonths, 0).RoughDays)
            {
                return delay;
            }
        }

        throw new FormatException(
            $"{Wording.Quote(text)} is not a length of time. Give days or months, up to ten years, "
                + "as in '60 days' or '6 months'."
        );
    }

    /// <summary>The day on which this time has passed since another.</summary>
    public DateOnly After(DateOnly day) => day.AddMonths(months).AddDays(days);

    /// <summary>The day that comes this time before another.</summary>
    public DateOnly Before(DateOnly day) => day.AddMonths(-months).AddDays(-days);

    public override string ToString() =>
        months > 0 ? Wording.Count(months, "month") : $"{days} {(days == 1 ? "day" : "days")}";

    /// <summary>
    /// Its length in days, with a month of average length. It serves only to put two delays in order.
    /// </summary>
    internal double RoughDays => days + (months * 365.25 / 12);

    [GeneratedRegex("^(?<count>[0-9]{1,4}) *(?<unit>day|week|month|year)s?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
