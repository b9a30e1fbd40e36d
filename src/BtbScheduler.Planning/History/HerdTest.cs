using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace BtbScheduler.Planning.History;

/// <summary>A TB test at a herd.</summary>
public sealed partial record HerdTest(DateOnly Date, string? Type = null, int? Reactors = null, int? Confirmed = null)
{
    private const int MonthsToCloseBreakdown = 12;

    private static readonly ConcurrentDictionary<string, bool> WholeHerdTypes = new();

    /// <summary>How many were tested.</summary>
    public int? Animals { get; init; }

    /// <summary>True for no type and for the types known to cover the herd. Any other must not put off its next test.</summary>
    public bool IsWholeHerd =>
        Type is null || WholeHerdTypes.GetOrAdd(Type, type => WholeHerdWord().IsMatch(type) && !PartHerdWord().IsMatch(type));

    /// <summary>Infection was confirmed; or, where the record does not say, there was a reactor.</summary>
    public bool IsPositive => (Confirmed ?? Reactors) > 0;

    /// <summary>Each breakdown's first day, and its end: at a clear whole-herd test, or after a year without a positive.</summary>
    internal static (DateOnly Start, DateOnly End)[] Breakdowns(IEnumerable<HerdTest> tests)
    {
        List<(DateOnly Start, DateOnly End)> found = [];
        foreach (IGrouping<DateOnly, HerdTest> day in tests.GroupBy(test => test.Date).OrderBy(day => day.Key))
        {
            bool open = found is [.., var last] && day.Key < last.End;
            if (day.Any(test => test.IsPositive))
            {
                found.AddRange(open ? [] : [(day.Key, day.Key)]);
                found[^1] = (found[^1].Start, day.Key.AddMonths(MonthsToCloseBreakdown));
            }
            else if (open && day.Any(test => test.IsWholeHerd) && !day.Any(test => test.Reactors > 0))
            {
                found[^1] = (found[^1].Start, day.Key);
            }
        }

        return [.. found];
    }

    [GeneratedRegex(
        "(?<![a-z0-9])([wr]ht[0-9]*|(6|12|24|36|48)m|si|ct|whole|herd|routine|annual|skin|sicct)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex WholeHerdWord();

    [GeneratedRegex("(?<![a-z])(part|partial|trace|tracing|pre|post|ir|retest|individual|import|export)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex PartHerdWord();
}
