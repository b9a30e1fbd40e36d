namespace BtbScheduler.Benchmarks;

/// <summary>
/// Ten years of made-up yearly tests. Each year 4% of herds have an incident, which is followed to its check test.
/// </summary>
internal static class SyntheticTests
{
    private const int FirstYear = 2016,
        LastYear = 2025;
    private const double ChanceOfIncident = 0.04;

    public static void Write(string path, IEnumerable<string> herds)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path);
        file.WriteLine("herd_id,date,test_type,animals,reactors");
        foreach (string herd in herds)
        {
            DateOnly first = new DateOnly(FirstYear, 1, 1).AddDays(random.Next(365));
            for (DateOnly day = first; day.Year <= LastYear; day = day.AddYears(1))
            {
                bool hasIncident = random.NextDouble() < ChanceOfIncident;
                Test(herd, day, "WHT", hasIncident ? 2 : 0);
                if (hasIncident)
                {
                    Test(herd, day.AddDays(65), "SI", 0);
                    Test(herd, day.AddDays(130), "SI", 0);
                    Test(herd, day.AddDays(320), "6M", 0);
                }
            }
        }

        void Test(string herd, DateOnly day, string type, int reactors)
        {
            if (day.Year <= LastYear)
            {
                file.WriteLine($"{herd},{day:O},{type},100,{reactors}");
            }
        }
    }
}
