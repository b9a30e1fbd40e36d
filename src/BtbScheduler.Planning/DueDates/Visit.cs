using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.DueDates;

/// <summary>One visit by a vet, and the tests of one herd that it serves.</summary>
/// <param name="Start">The first day on which all their windows are open.</param>
/// <param name="End">The last such day.</param>
/// <param name="Tests">In order of due date.</param>
internal sealed record Visit(DateOnly Start, DateOnly End, IReadOnlyList<TestWindow> Tests)
{
    /// <summary>
    /// Windows that share fewer days than this leave no time to inject, and to read three days later.
    /// </summary>
    private const int LeastDaysShared = 7;

    public bool IsShared => Tests.Count > 1;

    /// <summary>Whether any of its tests is of the whole herd, so that the visit must be.</summary>
    public bool CoversHerd => Tests.Any(test => test.Cause?.Covers != TestCover.Animals);

    /// <summary>Puts some of a herd's tests into as few visits as their windows allow, in order of date.</summary>
    public static List<Visit> For(IEnumerable<TestWindow> tests)
    {
        List<Visit> visits = [];
        foreach (TestWindow test in tests.OrderBy(test => (test.Due, test.Start)))
        {
            int shared = visits.FindLastIndex(visit => visit.CanServe(test));
            if (shared < 0)
            {
                visits.Add(new Visit(test.Start, test.Due, [test]));
            }
            else
            {
                Visit visit = visits[shared];
                visits[shared] = new Visit(Days.Later(visit.Start, test.Start), visit.End, [.. visit.Tests, test]);
            }
        }

        return visits;
    }

    /// <summary>The visit that one test shares with others of its herd; null if it shares none.</summary>
    public static Visit? SharedBy(TestWindow test, IEnumerable<TestWindow> ofHerd) =>
        For(ofHerd).Find(visit => visit.IsShared && visit.Tests.Contains(test));

    /// <summary>The visit as one test, to be counted once in a month's work.</summary>
    public TestWindow AsOneTest()
    {
        TestWindow? ofHerd = Tests.FirstOrDefault(test => test.IsRoutine)
            ?? Tests.FirstOrDefault(test => test.Cause!.Covers == TestCover.Herd);
        TestWindow lead = ofHerd
            ?? Tests[0] with
            {
                Cause = Tests[0].Cause! with { Animals = Tests.Sum(test => test.Cause!.Animals) },
            };
        return lead with { Start = Start, Due = End };
    }

    /// <summary>A missed test, or one that could end an incident, is not put off for the sake of another.</summary>
    private static bool CannotWait(TestWindow test) =>
        test.Timing == Timing.CatchUp || test.Purpose() == Purposes.ShortInterval;

    private bool CanServe(TestWindow test)
    {
        DateOnly start = Days.Later(Start, test.Start);
        bool putsOffUrgentTest = Tests.Append(test).Any(each => CannotWait(each) && each.Start < start);

        // One real test meets at most one routine test.
        bool hasTwoRoutine = test.IsRoutine && Tests.Any(other => other.IsRoutine);
        return start.AddDays(LeastDaysShared - 1) <= End && !putsOffUrgentTest && !hasTwoRoutine;
    }
}
