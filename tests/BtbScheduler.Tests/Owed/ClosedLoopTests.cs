using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Tests.Owed;

/// <summary>
/// Ten years of planning, publishing, testing and importing, with <see cref="PlainHerd"/> to say what is owed.
/// </summary>
[Slow]
public class ClosedLoopTests
{
    private const int Herds = 250;

    private static readonly DateOnly Eve = new(2026, 9, 30);
    private static readonly RuleSet Rules = RuleText.Parse(PlainHerd.Rules);

    private readonly Dictionary<int, Edition> latestEditions = [];
    private readonly Dictionary<string, DateOnly> restrictions = [];
    private readonly HashSet<(string Herd, DateOnly Due)> publishedDates = [];
    private readonly HashSet<string> seen = [];
    private SimulatedCounty county;
    private Dictionary<string, PlainHerd> plain;
    private (DateOnly Day, DueTest[] Tests) before = (Eve, []);
    private int editions;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TenYears_LoseNoTestAndLiftNoRestriction(int seed)
    {
        var random = new Random(seed);
        county = new SimulatedCounty(random, Herds, Eve);
        plain = county.Herds.ToDictionary(herd => herd.Id);
        for (DateOnly day = Eve.AddDays(1); day <= Eve.AddYears(10); day = day.AddDays(1))
        {
            county.Live(day);
            if (day is { Month: 10, Day: 1 } || (day.Month > 9 && random.Next(90) == 0))
            {
                Publish(day.Year + 1, day);
            }

            if (random.Next(120) == 0)
            {
                Publish(day.Year, day);
            }

            if (day.DayNumber % 14 == 0)
            {
                CheckWhatIsDue(county.Import(), day);
            }
        }

        // A month has about 95 herd tests in the last five years, which differs by about an eighth by chance.
        int[] byMonth =
        [
            .. Enumerable
                .Range(1, 12)
                .Select(month => county.DaysOfHerdTests.Count(day => day > Eve.AddYears(5) && day.Month == month)),
        ];
        Assert.All(byMonth, tests => Assert.InRange(tests / byMonth.Average(), 0.65, 1.35));
        Assert.Equal(6 * 3, seen.Count);
    }

    private ListSettings Settings(int year) =>
        new()
        {
            Published = latestEditions.TryGetValue(year, out Edition own)
                ? new PublishedWindows(own.Heading, own.Herds)
                : null,
            OtherYears =
            [
                .. latestEditions
                    .Where(edition => edition.Key != year && edition.Key >= year - 2)
                    .Select(edition => new PublishedWindows(edition.Value.Heading, edition.Value.Herds)),
            ],
        };

    private void Publish(int year, DateOnly day)
    {
        Population population = county.Import();
        CheckWhatIsDue(population, day);
        Edition draft = TestList.Make(population, Rules, new PlanYear(year, day), Settings(year), warn: _ => { }).Draft;
        var edition = new Edition(draft.Heading with { Number = ++editions }, [.. draft.Herds], draft.EvidenceOf);
        latestEditions[year] = edition;
        foreach ((ListedHerd herd, TestWindow test) in edition.Tests().Where(test => test.Window.DoneOn is null))
        {
            publishedDates.Add((herd.HerdId, test.OwedBy()));
            if (test.Cause is null && editions > 1 && test.Timing != Timing.CatchUp)
            {
                Assert.Equal(test.Due.AddDays(1).AddMonths(-2), test.Start);
            }
        }

        Assert.All(edition.Exempt(), herd => Assert.Empty(plain[herd.HerdId].Owed()));
        Assert.All(edition.Herds, herd => Assert.Equal(plain[herd.HerdId].IncidentSince, herd.BreakdownSince));
        CheckWhatIsDue(population, day);
        CheckListHoldsWhatIsDue(edition, population, day);
    }

    private void CheckListHoldsWhatIsDue(Edition edition, Population population, DateOnly day)
    {
        Dictionary<string, TestProgress> listed = Compliance
            .Of(edition, population, day)
            .ToDictionary(test => test.Window.IdFor(test.Herd.HerdId));
        int year = edition.Heading.Year;
        Edition yearBefore = latestEditions.GetValueOrDefault(year - 1);
        foreach (DueTest test in before.Tests.Where(test => test.DueDate.Year <= year))
        {
            if (listed.TryGetValue(test.TestId, out TestProgress row))
            {
                Assert.Equal(
                    (test.DueDate, test.DaysLate, test.HerdStatus),
                    (row.Window.OwedBy(), row.DaysLate, row.HerdStatus)
                );
                Assert.Equal((test.RestrictedFrom, test.HerdStatus), (row.Window.RestrictedFrom, row.Herd.Status));
                continue;
            }

            Assert.True(
                test.DueDate > day && test.DueDate.Year < year,
                $"{test} is not on the list for {year} as of {day:O}."
            );
            Assert.True(
                yearBefore is null || yearBefore.Find(test.HerdId).Windows.Any(window => window.Due == test.DueDate),
                $"{test} is on neither list as of {day:O}."
            );
        }
    }

    private void CheckWhatIsDue(Population population, DateOnly day)
    {
        DueTest[] now =
        [
            .. DueList.Make(population, Rules, day, DueList.DefaultDays, Settings(day.Year), warn: _ => { }).Tests,
        ];
        ILookup<string, DueTest> byHerd = now.ToLookup(test => test.HerdId);
        foreach (PlainHerd herd in county.Herds)
        {
            CheckHerd(herd, [.. byHerd[herd.Id]], day);
        }

        HashSet<string> ids = [.. now.Select(test => test.TestId)];
        Assert.Equal(now.Length, ids.Count);
        foreach (DueTest gone in before.Tests.Where(test => !ids.Contains(test.TestId)))
        {
            PlainHerd herd = plain[gone.HerdId];
            Assert.True(herd.LastEvent > before.Day || herd.ClosedOn is not null, $"{gone} had vanished by {day:O}.");
        }

        foreach (DueTest test in now)
        {
            DateOnly earliest = restrictions.GetValueOrDefault(test.TestId, DateOnly.MaxValue);
            Assert.True(test.RestrictedFrom <= earliest, $"{test} was restricted from {earliest:O} before {day:O}.");
            restrictions[test.TestId] = test.RestrictedFrom.Value;
            seen.Add($"{test.Purpose} {test.Status}");
        }

        before = (day, now);
        county.Notify(now, day);
    }

    private void CheckHerd(PlainHerd herd, DueTest[] due, DateOnly day)
    {
        PlainTest[] owed = herd.ClosedOn is null
            ? [.. herd.Owed().Where(test => test.Opens <= day.AddDays(DueList.DefaultDays))]
            : [];
        string place =
            $"{herd.Id} on {day:O}: {string.Join("; ", due.AsEnumerable())}; "
            + $"expected {string.Join("; ", owed.AsEnumerable())}";
        Assert.True(
            owed.Where(test => test.Purpose != "routine")
                .ToHashSet()
                .SetEquals(
                    due.Where(test => test.Purpose != "routine")
                        .Select(test => new PlainTest(test.Purpose, test.WindowStart, test.DueDate))
                ),
            place
        );

        // The routine test is never later than the plain version's. It is sooner only where it keeps a date that it had
        // been given.
        DateOnly? expected = Array.Find(owed, test => test.Purpose == "routine")?.Due;
        DateOnly? routine = due.Where(test => test.Purpose == "routine").Min(test => (DateOnly?)test.DueDate);
        bool keepsItsDate =
            routine is { } sooner
            && !(sooner > expected)
            && (
                publishedDates.Contains((herd.Id, sooner))
                || (herd.Months == 6 && herd.EarlierDueDates.Contains(sooner))
            );
        Assert.True(routine == expected || keepsItsDate, place);

        bool isRestricted = Array.Exists(due, test => test.DueDate.AddDays(PlainHerd.DaysToRestriction) <= day);
        HerdStatus status =
            herd.IncidentSince is not null && herd.IsConfirmed ? HerdStatus.Withdrawn
            : herd.IncidentSince is not null || isRestricted ? HerdStatus.Suspended
            : HerdStatus.Free;
        Assert.True(Array.TrueForAll(due, test => test.HerdStatus == status), place);
    }
}
