using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Rules.Timing;
using static BtbScheduler.Tests.Support.Countryside;

namespace BtbScheduler.Tests.Planning;

/// <summary>
/// What holds for every list: no herd waits too long, the work is level, and the same inputs give the same list.
/// </summary>
public class SchedulingTests
{
    private static readonly int[] AllIntervals = [6, 12, 24, 36, 48];

    [Fact]
    [Slow]
    public void WithTestsDoneAsListed_NoHerdGoesLongerThanItsInterval() => Seeded.Check(30, random =>
        {
            Countryside land = new Countryside(
                random,
                random.Pick(3, 15, 60),
                6,
                random.Shuffled(AllIntervals)[..random.Next(1, 6)]
            ).Tested(random, random.Pick(0, 0, 0.3, 0.9));
            ListSettings settings = AnySettings(random, land);

            // Made in the autumn, a list relies on the last edition for the tests to come, and takes them as done on
            // their due dates.
            bool inAutumn = random.Next(2) == 0;
            for (int year = FirstYear; year < FirstYear + 9; year++)
            {
                Edition list = land.Plan(
                    year,
                    inAutumn && year > FirstYear ? new DateOnly(year - 1, 9, 15) : new DateOnly(year - 1, 12, 31),
                    settings
                );
                foreach ((ListedHerd herd, TestWindow window) in list.Tests())
                {
                    Assert.InRange(
                        window.Start,
                        inAutumn ? new DateOnly(year - 1, 10, 1) : new DateOnly(year, 1, 1),
                        window.Due
                    );
                    Assert.InRange(
                        new DateOnly(window.WorkYear(), window.Month, 1),
                        window.Start.AddDays(1 - window.Start.Day),
                        window.Due
                    );
                    land.Test(
                        herd,
                        herd.IntervalMonths == 6 || inAutumn ? window.Due : random.Pick(window.Start, window.Due)
                    );
                }

                settings = settings with
                {
                    YearBefore = inAutumn ? new PublishedWindows(list.Heading, list.Herds) : null,
                };
            }

            ILookup<string, DateOnly> tests = land.Tests.ToLookup(test => test.Herd.Text, test => test.Test.Date);
            Assert.All(land.Register, herd =>
            {
                DateOnly[] days = [.. tests[herd.Id.Text].Order(), Eve.AddYears(9)];
                days = days[0] > Eve ? [Eve, .. days] : days;
                Assert.All(days.Zip(days[1..]), gap =>
                    Assert.InRange(gap.Second, gap.First, gap.First.AddMonths(Interval(herd)))
                );
            });
        });

    [Fact]
    public void PublishedTurns_AreKeptWhileHerdsComeAndGo() => Seeded.Check(20, random =>
        {
            var land = new Countryside(random, random.Pick(4, 30), 6, 48);
            var settings = new ListSettings();
            HashSet<string> waiting = [.. land.Register.Select(herd => herd.Id.Text)];
            for (int year = FirstYear; year < FirstYear + 4; year++)
            {
                Edition list = land.Plan(year, new DateOnly(year - 1, 12, 31), settings);
                foreach ((ListedHerd herd, TestWindow window) in list.Tests())
                {
                    land.Test(herd, window.Due);
                    waiting.Remove(herd.HerdId);
                }

                settings = settings with { YearBefore = new PublishedWindows(list.Heading, list.Herds) };
                land.Register.AddRange(
                    new Countryside(random, 20 * (year - FirstYear + 1), 9, 48).Register.ExceptBy(
                        land.Register.Select(herd => herd.Id).ToArray(),
                        herd => herd.Id
                    )
                );
            }

            Assert.Empty(waiting);
        });

    [Fact]
    public void TurnMissedAfterAnAutumnList_ComesAgainInTheNext()
    {
        var land = new Countryside(new Random(1), 20, 3, 48);
        Edition first = land.Plan(FirstYear, Eve);
        Edition second = land.Plan(FirstYear + 1, new DateOnly(FirstYear, 1, 2), After(first));
        Edition third = land.Plan(FirstYear + 2, Eve.AddYears(2), After(second));
        string[] missed = [.. first.Tests().Select(test => test.Herd.HerdId)];
        Assert.NotEmpty(missed);
        Assert.Empty(missed.Intersect(second.Tests().Select(test => test.Herd.HerdId)));
        Assert.Empty(missed.Except(third.Tests().Select(test => test.Herd.HerdId)));

        static ListSettings After(Edition list) =>
            new() { YearBefore = new PublishedWindows(list.Heading, list.Herds) };
    }

    [Fact]
    public void WithTestsDoneAsListed_EachYearTakesItsShare() => Seeded.Check(3, random =>
        {
            var land = new Countryside(random, 150, 10, 48);
            for (int year = FirstYear; year < FirstYear + 8; year++)
            {
                (ListedHerd Herd, TestWindow Window)[] tests =
                [
                    .. land.Plan(year, new DateOnly(year - 1, 12, 31)).Tests(),
                ];
                Assert.InRange(4.0 * tests.Length / land.Register.Count, 0.95, 1.05);
                Array.ForEach(tests, test => land.Test(test.Herd, test.Window.Due));
            }
        });

    [Theory]
    [InlineData("Jan-Dec", "2 months", 0.0, 48)]
    [InlineData("Jan-Dec", "2 months", 0.5, 48)]
    [InlineData("Jan-Dec", "2 months", 0.0, 24, 48)]
    [InlineData("Jan-Dec", "2 months", 0.0, 6, 12, 48)]
    [InlineData("Jan-Dec", "30 days", 0.0, 12)]
    [InlineData("Nov-Apr", "2 months", 0.0, 36)]
    [InlineData("Oct-Apr", "3 months", 0.3, 12, 48)]
    [Slow]
    public void UntestedHerds_AreLevelByYearAndMonthWithTheirParish(
        string season,
        string window,
        double tested,
        params int[] intervals
    ) => Seeded.Check(4, random =>
        {
            Countryside land = new Countryside(random, 160, 20, intervals).Tested(random, tested);
            var settings = new ListSettings { Season = Season.Parse(season), Window = WindowLength.Parse(window) };
            (ListedHerd Herd, TestWindow Window)[][] years =
            [
                .. Enumerable
                    .Range(FirstYear, intervals.Max() / 12)
                    .Select(year =>
                        land.Plan(year, Eve, settings).Tests().Where(test => test.Herd.LastTest is null).ToArray()
                    ),
            ];
            Assert.InRange((double)years.Max(tests => tests.Length) / years.Min(tests => tests.Length), 1, 1.05);
            Assert.All(years, tests =>
            {
                ILookup<int, int> cattle = tests.ToLookup(test => test.Window.Month, test => test.Herd.Animals.Value);
                Assert.Equal(
                    Enumerable.Range(1, 12).Where(settings.Season.Contains),
                    cattle.Select(month => month.Key).Order()
                );
                Assert.True(
                    cattle.Max(month => month.Sum()) <= 1.1 * cattle.Min(month => month.Sum()),
                    string.Join(", ", cattle.Select(month => $"{month.Key}: {month.Sum()}"))
                );
                Assert.All(
                    tests.Where(test => test.Herd.IntervalMonths > 6).GroupBy(test => test.Herd.Parish),
                    parish => Assert.Single(parish.DistinctBy(test => (test.Window.Start, test.Window.Due)))
                );
            });
        });

    [Fact]
    public void Capacity_DropsAndDelaysNoHerdAndIsReportedTruly() => Seeded.Check(25, random =>
        {
            Countryside land = new Countryside(random, 40, 8, random.Shuffled(AllIntervals)[..2]).Tested(
                random,
                random.Pick(0, 0.5, 1)
            );
            int most = random.Next(1, 15);
            Edition free = land.Plan(FirstYear, Eve),
                held = land.Plan(FirstYear, Eve, new() { Capacity = [new("vet", "*", most, null)] });
            Assert.All(free.Herds.Zip(held.Herds), pair =>
            {
                Assert.Equal(pair.First.Windows.Count, pair.Second.Windows.Count);
                Assert.True(
                    pair.First.LastTest is null
                        || pair.First.Windows.Zip(pair.Second.Windows).All(both => both.Second.Due <= both.First.Due)
                );
            });
            Assert.Equal(
                held.Tests()
                    .CountBy(test => (test.Herd.Columns["vet"], test.Window.Month))
                    .Where(month => month.Value > most)
                    .Select(month => (month.Key, month.Value - most))
                    .Order(),
                held.Heading.Workload.Where(month => month.TestsOver > 0)
                    .Select(month => ((month.Team, month.Month), month.TestsOver))
                    .Order()
            );
        });

    // Tests that can only be brought forward fit if, and only if, those due by the end of each month fit in the months
    // up to it.
    [Fact]
    public void Capacity_IsMetWheneverItCanBe() => Seeded.Check(40, random =>
        {
            Countryside land = new Countryside(random, 20, 8, 12).Tested(random, 1);
            int[] due = [.. land.Plan(FirstYear, Eve).Tests().Select(test => test.Window.Month)];
            int least = Enumerable.Range(1, 12).Max(month => (due.Count(each => each <= month) + month - 1) / month);
            Assert.All(
                land.Plan(FirstYear, Eve, new() { Capacity = [new(null, null, least, null)] }).Heading.Workload,
                month => Assert.InRange(month.Tests, 0, least)
            );
        });

    [Fact]
    public void SameInputs_InAnyOrder_GiveTheSameList() => Seeded.Check(10, random =>
        {
            Countryside land = new Countryside(random, 60, 8, AllIntervals).Tested(random, 0.5);
            ListSettings settings = AnySettings(random, land);
            string first = Csv();
            random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(land.Register));
            land.Tests.Reverse();
            land.Sizes.Reverse();
            Assert.Equal(first, Csv());

            string Csv()
            {
                using var text = new StringWriter();
                EditionReports.Tests(land.Plan(FirstYear, Eve, settings)).Write(text, OutputFormat.Csv);
                return text.ToString();
            }
        });

    [Fact]
    [Slow]
    public void LaterEdition_KeepsEveryWindowWhateverElseChanges() => Seeded.Check(15, random =>
        {
            Countryside land = new Countryside(random, 40, 8, AllIntervals).Tested(random, 0.5);
            Edition first = land.Plan(FirstYear, Eve, AnySettings(random, land));
            land.Register.AddRange(
                new Countryside(random, 90, 8, AllIntervals).Register.Where(herd =>
                    land.Register.All(old => old.Id != herd.Id)
                )
            );
            DateOnly asOf = Eve.AddDays(random.Next(300));
            foreach ((ListedHerd herd, TestWindow window) in first.Tests().Where(test => test.Window.Due <= asOf))
            {
                land.Test(herd, window.Due);
            }

            var published = new PublishedWindows(first.Heading with { Number = 1 }, first.Herds);
            Edition second = land.Plan(FirstYear, asOf, AnySettings(random, land) with { Published = published });
            Assert.All(first.Herds.Where(herd => herd.Windows.Count > 0), herd =>
                Assert.Equal(
                    herd.Windows.Select(window => (window.Start, window.Due, window.Due <= asOf)),
                    second
                        .Find(herd.HerdId)
                        .Windows.Select(window => (window.Start, window.Due, window.DoneOn is not null))
                )
            );
        });

    private static ListSettings AnySettings(Random random, Countryside land) =>
        new()
        {
            Window = WindowLength.Parse(random.Pick("2 months", "2 months", "30 days", "3 months", "10 days")),
            Season = Season.Parse(random.Pick("Jan-Dec", "Jan-Dec", "Nov-Apr", "Jun-Oct")),
            Capacity = random.Pick<CapacityLimit[]>(
                [],
                [new("vet", "*", 1 + (land.Register.Count / 30), null)],
                [new(null, null, null, 900)]
            ),
        };
}
