namespace BtbScheduler.Benchmarks;

/// <summary>Planning a nation's herds, against planning a twentieth of them.</summary>
internal sealed class PlanBenchmark(string folder)
{
    private const int Year = 2027,
        YearsOnRecord = 7,
        HerdsInParish = 20,
        HerdsInPractice = 500;

    private string Store => Path.Combine(folder, "btb.db");

    public void Run(int herds)
    {
        (string What, string[] Arguments)[] cases =
        [
            ("improved", ["improved"]),
            (
                "england, season and capacity",
                ["england", "--season", "Oct-Apr", "--capacity", Path.Combine(folder, "capacity.csv")]
            ),
            (
                "the same, published",
                ["england", "--season", "Oct-Apr", "--capacity", Path.Combine(folder, "capacity.csv"), "--publish"]
            ),
            ("england, published over that", ["england", "--publish"]),
        ];
        Cost[] small = Measure(herds / 20),
            large = Measure(herds);
        Console.WriteLine($"{"", -32}{$"{herds / 20:N0} herds", 19}{$"{herds:N0} herds", 21}");
        foreach (((string what, _), Cost few, Cost many) in cases.Zip(small, large))
        {
            Console.WriteLine($"{what, -32}{few}  {many}  {many.Seconds / few.Seconds:F1} times");
        }

        Cost[] Measure(int count)
        {
            Generate(count);
            return Array.ConvertAll(cases, each =>
                Cost.OfBtb([
                    "plan",
                    .. each.Arguments,
                    "--year",
                    $"{Year}",
                    "--as-of",
                    $"{Year - 1}-12-31",
                    "--format",
                    "csv",
                    "--db",
                    Store,
                ])
            );
        }
    }

    private static string Cph(int herd) =>
        $"{1 + (herd / HerdsInParish % 51):00}/{1 + (herd / HerdsInParish / 51 % 999):000}/"
        + $"{1 + (herd % HerdsInParish) + (herd / 1_000_000 * 100):0000}";

    // Seven years of figures for every herd, and a test for half of them.
    private void Generate(int count)
    {
        var random = new Random(1);
        IEnumerable<int> herds = Enumerable.Range(0, count);
        string[] files =
        [
            Write(
                "herds",
                "herd_id,start_date,vet_practice",
                herds.Select(n => $"{Cph(n)},{1990 + random.Next(36)}-01-01,P{n / HerdsInPractice}")
            ),
            Write("years", "herd_id,year,size,slaughtered,high_risk_animals,breakdowns", herds.SelectMany(YearsOf)),
            Write(
                "tests",
                "herd_id,date",
                herds
                    .Where(_ => random.Next(2) == 0)
                    .Select(n => $"{Cph(n)},{new DateOnly(Year, 1, 1).AddDays(-random.Next(1, 400)):O}")
            ),
        ];
        Write("capacity", "vet_practice,tests", ["*,55"]);
        File.Delete(Store);
        Cost.OfBtb(["import", .. files, "british-areas", "--strict", "--db", Store]);

        IEnumerable<string> YearsOf(int herd)
        {
            (double size, double slaughter) = (Math.Pow(600, random.NextDouble()), 0.6 * random.NextDouble());
            return Enumerable
                .Range(Year - YearsOnRecord, YearsOnRecord)
                .Select(year =>
                    $"{Cph(herd)},{year},{size * (1 + (random.NextDouble() / 5)):F0},"
                    + $"{size * slaughter * (0.5 + random.NextDouble()):F0},{Math.Max(0, random.Next(-9, 6))},{random.Next(20) / 19}"
                );
        }
    }

    private string Write(string name, string header, IEnumerable<string> rows)
    {
        File.WriteAllLines(Path.Combine(folder, $"{name}.csv"), rows.Prepend(header));
        return Path.Combine(folder, $"{name}.csv");
    }
}
