using System.Text.RegularExpressions;

namespace BtbScheduler.Rules;

/// <summary>The time between a herd's routine tests: 3 or 6 months, 1 to 4 years, or never.</summary>
/// <remarks>The default is four years, so that no slip in code can exempt a herd.</remarks>
public readonly partial record struct TestInterval
{
    private const int DefaultMonths = 48;

    // It is kept in this form so that the struct's default, which is all zeros, is four years.
    private readonly int monthsUnderDefault;

    private TestInterval(int months) => monthsUnderDefault = DefaultMonths - months;

    public static TestInterval Never { get; } = new(0);

    public static TestInterval FourYears => default;

    /// <summary>From the most testing to the least.</summary>
    public static IReadOnlyList<TestInterval> All { get; } =
    [new(3), new(6), new(12), new(24), new(36), FourYears, Never];

    /// <summary>0 for an exempt herd.</summary>
    public int Months => DefaultMonths - monthsUnderDefault;

    public bool IsExempt => Months == 0;

    /// <summary>
    /// Reads "never", or a number of months or years. Null for anything that is not one of <see cref="All"/>.
    /// </summary>
    public static TestInterval? TryParse(string text)
    {
        int? months = text.Equals("never", StringComparison.OrdinalIgnoreCase) ? 0 : MonthsIn(text);
        return All.Any(interval => interval.Months == months) ? new TestInterval(months!.Value) : null;
    }

    /// <exception cref="FormatException">The text is not one of <see cref="All"/>.</exception>
    public static TestInterval Parse(string text) =>
        TryParse(text)
        ?? throw new FormatException(
            $"{Wording.Quote(text)} is not an interval. Use {Wording.List(All.Select(each => $"{each}"))}."
        );

    /// <exception cref="InvalidOperationException">It is not one of <see cref="All"/>.</exception>
    public static TestInterval OfMonths(int months) => All.First(interval => interval.Months == months);

    /// <summary>Whether it gives less testing than another. An exemption is the longest interval of all.</summary>
    public bool IsLongerThan(TestInterval other) => !other.IsExempt && (IsExempt || Months > other.Months);

    public override string ToString() =>
        Months switch
        {
            0 => "never",
            < 12 => $"{Months} months",
            12 => "1 year",
            _ => $"{Months / 12} years",
        };

    /// <summary>The months in a span such as "7 years" or "6 months".</summary>
    internal static int? MonthsIn(string text)
    {
        Match match = Span().Match(text);
        if (!match.Success)
        {
            return null;
        }

        int count = int.Parse(match.Groups["count"].ValueSpan, provider: null);
        return match.Groups["years"].Success ? count * 12 : count;
    }

    [GeneratedRegex("^(?<count>[1-9][0-9]{0,2}) *((?<years>year)|month)s?$", RegexOptions.IgnoreCase)]
    private static partial Regex Span();
}
