using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Owed;

/// <summary>A follow-up that a herd will owe if the test before it is done on its due date and is clear.</summary>
internal readonly record struct ExpectedTest(DateOnly Due, bool InPlaceOfRoutine);

/// <summary>
/// Works out the tests that one herd owes beyond the routine: an open incident's, and the follow-ups of its events.
/// </summary>
internal sealed class EventTests(
    Assignment assignment,
    TbHistory history,
    PublishedHerd? published,
    WindowMaker windows
)
{
    private RuleSet Rules => assignment.Decision.RuleSet;

    /// <summary>
    /// The test that has met a published short-interval test or follow-up, and whether it is no longer owed without
    /// one.
    /// </summary>
    public static (DateOnly? DoneOn, bool HasLapsed) OutcomeOf(TestWindow window, TbHistory history)
    {
        TestCause cause = window.Cause!;
        if (cause.After is not null)
        {
            (CompletedTest? metBy, bool isCancelled) = history.OutcomeOf(cause.Day, window.OwedFrom(), cause.Covers);
            return (metBy?.Date, isCancelled);
        }

        Incident? incident = history.Incidents.LastOrDefault(each => WasOpenOn(each, cause.Day));
        if (incident is null)
        {
            return (DoneOn: null, HasLapsed: true);
        }

        DateOnly? doneOn = incident.ShortIntervalTests.Where(day => day > cause.Day).Min(day => (DateOnly?)day);
        return (doneOn, HasLapsed: doneOn is null && incident.End is not null);
    }

    /// <summary>The tests that are not yet met, in order of due date.</summary>
    public List<TestWindow> Owed()
    {
        List<TestWindow> owed = [];
        foreach (Incident incident in history.Incidents)
        {
            if (incident.End is { } end)
            {
                AddFollowUps(HerdEvents.IncidentEnded, end, incident.FirstSign, animals: null, owed);
            }
            else
            {
                owed.Add(ShortIntervalTest(incident));
            }
        }

        foreach (CompletedTest test in history.Tests)
        {
            if (test.Inconclusive > 0)
            {
                AddFollowUps(HerdEvents.Inconclusive, test.Date, test.FirstDay, test.Inconclusive, owed);
            }
        }

        if (Rules.FollowUps.Any(followUp => followUp.After == HerdEvents.FirstCattle))
        {
            foreach (DateOnly day in Stocking.FirstCattle(history.Herd, history.AsOf, windows.Schedule.RestockedAfter))
            {
                AddFollowUps(HerdEvents.FirstCattle, day, day, animals: null, owed);
            }
        }

        if (owed.Count < 2)
        {
            return owed;
        }

        return [.. owed.DistinctBy(test => test.IdFor(herdId: "")).OrderBy(test => test.OwedBy())];
    }

    /// <summary>
    /// The due dates of the herd tests that will follow one, if each is done on its due date and is clear.
    /// </summary>
    public IEnumerable<ExpectedTest> ExpectedAfter(string purpose, DateOnly due)
    {
        foreach (FollowUp next in FollowUpsAfter(purpose).Where(followUp => followUp.Covers == TestCover.Herd))
        {
            DateOnly nextDue = next.To.After(due);
            yield return new ExpectedTest(nextDue, next.InPlaceOfRoutine);
            foreach (ExpectedTest later in ExpectedAfter(next.Name, nextDue))
            {
                yield return later;
            }
        }
    }

    private static bool WasOpenOn(Incident incident, DateOnly day) =>
        incident.FirstSign <= day && (incident.End is null || day <= incident.End);

    /// <summary>
    /// The follow-ups that the rules ask of this herd after an event. The engine runs only if there may be any.
    /// </summary>
    private IReadOnlyList<FollowUp> FollowUpsAfter(string eventName) =>
        Rules.FollowUps.Any(followUp => followUp.After == eventName)
            ? assignment.Decision.FollowUpsAfter(eventName, assignment.Interval)
            : [];

    /// <summary>The next test of an open incident.</summary>
    private TestWindow ShortIntervalTest(Incident incident)
    {
        DateOnly day = incident.CountsFrom;
        DateOnly opens = Rules.Incidents.From.After(day);
        DateOnly closes = Rules.Incidents.To.After(day);
        TestWindow window = windows.Between(opens, closes, Timing.FollowUp) with
        {
            Number = incident.ShortIntervalTests.Length + 1,
            Cause = new TestCause(Purposes.ShortInterval, incident.FirstSign, day),

            // The incident itself restricts the herd, so lateness changes nothing.
            RestrictedFrom = incident.Start,
        };
        return windows.CatchUpIfMissed(AsPublished(windows.Soonest(window)));
    }

    /// <summary>
    /// Adds the follow-ups that are owed after an event, or after those of them that have been met with a clear test.
    /// </summary>
    private void AddFollowUps(string eventName, DateOnly day, DateOnly origin, int? animals, List<TestWindow> owed)
    {
        IReadOnlyList<FollowUp> askedByRules = FollowUpsAfter(eventName);
        foreach (FollowUp followUp in Rules.FollowUps.Where(followUp => followUp.After == eventName))
        {
            // Once a keeper has been asked for it, no change in the herd's facts takes it back.
            if (!askedByRules.Contains(followUp) && !IsPublished(followUp, origin))
            {
                continue;
            }

            DateOnly opens = followUp.From.After(day);
            (CompletedTest? metBy, bool isCancelled) = history.OutcomeOf(day, opens, followUp.Covers);
            if (metBy is { IsClear: true })
            {
                AddFollowUps(followUp.Name, metBy.Date, origin, animals, owed);
            }
            else if (metBy is null && !isCancelled)
            {
                owed.Add(WindowOf(followUp, day, origin, animals));
            }
        }
    }

    private bool IsPublished(FollowUp followUp, DateOnly origin) =>
        published is not null
        && published.Windows.Any(window => window.Purpose() == followUp.Name && window.Cause!.Origin == origin);

    private TestWindow WindowOf(FollowUp followUp, DateOnly day, DateOnly origin, int? animals)
    {
        var cause = new TestCause(followUp.Name, origin, day)
        {
            After = followUp.After,
            Covers = followUp.Covers,
            Animals = followUp.Covers == TestCover.Animals ? animals : null,
            InPlaceOfRoutine = followUp.InPlaceOfRoutine,
            Because = followUp.Because,
        };
        DateOnly opens = followUp.From.After(day);
        DateOnly closes = followUp.To.After(day);
        TestWindow byRules = windows.Between(opens, closes, Timing.FollowUp) with { Cause = cause };
        TestWindow window = AsPublished(byRules);

        // It may have been done before the store's tests begin, so it is asked for again but restricts nobody for the
        // past.
        bool wouldBeOnRecord = history.Herd.Coverage.TestYears?.First <= window.Due.Year;
        return window.IsPublished || wouldBeOnRecord
            ? windows.CatchUpIfMissed(window)
            : windows.CatchUpWithoutBlame(window);
    }

    /// <summary>The published dates stand, unless the test is now due sooner or is counted from another day.</summary>
    private TestWindow AsPublished(TestWindow window)
    {
        TestWindow? before = published?.Windows.FirstOrDefault(window.IsSameTest);
        if (before is null || before.Cause!.Day != window.Cause!.Day || before.OwedBy() > window.Due)
        {
            return window;
        }

        return before with
        {
            DoneOn = null,
            Cause = window.Cause,
        };
    }
}
