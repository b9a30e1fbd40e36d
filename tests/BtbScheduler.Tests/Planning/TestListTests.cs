using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Tests.Planning;

public class TestListTests
{
    private static readonly HoldingId Id = new("A");

    [Theory]
    [InlineData("4 years", "2007-05-10", "2010-12-31", 2011, "2011-03-11 2011-05-10")]
    [InlineData("4 years", "2008-05-10", "2010-12-31", 2011, "")]
    [InlineData("1 year", "2010-01-20", "2010-12-31", 2011, "2011-01-01 2011-01-20")]
    [InlineData("1 year", "2008-02-29", "2008-12-31", 2009, "2009-01-01 2009-02-28")]
    [InlineData("6 months", "2010-08-31", "2010-12-31", 2011, "2011-01-01 2011-02-28; 2011-06-29 2011-08-28")]
    [InlineData("4 years", "2005-05-10", "2010-12-31", 2011, "2011-01-01 2011-02-28 catch-up")]
    [InlineData("4 years", "2006-12-31", "2010-12-31", 2011, "2011-01-01 2011-02-28 catch-up")]
    [InlineData("6 months", "2005-05-10", "2010-12-31", 2011, "2011-01-01 2011-02-28 catch-up; 2011-06-29 2011-08-28")]
    [InlineData("4 years", "2005-05-10", "2010-12-31", 2012, "")]
    [InlineData("4 years", "2006-11-10", "2010-06-30", 2011, "")]
    [InlineData("1 year", "2009-11-10", "2010-06-30", 2011, "2011-09-11 2011-11-10")]
    [InlineData("1 year", "2010-03-10", "2011-06-30", 2011, "2011-07-01 2011-08-31 catch-up")]
    [InlineData("never", "2005-05-10", "2010-12-31", 2011, "")]
    public void TestedHerd_IsDueOneIntervalLater(
        string interval,
        string lastTest,
        string asOf,
        int year,
        string expected
    ) =>
        Assert.Equal(expected, Show(Plan(new() { Tests = [(Id, new HerdTest(Day(lastTest)))] }, interval, year, asOf)));

    [Theory]
    [InlineData("VE-WHT", true)]
    [InlineData("VE-RHT48", true)]
    [InlineData("VE-6M", true)]
    [InlineData("whole_herd", true)]
    [InlineData("part herd", false)]
    [InlineData("pre-movement", false)]
    [InlineData("VE-TR", false)]
    [InlineData("anything else", false)]
    public void OnlyAWholeHerdTest_PutsOffTheNext(string type, bool putsOff)
    {
        CattleRecords records = new()
        {
            Tests = [(Id, new HerdTest(Day("2007-05-10"))), (Id, new HerdTest(Day("2010-05-10"), type))],
        };
        Assert.Equal(putsOff ? 0 : 1, Plan(records, "4 years", 2011).Tests.Count);
    }

    [Fact]
    public void TestAfterTheAsOfDate_IsNotKnownYet() =>
        Assert.Equal(
            "2011-03-11 2011-05-10",
            Show(
                Plan(
                    new() { Tests = [(Id, new HerdTest(Day("2007-05-10"))), (Id, new HerdTest(Day("2011-05-01")))] },
                    "4 years",
                    2011
                )
            )
        );

    [Theory]
    [InlineData("2010-12-31", 0)]
    [InlineData("2011-02-01", 0)]
    [InlineData("2011-04-01", 1)]
    public void ClosedHerd_HasNoRow(string closed, int rows)
    {
        CattleRecords records = new()
        {
            Register = [new Holding(Id) { EndDate = Day(closed) }],
            Tests = [(Id, new HerdTest(Day("2010-05-10")))],
        };
        Assert.Equal(rows, Plan(records, "1 year", 2011).Tests.Count);
    }

    [Fact]
    public void CatchUp_GoesFirst()
    {
        CattleRecords records = new()
        {
            Tests = [(Id, new HerdTest(Day("2010-01-03"))), (new HoldingId("Z"), new HerdTest(Day("2009-01-03")))],
        };
        Assert.Equal(["Z", "A"], Plan(records, "1 year", 2011).Tests.Select(test => test.Assignment.Herd.Id.Text));
    }

    [Theory]
    [InlineData("6 months", 1, 2)]
    [InlineData("1 year", 1, 1)]
    [InlineData("2 years", 2, 1)]
    [InlineData("3 years", 3, 1)]
    [InlineData("4 years", 4, 1)]
    public void UntestedHerds_AppearOnceACycleWithTheirParish(string interval, int cycle, int rows) =>
        Seeded.Check(5, random =>
        {
            CattleRecords records = new() { Register = Parishes(random) };
            int first = random.Next(2011, 2015);
            TestList[] lists = [.. Enumerable.Range(first, cycle).Select(year => Plan(records, interval, year))];
            ListedTest[] tests = [.. lists.SelectMany(list => list.Tests)];

            Assert.Equal(
                records.Register.SelectMany(holding => Enumerable.Repeat(holding.Id.Text, rows)).Order(),
                tests.Select(test => test.Assignment.Herd.Id.Text).Order()
            );
            Assert.All(tests.GroupBy(test => test.Assignment.Herd.Id.Parish), parish =>
                Assert.Equal(rows, parish.DistinctBy(test => test.DueDate).Count())
            );
            Assert.All(lists, list =>
                Assert.InRange(list.Tests.Count * cycle, tests.Length * 0.93, tests.Length * 1.07)
            );
            Assert.All(lists, list =>
                Assert.All(list.Tests, test => Assert.InRange(test.WindowStart, list.Plan.FirstDay, test.DueDate))
            );
        });

    [Fact]
    public void OneMoreHerd_MovesOnlyTheParishesAtACut() => Seeded.Check(10, random =>
        {
            Holding[] register = Parishes(random);
            Assert.InRange(
                Listed(register).Except(Listed([.. register, new Holding(new HoldingId("99/999/0001"))])).Count(),
                0,
                2
            );

            static IEnumerable<string> Listed(Holding[] herds) =>
                Plan(new() { Register = herds }, "4 years", 2011).Tests.Select(test => test.Assignment.Herd.Id.Parish);
        });

    private static Holding[] Parishes(Random random) =>
        [
            .. from parish in Enumerable.Range(1, 150)
            from holding in Enumerable.Range(1, random.Next(1, 6))
            select new Holding(new HoldingId($"66/{parish:000}/{holding:0000}")),
        ];

    private static DateOnly Day(string text) => DateOnly.ParseExact(text, "O");

    private static TestList Plan(CattleRecords records, string interval, int year, string asOf = "2010-12-31") =>
        TestList.Make(new Population(records), RuleText.Every(interval), new PlanYear(year, Day(asOf)), warn: _ => { });

    private static string Show(TestList list) =>
        string.Join(
            "; ",
            list.Tests.Select(test => $"{test.WindowStart:O} {test.DueDate:O}{(test.IsCatchUp ? " catch-up" : "")}")
        );
}
