using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>Gives a synthetic herd its four-yearly tests, and follows each of its breakdowns to the check test after it.</summary>
internal static class SyntheticTests
{
    private const string Tracing = "tracing";

    /// <summary>A breakdown begins at least this long before its year ends, so that its first clear test is in the same year.</summary>
    private const int DaysLeftInYear = 120;

    private const int DaysBetweenTests = 70;
    private const int MonthsToCheckTest = 8;

    /// <summary>A routine test has an inconclusive animal if it falls on one day in so many.</summary>
    private const int InconclusiveOneIn = 97;

    /// <summary>In order of date, up to the end of the last year.</summary>
    public static HerdTest[] Of(HerdYear[] years, Random random)
    {
        DateOnly routine = YearRange.StartOf(years[0].Year + random.Next(4)).AddDays(random.Next(365));
        List<HerdTest> tests = [];
        foreach (HerdYear year in years)
        {
            if (year.Breakdowns > 0)
            {
                tests.AddRange(Breakdown(year, random));
            }
            else if ((year.Year - routine.Year) % 4 == 0)
            {
                tests.AddRange(Routine(routine.AddYears(year.Year - routine.Year), year));
            }
        }

        return [.. tests.Where(test => test.Date.Year <= years[^1].Year).OrderBy(test => test.Date)];
    }

    /// <summary>Where a breakdown was not found by a herd test, the last animal slaughtered in the weeks before it had a lesion.</summary>
    public static IEnumerable<SyntheticMove> LesionsOf(SyntheticHerd herd) =>
        herd
            .Tests.Where(test => test.Type == Tracing)
            .Select(test =>
                SyntheticAnimals
                    .Of(herd)
                    .Where(move => move.To == SyntheticAnimals.Abattoir && move.Date.Year == test.Date.Year)
                    .Where(move => move.Date < test.Date && move.Date > test.Date.AddDays(-DaysBetweenTests))
                    .MaxBy(move => move.Date)
            )
            .OfType<SyntheticMove>();

    private static IEnumerable<HerdTest> Routine(DateOnly day, HerdYear year)
    {
        bool isInconclusive = day.DayNumber % InconclusiveOneIn == 0 && year.Size > 0;
        yield return new HerdTest(day, "RHT", 0, 0) { Animals = year.Size, Inconclusive = isInconclusive ? 1 : 0 };
        if (isInconclusive)
        {
            yield return new HerdTest(day.AddDays(DaysBetweenTests), "IR", 0, 0) { Animals = 1 };
        }
    }

    private static HerdTest[] Breakdown(HerdYear year, Random random)
    {
        DateOnly day = YearRange.StartOf(year.Year).AddDays(random.Next(365 - DaysLeftInYear));
        bool byHerdTest = random.Next(ScottishFigures.Breakdowns) < ScottishFigures.FoundByHerdTest;
        DateOnly end = day.AddDays(2 * DaysBetweenTests);
        return
        [
            new HerdTest(day, byHerdTest ? "RHT" : Tracing, 1, 1) { Animals = byHerdTest ? year.Size : 1 },
            new HerdTest(day.AddDays(DaysBetweenTests), "SI", 0, 0) { Animals = year.Size },
            new HerdTest(end, "SI", 0, 0) { Animals = year.Size },
            new HerdTest(end.AddMonths(MonthsToCheckTest), "6M", 0, 0) { Animals = year.Size },
        ];
    }
}
