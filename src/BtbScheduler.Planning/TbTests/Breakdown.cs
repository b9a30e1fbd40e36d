using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.TbTests;

/// <summary>
/// A time in which a herd had TB, as Bessell et al. 2013 count it. The model goes by these, and lists go by incidents.
/// </summary>
/// <param name="Start">The day of its first positive test.</param>
/// <param name="End">The day of the next clear whole-herd test, or else a year after its last positive.</param>
internal readonly record struct Breakdown(DateOnly Start, DateOnly End)
{
    private const int MonthsToClose = 12;

    /// <summary>Finds the breakdowns in one herd's tests, in order of date.</summary>
    public static Breakdown[] FindAll(IEnumerable<HerdTest> tests, TestTypes types)
    {
        List<Breakdown> found = [];
        foreach (IGrouping<DateOnly, HerdTest> testsOfDay in tests.GroupBy(test => test.Date).OrderBy(day => day.Key))
        {
            DateOnly day = testsOfDay.Key;
            bool isOpen = found.Count > 0 && day < found[^1].End;
            bool isPositive = testsOfDay.Any(test => test.IsPositive);
            if (isPositive && !isOpen)
            {
                found.Add(new Breakdown(day, day.AddMonths(MonthsToClose)));
            }
            else if (isPositive)
            {
                found[^1] = found[^1] with { End = day.AddMonths(MonthsToClose) };
            }
            else if (isOpen && ClearsHerd(testsOfDay, types))
            {
                found[^1] = found[^1] with { End = day };
            }
        }

        return [.. found];
    }

    public bool IsOpenAtEndOf(DateOnly day) => Start <= day && day < End;

    private static bool ClearsHerd(IEnumerable<HerdTest> testsOfDay, TestTypes types) =>
        testsOfDay.Any(test => test.CoversHerd(types) && test.HasResult) && !testsOfDay.Any(test => test.Reactors > 0);
}
