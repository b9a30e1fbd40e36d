namespace SampleGenerator;

/// <summary>
/// Adds to a herd's routine tests those that its results call for, so that each incident is followed to its end.
/// </summary>
internal sealed class TestHistory(Random random)
{
    /// <summary>One clear routine test in so many has an inconclusive animal.</summary>
    private const int InconclusiveOneIn = 100;

    /// <summary>One short-interval test in so many finds another reactor.</summary>
    private const int MoreReactorsOneIn = 8;

    private const int DaysToPostMovementTest = 75;

    /// <returns>Its rows of tests.csv, in order of date.</returns>
    public IEnumerable<string> Of(Farm farm, (DateOnly Day, int Reactors)[] routine, DateOnly? lesion)
    {
        List<Test> tests = [];
        foreach ((DateOnly day, int reactors) in routine)
        {
            bool isInconclusive = reactors == 0 && random.Next(InconclusiveOneIn) == 0;
            tests.Add(new Test(day, "RHT", farm.UsualSize, reactors, isInconclusive ? 1 : 0));
            if (isInconclusive)
            {
                tests.Add(new Test(SixtyDaysOrSoAfter(day), "IR", Animals: 1));
            }

            if (reactors > 0)
            {
                tests.AddRange(AfterPositive(farm, day));
            }
        }

        if (lesion is { } found)
        {
            tests.AddRange(AfterPositive(farm, found));
        }

        tests.AddRange(
            farm.HighRiskPurchases.Select(day => new Test(day.AddDays(DaysToPostMovementTest), "POSTMT", Animals: 1))
        );
        return tests
            .Where(test => test.Day.Year <= Countryside.LastYear)
            .OrderBy(test => test.Day)
            .Select(test =>
                $"{farm.Id},{test.Day:O},{test.Type},{test.Animals},{test.Reactors},{test.Reactors},{test.Inconclusive}"
            );
    }

    /// <summary>Short-interval tests until two running are clear, and then a check test.</summary>
    private IEnumerable<Test> AfterPositive(Farm farm, DateOnly positive)
    {
        DateOnly day = positive;
        int clear = 0;
        while (clear < 2)
        {
            day = SixtyDaysOrSoAfter(day);
            int reactors = clear == 0 && random.Next(MoreReactorsOneIn) == 0 ? 1 : 0;
            clear = reactors > 0 ? 0 : clear + 1;
            yield return new Test(day, "SI", farm.UsualSize, reactors);
        }

        yield return new Test(day.AddMonths(8).AddDays(random.Next(60)), "6M", farm.UsualSize);
    }

    private DateOnly SixtyDaysOrSoAfter(DateOnly day) => day.AddDays(random.Next(60, 85));

    private sealed record Test(DateOnly Day, string Type, int Animals, int Reactors = 0, int Inconclusive = 0);
}
