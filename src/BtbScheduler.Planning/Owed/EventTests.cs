using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Owed;

/// <summary>Works out the tests that one herd owes beyond the routine: an open incident's, and the follow-ups of its events.</summary>
internal sealed class EventTests(
    Assignment assignment,
    TbHistory history,
    PublishedHerd? published,
    WindowMaker windows
)
{
    private RuleSet Rules => assignment.Decision.RuleSet;

    /// <summary>The test that has met a published short-interval test or follow-up, and whether it is no longer owed without one.</summary>
    public static (DateOnly? DoneOn, bool HasLapsed) OutcomeOf(TestWindow window, TbHistory history)
    {
        TestCause cause = window.Cause!;
        if (cause.After is not null)
        {
            (CompletedTest? metBy, bool isCancelled) = history.OutcomeOf(cause.Day, window.OwedFrom(), cause.Covers);
            return (metBy?.Date, isCancelled);
        }

        Incident? incident = history.Incidents.LastOrDefault(each =>
            each.FirstSign <= cause.Day && !(each.End < cause.Day)
        );
        DateOnly? doneOn = incident?.ShortIntervalTests.Where(day => day > cause.Day).Min(day => (DateOnly?)day);
        return (doneOn, doneOn is null && (incident is null || incident.End is not null));
    }

    /// <summary>Those not yet met, in order of due date.</summary>
    public List<TestWindow> Owed()
    {
        List<TestWindow> owed = [];
        foreach (Incident incident in history.Incidents)
        {
            if (incident.End is { } end)
            {
                Follow(HerdEvents.IncidentEnded, end, incident.FirstSign, animals: null, owed);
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
                Follow(HerdEvents.Inconclusive, test.Date, test.FirstDay, test.Inconclusive, owed);
            }
        }

        if (Rules.FollowUps.Any(followUp => followUp.After == HerdEvents.FirstCattle))
        {
            foreach (DateOnly day in Stocking.FirstCattle(history.Herd, history.AsOf, windows.Schedule.RestockedAfter))
            {
                Follow(HerdEvents.FirstCattle, day, day, animals: null, owed);
            }
        }

        return owed.Count < 2 ? owed : [.. owed.DistinctBy(test => test.IdFor("")).OrderBy(test => test.OwedBy())];
    }

    /// <summary>The due dates of the herd tests that will follow one, if each is done on its due date and is clear.</summary>
    public IEnumerable<(DateOnly Due, bool InPlaceOfRoutine)> ExpectedAfter(string purpose, DateOnly due)
    {
        foreach (FollowUp next in FollowUpsAfter(purpose).Where(followUp => followUp.Covers == TestCover.Herd))
        {
            yield return (next.To.After(due), next.InPlaceOfRoutine);
            foreach ((DateOnly, bool) later in ExpectedAfter(next.Name, next.To.After(due)))
            {
                yield return later;
            }
        }
    }

    private IReadOnlyList<FollowUp> FollowUpsAfter(string eventName) =>
        Rules.FollowUps.Any(followUp => followUp.After == eventName)
            ? assignment.Decision.FollowUpsAfter(eventName, assignment.Interval)
            : [];

    // The incident itself restricts the herd, so lateness changes nothing.
    private TestWindow ShortIntervalTest(Incident incident)
    {
        DateOnly day = incident.CountsFrom;
        TestWindow window = windows.Between(
            Rules.Incidents.From.After(day),
            Rules.Incidents.To.After(day),
            Timing.FollowUp
        ) with
        {
            Number = incident.ShortIntervalTests.Length + 1,
            Cause = new TestCause(Purposes.ShortInterval, incident.FirstSign, day),
            RestrictedFrom = incident.Start,
        };
        return windows.CatchUpIfMissed(AsPublished(windows.Soonest(window)));
    }

    /// <summary>Adds the follow-ups that are owed after an event, or after those of them that have been met with a clear test.</summary>
    private void Follow(string eventName, DateOnly day, DateOnly origin, int? animals, List<TestWindow> owed)
    {
        IReadOnlyList<FollowUp> ordered = FollowUpsAfter(eventName);
        foreach (FollowUp followUp in Rules.FollowUps.Where(followUp => followUp.After == eventName))
        {
            // Once a keeper has been asked for it, no change in the herd's facts takes it back.
            if (!ordered.Contains(followUp) && !IsPublished(followUp, origin))
            {
                continue;
            }

            (CompletedTest? metBy, bool isCancelled) = history.OutcomeOf(
                day,
                followUp.From.After(day),
                followUp.Covers
            );
            if (metBy is { IsClear: true })
            {
                Follow(followUp.Name, metBy.Date, origin, animals, owed);
            }
            else if (metBy is null && !isCancelled)
            {
                owed.Add(WindowOf(followUp, day, origin, animals));
            }
        }
    }

    private bool IsPublished(FollowUp followUp, DateOnly origin) =>
        published?.Windows.Any(window => window.Purpose() == followUp.Name && window.Cause!.Origin == origin) == true;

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
        TestWindow window = AsPublished(
            windows.Between(opens, followUp.To.After(day), Timing.FollowUp) with
            {
                Cause = cause,
            }
        );

        // It may have been done before the store's tests begin, so it is asked for again but restricts nobody for the past.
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
