using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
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
    WindowMaker windows,
    ExposureFinder exposures
)
{
    private readonly List<TestWindow> owed = [];
    private readonly FollowUpWalk walk = new(assignment.Decision, assignment.Interval, history, published, exposures);

    /// <summary>
    /// The tests that other herds' incidents called for, and that <see cref="Owed"/> found to be met.
    /// </summary>
    public List<TestWindow> MetForOtherHerds { get; } = [];

    private FollowUpOutcome[] Outcomes => field ??= walk.All();

    private RuleSet Rules => assignment.Decision.RuleSet;

    /// <summary>The tests that are not yet met, in order of due date.</summary>
    public List<TestWindow> Owed()
    {
        owed.AddRange(history.Incidents.Where(incident => incident.End is null).Select(ShortIntervalTest));
        Array.ForEach(Outcomes, Add);
        if (owed.Count < 2)
        {
            return owed;
        }

        return
        [
            .. owed.DistinctBy(test => test.IdFor(herdId: ""))
                .GroupBy(WhatIsAsked)
                .Select(AsOne)
                .OrderBy(test => test.OwedBy()),
        ];
    }

    /// <summary>The day on which a published test was met.</summary>
    public DateOnly? DoneOn(TestWindow window) => PublishedOutcome.Of(window, history, Outcomes).DoneOn;

    /// <summary>
    /// The due dates of the herd tests that will follow one, if each is done on its due date and is clear.
    /// </summary>
    public IEnumerable<ExpectedTest> ExpectedAfter(string purpose, DateOnly due)
    {
        foreach (FollowUp next in walk.AskedAfter(purpose).Where(followUp => followUp.Covers == TestCover.Herd))
        {
            DateOnly nextDue = next.To.After(due);
            yield return new ExpectedTest(nextDue, next.InPlaceOfRoutine);
            foreach (ExpectedTest later in ExpectedAfter(next.Name, nextDue))
            {
                yield return later;
            }
        }
    }

    /// <summary>
    /// One test may meet the follow-ups of several incidents nearby, and what comes after it is then asked only once.
    /// </summary>
    private static (string Purpose, DateOnly Day, DateOnly? Origin) WhatIsAsked(TestWindow test)
    {
        // Each lot of cattle keeps its own test, since each has its own number of animals.
        TestCause cause = test.Cause!;
        bool mayBeShared = cause is { Sources: not null, Covers: TestCover.Herd };
        return (test.Purpose(), cause.Day, mayBeShared ? null : cause.Origin);
    }

    private static TestWindow AsOne(IEnumerable<TestWindow> alike)
    {
        TestWindow[] tests = [.. alike.OrderBy(test => (!test.IsPublished, test.Cause!.Origin))];
        TestWindow first = tests[0];
        return tests.Length == 1 || first.Cause!.Sources is null
            ? first
            : first with
            {
                Cause = first.Cause with { Sources = [.. tests.SelectMany(test => test.Cause!.Sources!)] },
            };
    }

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

    private void Add(FollowUpOutcome outcome)
    {
        if (outcome.MetBy is null && !outcome.HasLapsed)
        {
            owed.Add(WithCatchUp(AsPublished(WindowOf(outcome))));
        }
        else if (outcome is { MetBy: { } met, Trigger.Sources: [{ IncidentStart: not null }, ..] })
        {
            MetForOtherHerds.Add(WindowOf(outcome) with { DoneOn = met.Day });
        }
    }

    private TestWindow WindowOf(FollowUpOutcome outcome)
    {
        (FollowUp followUp, Trigger trigger, DateOnly countsFrom, DateOnly? putOffBy) = outcome;
        var cause = new TestCause(followUp.Name, trigger.Origin, trigger.Day)
        {
            After = followUp.After,
            Covers = followUp.Covers,
            Animals = outcome.Animals,
            IsPartlyDone = outcome.Animals > 0 && outcome.Animals < trigger.AnimalsOn(history.AsOf) ? true : null,
            InPlaceOfRoutine = followUp.InPlaceOfRoutine,
            Because = followUp.Because,
            Sources = trigger.Sources,
            PutOffBy = putOffBy,
        };
        if (cause.IsUnsure)
        {
            // The rule file's sentence tells the keeper what has happened, which is not known here.
            cause = cause with { Because = null };
        }

        DateOnly opens = followUp.From.After(countsFrom);
        DateOnly closes = followUp.To.After(countsFrom);
        return windows.Between(opens, closes, Timing.FollowUp) with { Cause = cause };
    }

    /// <summary>
    /// A missed test may have been done before the store's tests begin. And a keeper cannot know of one that another
    /// herd has caused until a list asks for it. Either is asked for again, but restricts nobody for the past.
    /// </summary>
    private TestWindow WithCatchUp(TestWindow window)
    {
        bool wouldBeOnRecord = history.Herd.Coverage.TestYears?.First <= window.Due.Year;
        bool wasAskedFor =
            window.IsPublished
            || (window.Cause!.Sources is not null && published?.Windows.Any(IsSameAndNotDone) == true);
        return wasAskedFor || (wouldBeOnRecord && window.Cause!.Sources is null)
            ? windows.CatchUpIfMissed(window)
            : windows.CatchUpWithoutBlame(window);

        // A keeper who did the test as it was asked for cannot know that a corrected date has made it too early.
        bool IsSameAndNotDone(TestWindow asked) => window.IsSameTest(asked) && DoneOn(asked) is null;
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
