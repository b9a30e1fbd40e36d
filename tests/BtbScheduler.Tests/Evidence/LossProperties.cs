using System.Text.Json;

namespace BtbScheduler.Tests.Evidence;

/// <summary>No damage to the files makes a herd exempt, unless they are refused or the review names the herd.</summary>
[Slow]
public class LossProperties
{
    private const string For2027 = "scotland-2012 --year 2027 --as-of 2026-12-21";

    private static readonly string[] Feeds = ["movements", "slaughter", "tests"];

    private static readonly (string File, string Column)[] OptionalColumns =
    [
        ("herds", "area"),
        ("herds", "kind"),
        ("herds", "end_date"),
        ("herds", "start_date"),
        ("movements", "type"),
        ("movements", "via"),
        ("slaughter", "lesion"),
        ("slaughter", "herd_id"),
        ("tests", "test_type"),
        ("tests", "animals"),
        ("tests", "reactors"),
        ("tests", "inconclusive"),
        ("areas", "from"),
    ];

    [Fact]
    public void LosingAYearOfAFeed() => Check(16, (files, random) =>
        {
            int year = random.Next(2020, 2027);
            files[random.Pick(Feeds)].RemoveAll(row => row.Contains($",{year}-"));
        });

    [Fact]
    public void LosingTheTailOfAFeed() => Check(16, (files, random) =>
        {
            string last = $"{new DateOnly(2026, 9, 30).AddDays(-random.Next(1500)):O}";
            files[random.Pick(Feeds)]
                .RemoveAll(row => row.Split(',')[1] is ['2', ..] day && string.CompareOrdinal(day, last) > 0);
        });

    [Fact]
    public void AddingAStrayDateAfterAFeedHasStopped() => Check(12, (files, random) =>
        {
            int lost = random.Next(2022, 2026);
            files["movements"].RemoveAll(row => Enumerable.Range(lost, 6).Any(year => row.Contains($",{year}-")));
            files["movements"]
                .Add($"stray,{random.Pick(2025, 2026, 2031, 2062)}-12-{random.Next(10, 21)},,10/001/0001,birth,");
        });

    [Fact]
    public void RenamingAnOptionalColumn()
    {
        int next = 0;
        Check(2 * OptionalColumns.Length, (files, _) =>
        {
            (string file, string column) = OptionalColumns[next++ % OptionalColumns.Length];
            files[file][0] = string.Join(',', files[file][0].Split(',').Select(name => name == column ? "zzz" : name));
        });
    }

    [Fact]
    public void RespellingAnArea() => Check(12, (files, random) =>
        {
            string spelling = random.Pick("MID  DEVON", "Mid\u00A0Devon", "Mid Devn", "Mid-Devon", "Devon (Mid)");
            List<string> rows = files[random.Pick("herds", "areas")];
            int index = rows.FindIndex(row => row.Contains("Mid Devon"));
            rows[index] = rows[index].Replace("Mid Devon", spelling);
        });

    private static void Check(int cases, Action<Dictionary<string, List<string>>, Random> damage) =>
        Seeded.Check(cases, random =>
        {
            Dictionary<string, List<string>> files = Country(random);
            (string[] exempt, string[] named) = Plan(files).Value;
            Assert.NotEmpty(exempt);
            Assert.Empty(named);

            damage(files, random);
            if (Plan(files) is { } damaged)
            {
                Assert.Empty(damaged.Exempt.Except(exempt).Except(damaged.Named));
            }
        });

    /// <summary>Null where the files or the list are refused.</summary>
    private static (string[] Exempt, string[] Named)? Plan(Dictionary<string, List<string>> files)
    {
        using var work = new Workspace();
        work.Clock.SetUtcNow(new DateTimeOffset(2026, 12, 21, 12, 0, 0, TimeSpan.Zero));
        Outcome import = work.Run(
            "import",
            [.. files.Select(file => work.Write($"{file.Key}.csv", string.Join('\n', file.Value)))]
        );
        Outcome list = import.Code == 0 ? work.Run($"plan {For2027} --exempt --format json") : import;
        if (list.Code == 2)
        {
            return null;
        }

        IEnumerable<JsonElement> exempt = JsonSerializer.Deserialize<JsonElement[]>(list.Succeeded().Output);
        return (
            [.. exempt.Select(row => row.GetProperty("herd_id").GetString())],
            work.Column($"review {For2027}", "herd_id")
        );
    }

    /// <summary>
    /// A synthetic country of twelve herds near the thresholds of the rules. The first is plainly exempt.
    /// </summary>
    private static Dictionary<string, List<string>> Country(Random random)
    {
        const string Market = "66/900/0001",
            Sender = "10/001/0001";
        List<string> herds =
        [
            "herd_id,kind,area,start_date,end_date",
            $"{Sender},external,Mid Devon,,",
            "10/001/0002,external,Mid Devon,,",
            $"{Market},market,Fife,,",
            "66/800/0001,herd,Fife,2010-01-01,2021-06-01",
        ];
        List<string> moves = ["animal_id,date,from,to,type,via", "old,2019-01-05,,66/800/0001,birth,"];
        List<string> kills = ["animal_id,date,herd_id,lesion"];
        List<string> tests = ["herd_id,date,test_type,animals,reactors,inconclusive"];
        int animals = 0;
        for (int number = 1; number <= 12; number++)
        {
            string herd = $"66/001/{number:0000}";
            herds.Add($"{herd},herd,Fife,2010-01-01,");
            bool isPlain = number == 1;
            int calves = isPlain ? 2 : random.Next(2, 9);
            for (int year = 2019; year <= 2026; year++)
            {
                for (int calf = 0; calf < calves; calf++)
                {
                    moves.Add($"a{++animals},{Day(year)},,{herd},birth,");
                    if (year < 2026 && random.Next(3) == 0)
                    {
                        kills.Add(
                            $"a{animals},{Day(year + 1)},{herd},{(!isPlain && random.Next(40) == 0 ? "yes" : "no")}"
                        );
                    }
                }

                if (!isPlain && random.Next(3) == 0)
                {
                    moves.Add($"a{++animals},{year}-01-02,,{Sender},birth,");
                    moves.Add(
                        $"a{animals},{year}-{random.Next(2, 12):00}-15,{Sender},{herd},move,{random.Pick("", Market)}"
                    );
                }

                int luck = isPlain ? 2 : random.Next(25);
                int tested = (calves * (year - 2019)) + 4;
                tests.Add($"{herd},{year}-{number:00}-10,WHT,{tested},{(luck == 0 ? 1 : 0)},{(luck == 1 ? 1 : 0)}");
            }
        }

        // Every feed goes on up to the as-of date.
        moves.Add($"last,2026-12-20,,{Sender},birth,");
        kills.Add($"last,2026-12-21,{Sender},no");
        List<string> areas = ["area,risk,from", "Mid Devon,high,2015-01-01", random.Pick("Fife,low,", "*,low,")];
        return new()
        {
            ["herds"] = herds,
            ["areas"] = areas,
            ["movements"] = moves,
            ["slaughter"] = kills,
            ["tests"] = tests,
        };

        string Day(int year) => $"{new DateOnly(year, 1, 1).AddDays(random.Next(354)):O}";
    }
}
