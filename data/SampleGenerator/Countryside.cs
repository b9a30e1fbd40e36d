namespace SampleGenerator;

/// <summary>
/// Plays out the trade and the tests of made-up herds, month by month. No figure here is an estimate of a real one.
/// </summary>
internal sealed class Countryside(int seed)
{
    public const int LastYear = 2026;

    private const int Herds = 300,
        FirstYear = 2019;
    private const string Market = "66/900/8000",
        Abattoir = "1101";
    private const string HighRiskFarm = "10/001/0001",
        LowRiskFarm = "08/001/0001";

    private readonly Random random = new(seed);
    private readonly List<string> movements = ["animal_id,date,from,to"];
    private readonly List<(string Animal, DateOnly Day, Farm Farm)> slaughter = [];
    private int animals;

    public Dictionary<string, IEnumerable<string>> Files()
    {
        Farm[] farms = [.. Enumerable.Range(0, Herds).Select(number => Farm.Draw(number, random))];
        foreach (Farm farm in farms)
        {
            Repeat(farm.UsualSize, () =>
                farm.Cattle.Enqueue(Born(farm.Id, new DateOnly(FirstYear - 1, 1, 1).AddDays(random.Next(365))))
            );
        }

        for (var month = new DateOnly(FirstYear, 1, 1); month.Year <= LastYear; month = month.AddMonths(1))
        {
            Array.ForEach(farms, farm => Husband(farm, month));
            HoldMarket(farms, month.AddDays(19));
        }

        // The lesion is in the last animal that a small finisher, which the rules would exempt, sent in the last winter
        // but one.
        var lesion = slaughter.Last(each =>
            each.Farm is { Type: "finisher", UsualSize: < 20 } && each.Day.Year < LastYear
        );
        var testing = new TestHistory(new Random(seed + 1));
        string[] tests =
        [
            .. farms.SelectMany(farm =>
                testing.Of(farm, [.. RoutineTests(farm)], farm == lesion.Farm ? lesion.Day : null)
            ),
        ];
        var land = new Farmland(farms, new Random(seed + 2));
        return new()
        {
            ["herds.csv"] =
            [
                "herd_id,kind,herd_type,origin,easting,northing",
                .. farms.Select(farm => $"{farm.Id},herd,{farm.Type},synthetic,{land.CellsOf(farm)}"),
                $"{Market},market,,synthetic,,",
                $"{Abattoir},abattoir,,synthetic,,",
            ],
            ["areas.csv"] =
            [
                "area,risk",
                "08,low",
                "10,high",
                .. farms.Select(farm => $"{farm.Id[..2]},low").Distinct(),
            ],
            ["neighbours.csv"] = ["herd_id,neighbour_id", .. land.Neighbours()],
            ["movements.csv"] = movements,
            ["slaughter.csv"] =
            [
                "animal_id,date,herd_id,abattoir,lesion,confirmed",
                .. slaughter.Select(each =>
                    $"{each.Animal},{each.Day:O},{each.Farm.Id},{Abattoir},{(each == lesion ? "yes,yes" : ",")}"
                ),
            ],
            ["tests.csv"] = ["herd_id,date,test_type,animals,reactors,confirmed,inconclusive", .. tests],
        };
    }

    private static void Repeat(int times, Action action)
    {
        for (int time = 0; time < times; time++)
        {
            action();
        }
    }

    private void Husband(Farm farm, DateOnly month)
    {
        DateOnly day = month.AddDays(random.Next(15));
        Repeat(Math.Min(farm.Cattle.Count, ThisMonth(farm, farm.Slaughter)), () =>
            slaughter.Add((farm.Cattle.Dequeue(), day, farm))
        );
        Repeat(Math.Min(farm.Cattle.Count, ThisMonth(farm, 0.02)), () => Move(farm.Cattle.Dequeue(), day, farm.Id, ""));
        Repeat(ThisMonth(farm, farm.Births), () => farm.Cattle.Enqueue(Born(farm.Id, day)));
    }

    private void HoldMarket(Farm[] farms, DateOnly day)
    {
        Queue<string> pen = new();
        ILookup<bool, Farm> selling = farms
            .Where(_ => random.Next(4) == 0)
            .ToLookup(farm => farm.Cattle.Count > farm.UsualSize);
        foreach (Farm farm in selling[true])
        {
            Repeat(farm.Cattle.Count - farm.UsualSize, () =>
                pen.Enqueue(Move(farm.Cattle.Dequeue(), day, farm.Id, Market))
            );
        }

        foreach (Farm farm in selling[false])
        {
            if (farm.BuysFromHighRisk)
            {
                farm.Cattle.Enqueue(Move(BroughtIn(HighRiskFarm), day, Market, farm.Id));
                farm.HighRiskPurchases.Add(day);
            }

            Repeat(farm.UsualSize - farm.Cattle.Count, () =>
                farm.Cattle.Enqueue(Move(pen.Count > 0 ? pen.Dequeue() : BroughtIn(LowRiskFarm), day, Market, farm.Id))
            );
        }

        Repeat(pen.Count, () => Move(pen.Dequeue(), day, Market, LowRiskFarm));

        string BroughtIn(string origin) => Move(Born(origin, day.AddDays(-random.Next(100, 360))), day, origin, Market);
    }

    // Breakdowns are far commoner than in Scotland, so that 300 herds are enough to fit their risk.
    private IEnumerable<(DateOnly Day, int Reactors)> RoutineTests(Farm farm)
    {
        for (
            DateOnly day = new DateOnly(FirstYear, 1, 1).AddDays(random.Next(4 * 365));
            day.Year <= LastYear;
            day = day.AddYears(4)
        )
        {
            int reactors =
                random.NextDouble() < 0.008 * Math.Sqrt(farm.UsualSize) * (farm.BuysFromHighRisk ? 3 : 1)
                    ? random.Next(1, 4)
                    : 0;
            bool missed = day.Year == LastYear && random.Next(20) == 0;
            if (!missed)
            {
                yield return (day, reactors);
            }
        }
    }

    private int ThisMonth(Farm farm, double yearlyRate) =>
        (int)((farm.UsualSize * yearlyRate / 12) + random.NextDouble());

    private string Born(string holding, DateOnly day) => Move($"SYN{++animals:00000}", day, "", holding);

    private string Move(string animal, DateOnly day, string from, string to)
    {
        movements.Add($"{animal},{day:O},{from},{to}");
        return animal;
    }
}
