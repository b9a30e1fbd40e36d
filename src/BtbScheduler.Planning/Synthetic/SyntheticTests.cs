using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>
/// Gives a synthetic herd its four-yearly tests, and follows each of its breakdowns to the check test after it.
/// </summary>
internal static class SyntheticTests
{
    private const string Tracing = "tracing";

    /// <summary>
    /// A breakdown begins at least this long before its year ends, so that its first clear test is in the same year.
    /// </summary>
    private const int DaysLeftInYear = 120;

    private const int YearsBetweenRoutineTests = 4;
    private const int DaysBetweenTests = 70;
    private const int MonthsToCheckTest = 8;

    /// <summary>A routine test has an inconclusive animal if it falls on one day in so many.</summary>
    private const int InconclusiveOneIn = 97;

    /// <summary>Makes a herd's tests in order of date, up to the end of the last year.</summary>
    public static HerdTest[] Of(HerdYear[] years, Random random)
    {
        int firstYear = years[0].Year + random.Next(YearsBetweenRoutineTests);
        DateOnly firstRoutine = YearRange.StartOf(firstYear).AddDays(random.Next(365));
        List<HerdTest> tests = [];
        foreach (HerdYear year in years)
        {
            if (year.Breakdowns > 0)
            {
                tests.AddRange(BreakdownTests(year, random));
            }
            else if ((year.Year - firstYear) % YearsBetweenRoutineTests == 0)
            {
                tests.AddRange(RoutineTests(firstRoutine.AddYears(year.Year - firstYear), year));
            }
        }

        return [.. tests.Where(test => test.Date.Year <= years[^1].Year).OrderBy(test => test.Date)];
    }

    /// <summary>
    /// Where a breakdown was not found by a herd test, the last animal slaughtered in the weeks before it had a lesion.
    /// </summary>
    public static IEnumerable<SyntheticMove> LesionsOf(SyntheticHerd herd) =>
        herd
            .Tests.Where(test => test.Type == Tracing)
            .Select(test => LastSlaughterBefore(herd, test.Date))
            .OfType<SyntheticMove>();

    private static SyntheticMove? LastSlaughterBefore(SyntheticHerd herd, DateOnly day) =>
        SyntheticAnimals
            .Of(herd)
            .Where(move => move.To == SyntheticAnimals.Abattoir && move.Date.Year == day.Year)
            .Where(move => move.Date < day && move.Date > day.AddDays(-DaysBetweenTests))
            .MaxBy(move => move.Date);

    private static HerdTest ClearTest(DateOnly day, string type, int? animals) =>
        new(day, type, Reactors: 0, Confirmed: 0) { Animals = animals };

    private static IEnumerable<HerdTest> RoutineTests(DateOnly day, HerdYear year)
    {
        bool isInconclusive = day.DayNumber % InconclusiveOneIn == 0 && year.Size > 0;
        yield return ClearTest(day, "RHT", year.Size) with
        {
            Inconclusive = isInconclusive ? 1 : 0,
        };
        if (isInconclusive)
        {
            yield return ClearTest(day.AddDays(DaysBetweenTests), "IR", animals: 1);
        }
    }

    private static HerdTest[] BreakdownTests(HerdYear year, Random random)
    {
        DateOnly day = YearRange.StartOf(year.Year).AddDays(random.Next(365 - DaysLeftInYear));
        bool byHerdTest = random.Next(ScottishFigures.Breakdowns) < ScottishFigures.FoundByHerdTest;
        DateOnly end = day.AddDays(2 * DaysBetweenTests);
        return
        [
            new HerdTest(day, byHerdTest ? "RHT" : Tracing, Reactors: 1, Confirmed: 1)
            {
                Animals = byHerdTest ? year.Size : 1,
            },
            ClearTest(day.AddDays(DaysBetweenTests), "SI", year.Size),
            ClearTest(end, "SI", year.Size),
            ClearTest(end.AddMonths(MonthsToCheckTest), "6M", year.Size),
        ];
    }
}
