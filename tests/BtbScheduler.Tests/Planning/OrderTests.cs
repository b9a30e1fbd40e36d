using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Tests.Planning;

public class OrderTests
{
    private static readonly HoldingId[] Places = [new("A"), new("B"), new("C"), new("M"), new("X"), new("HOT")];

    [Fact]
    public void ResidenceCase_GivesItsHistoryInAnyRowAndFileOrder() => Seeded.Check(12, random =>
        {
            using var work = new Workspace();
            string[] files = Directory.GetFiles(Workspace.Case("residence"), "*.csv");
            foreach (string file in random.Shuffled(files.Order().SelectMany(file => Split(file, random))))
            {
                work.Import(file);
            }

            Assert.Equal(
                File.ReadAllText(Workspace.Case("residence/expected-history.txt")),
                work.Run("history --years 2003-2005 --format csv").Output
            );
        });

    [Fact]
    public void ListAndSampledComparison_AreTheSameInAnyRowAndFileOrder()
    {
        HashSet<string> results = [];
        Seeded.Check(3, random =>
        {
            using var work = new Workspace();
            Array.ForEach(Split(Workspace.Case("model/herd_years.csv"), random), file => work.Import(file));
            results.Add(
                work.Run("plan improved --year 2009").Succeeded().Output
                    + work.Run("compare improved --years 2002-2008 --iterations 24 --format json").Succeeded().Output
            );
        });
        Assert.Single(results);
    }

    [Fact]
    [Slow]
    public void TangledHistories_GiveOneAnswerAndCountEachAnimalOnce() => Seeded.Check(3000, random =>
        {
            Movement[] moves =
            [
                .. Enumerable.Range(0, random.Next(6)).Select(_ => new Movement(Day(), Place(), Place(), Kind())),
            ];
            Stay[] stays =
            [
                .. Enumerable
                    .Range(0, random.Next(5))
                    .Select(_ => Day())
                    .Select(start => new Stay(
                        random.Pick(Places),
                        start,
                        random.Pick<DateOnly?>(null, start, start.AddDays(random.Next(30))),
                        random.Pick(MoveType.Birth, MoveType.Move),
                        random.Pick(MoveType.Move, MoveType.Slaughter, MoveType.Death)
                    )),
            ];

            HerdYear[] years = Derive(moves, stays);

            Assert.Equal(years, Derive(random.Shuffled(moves), random.Shuffled(stays)));
            Assert.All(years, year => Assert.InRange(year.Size ?? 0, 0, 1));
            Assert.InRange(years.Where(year => year.Year == 2004).Sum(year => year.Size ?? 0), 0, 1);
            Assert.InRange(years.Sum(year => year.Slaughtered ?? 0), 0, 1);

            DateOnly Day() => new DateOnly(2003, 12, 20).AddDays(random.Pick(0, 0, 3, 12, 12, 20));
            HoldingId Place() => random.Pick([null, .. Places]);
            MoveType Kind() => random.Pick(MoveType.Move, random.Pick(Enum.GetValues<MoveType>()));
        });

    private static HerdYear[] Derive(Movement[] moves, Stay[] stays) =>
        [
            .. new Population(
                new CattleRecords
                {
                    Register =
                    [
                        .. Places[..3].Select(id => new Holding(id)),
                        new(Places[3], HoldingKind.Market),
                        new(Places[4], HoldingKind.Abattoir),
                    ],
                    Areas = [new AreaRisk("HOT", "high")],
                    Animals = [new AnimalRecords("1", moves, stays)],
                }
            ).Herds.SelectMany(herd => new[] { herd.In(2003), herd.In(2004) }),
        ];

    private static string[] Split(string file, Random random)
    {
        string[] lines = File.ReadAllLines(file);
        int size = random.Next(lines.Length / 2, lines.Length);
        return [.. random.Shuffled(lines[1..]).Chunk(size).Select(rows => string.Join('\n', rows.Prepend(lines[0])))];
    }
}
