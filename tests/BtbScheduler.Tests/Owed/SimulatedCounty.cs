using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Tests.Owed;

/// <summary>
/// Synthetic herds of 100 cattle whose keepers test early, on time, late, in parts or not at all. Some have reactors.
/// </summary>
public sealed class SimulatedCounty
{
    /// <summary>So that no two visits are taken for parts of one test, unless they are meant as such.</summary>
    private const int DaysBetweenVisits = 45;

    private readonly Random random;
    private readonly List<(HoldingId Herd, HerdTest Test)> tests = [];
    private readonly Dictionary<PlainHerd, DateOnly> visits = [];
    private readonly Dictionary<PlainHerd, DateOnly> secondParts = [];
    private ILookup<string, PlainTest> notices;
    private DateOnly notifiedOn;

    public SimulatedCounty(Random random, int herds, DateOnly eve)
    {
        this.random = random;
        Herds =
        [
            .. Enumerable
                .Range(0, herds)
                .Select(number => new PlainHerd($"H{number:000}", random.Pick(0, 6, 12, 12, 12, 24, 48))),
        ];
        foreach (PlainHerd herd in Herds)
        {
            Record(
                herd,
                eve.AddDays(-random.Next(Math.Max(6, herd.Months) * 30)),
                "WHT",
                animals: 100,
                canReact: false
            );
        }
    }

    public PlainHerd[] Herds { get; }

    public IEnumerable<DateOnly> DaysOfHerdTests =>
        tests.Where(each => each.Test.Animals >= 50).Select(each => each.Test.Date);

    /// <summary>All the records so far, as an import would give them.</summary>
    public Population Import() =>
        new(
            new CattleRecords
            {
                Register =
                [
                    .. Herds.Select(herd => new Holding(new HoldingId(herd.Id))
                    {
                        EndDate = herd.ClosedOn,
                        Columns = new Dictionary<string, string> { ["level"] = $"{herd.Months}" },
                    }),
                ],
                HerdYears = [.. Herds.Select(herd => (new HoldingId(herd.Id), new HerdYear(2020, 100, 0)))],
                Tests = tests,
            }
        );

    /// <summary>Tells each keeper of the tests that are due, which they then go by.</summary>
    public void Notify(IEnumerable<DueTest> due, DateOnly day)
    {
        notices = due.ToLookup(
            test => test.HerdId,
            test => new PlainTest(test.Purpose, test.WindowStart, test.DueDate)
        );
        notifiedOn = day;
    }

    public void Live(DateOnly day)
    {
        foreach (PlainHerd herd in Herds.Where(herd => herd.ClosedOn is null))
        {
            if (secondParts.TryGetValue(herd, out DateOnly second))
            {
                if (second == day && secondParts.Remove(herd))
                {
                    Record(herd, day, "WHT", animals: 60);
                }
            }
            else if (day >= herd.LastEvent.AddDays(DaysBetweenVisits))
            {
                Act(herd, day);
            }
        }
    }

    private void Act(PlainHerd herd, DateOnly day)
    {
        int chance = random.Next(40_000);
        if (chance == 0)
        {
            herd.ClosedOn = day;
        }
        else if (chance < 20)
        {
            Record(herd, day, "PRMT", animals: 5);
        }
        else if (notifiedOn > herd.LastEvent && notices[herd.Id].MinBy(test => test.Due) is { } next)
        {
            visits.TryAdd(herd, Book(next));
            if (visits[herd] <= day)
            {
                Visit(herd, day);
            }
        }
    }

    private DateOnly Book(PlainTest test) =>
        random.Next(20) switch
        {
            0 => test.Opens.AddDays(-random.Next(1, 60)),
            1 or 2 => test.Due.AddDays(random.Next(1, 60)),
            3 => test.Due.AddDays(random.Next(200, 700)),
            _ => test.Opens.AddDays(random.Next(test.Due.DayNumber - test.Opens.DayNumber + 1)),
        };

    private void Visit(PlainHerd herd, DateOnly day)
    {
        int manner = random.Next(12);
        if (manner == 0)
        {
            Record(herd, day, "WHT", animals: 40, canReact: false);
            secondParts[herd] = day.AddDays(random.Next(1, 12));
        }
        else
        {
            Record(herd, day, "WHT", animals: manner == 1 ? 5 : 100);
        }
    }

    private void Record(PlainHerd herd, DateOnly day, string type, int animals, bool canReact = true)
    {
        bool hasReactor = canReact && random.Next(12) == 0;
        bool isConfirmed = hasReactor && random.Next(2) == 0;
        bool isInconclusive = canReact && random.Next(20) == 0;
        var test = new HerdTest(day, type, hasReactor ? 1 : 0, isConfirmed ? 1 : 0)
        {
            Animals = animals,
            Inconclusive = isInconclusive ? 1 : 0,
        };
        tests.Add((new HoldingId(herd.Id), test));
        herd.Tested(day, type, isHerdTest: type == "WHT" && animals >= 50, hasReactor, isConfirmed, isInconclusive);
        visits.Remove(herd);
    }
}
