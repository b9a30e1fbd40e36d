using System.Globalization;
using System.Text.RegularExpressions;

namespace BtbScheduler.Rules.Timing;

/// <summary>The months in which tests are preferred, as when cattle are housed. It may run over the new year.</summary>
public sealed partial record Season
{
    private const int FewestLetters = 3;

    private readonly int first;
    private readonly int last;

    private Season(int first, int last)
    {
        this.first = first;
        this.last = last;
    }

    public static Season AllYear { get; } = new(1, 12);

    /// <summary>From 1 to 12, in the calendar's order.</summary>
    public IEnumerable<int> Months => Enumerable.Range(1, 12).Where(Contains);

    /// <summary>Reads "Nov-Apr", "November to April", "11-4" or one month.</summary>
    /// <exception cref="FormatException">The text is anything else.</exception>
    public static Season Parse(string text)
    {
        int?[] months = Array.ConvertAll(Dash().Split(text.Trim()), MonthOf);
        if (months.Length > 2 || months[0] is not { } first || months[^1] is not { } last)
        {
            throw new FormatException(
                $"{Wording.Quote(text)} is not a season. Give its first and last months, as in Nov-Apr."
            );
        }

        return new Season(first, last);
    }

    /// <summary>1 to 12, from a number, a name or its first three letters or more; null for other text.</summary>
    public static int? MonthOf(string text)
    {
        if (int.TryParse(text, NumberStyles.None, provider: null, out int number))
        {
            return number is >= 1 and <= 12 ? number : null;
        }

        for (int month = 1; month <= 12; month++)
        {
            if (text.Length >= FewestLetters && NameOf(month).StartsWith(text, StringComparison.OrdinalIgnoreCase))
            {
                return month;
            }
        }

        return null;
    }

    public bool Contains(int month)
    {
        bool runsOverNewYear = first > last;
        return runsOverNewYear ? month >= first || month <= last : month >= first && month <= last;
    }

    public override string ToString() => $"{NameOf(first)[..3]}-{NameOf(last)[..3]}";

    private static string NameOf(int month) => DateTimeFormatInfo.InvariantInfo.GetMonthName(month);

    [GeneratedRegex(" *[-–] *| +to +")]
    private static partial Regex Dash();
}
