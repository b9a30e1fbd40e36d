using System.Text.RegularExpressions;

namespace BtbScheduler.Planning.History;

/// <summary>A TB test at a herd.</summary>
public sealed partial record HerdTest(DateOnly Date, string? Type = null, int? Reactors = null, int? Confirmed = null)
{
    private const int MonthsToCloseBreakdown = 12;

    /// <summary>True for no type and for the types known to cover the herd. Any other must not put off its next test.</summary>
    public bool IsWholeHerd => Type is null || (WholeHerdWord().IsMatch(Type) && !PartHerdWord().IsMatch(Type));

    /// <summary>Infection was confirmed; or, where the record does not say, there was a reactor.</summary>
    public bool IsPositive => (Confirmed ?? Reactors) > 0;

    /// <summary>The first day of each breakdown. One lasts until a clear whole-herd test, or a year without a positive.</summary>
    internal static IEnumerable<DateOnly> BreakdownStarts(IEnumerable<HerdTest> tests)
    {
        DateOnly? openUntil = null;
        foreach (IGrouping<DateOnly, HerdTest> day in tests.GroupBy(test => test.Date).OrderBy(day => day.Key))
        {
            if (day.Any(test => test.IsPositive))
            {
                if (!(day.Key < openUntil))
                {
                    yield return day.Key;
                }

                openUntil = day.Key.AddMonths(MonthsToCloseBreakdown);
            }
            else if (day.Any(test => test.IsWholeHerd) && !day.Any(test => test.Reactors > 0))
            {
                openUntil = null;
            }
        }
    }

    [GeneratedRegex(
        "(?<![a-z0-9])([wr]ht[0-9]*|(6|12|24|36|48)m|si|ct|whole|herd|routine|annual|skin|sicct)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex WholeHerdWord();

    [GeneratedRegex("(?<![a-z])(part|partial|trace|tracing|pre|post|ir|retest|individual|import|export)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex PartHerdWord();
}
