using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Owed;

/// <summary>One follow-up after one trigger, and what has become of it.</summary>
/// <param name="FollowUp">The follow-up.</param>
/// <param name="Trigger">What called for it.</param>
/// <param name="CountsFrom">The day that its window is counted from.</param>
/// <param name="PutOffBy">The recent clear test that has made that later than the trigger; null if none has.</param>
internal sealed record FollowUpOutcome(FollowUp FollowUp, Trigger Trigger, DateOnly CountsFrom, DateOnly? PutOffBy)
{
    public TestThatMet? MetBy { get; init; }

    /// <summary>Whether a new incident has taken its place, or all of its cattle have died untested.</summary>
    public bool HasLapsed { get; init; }

    /// <summary>For a test of some animals, how many are still to be tested, where the records say.</summary>
    public int? Animals { get; init; }

    public bool Is(string purpose, DateOnly origin) => FollowUp.Name == purpose && Trigger.Origin == origin;
}

/// <summary>
/// Follows one herd's events to the follow-ups that they call for, and those that were clear to the ones after them.
/// </summary>
/// <param name="decision">What the rules made of the herd.</param>
/// <param name="interval">Its routine interval, which an override may have set.</param>
/// <param name="history">Its tests and incidents.</param>
/// <param name="published">What an edition has asked of it; null if none has.</param>
/// <param name="finder">Finds the events that other herds have caused.</param>
internal sealed class FollowUpWalk(
    Decision decision,
    TestInterval interval,
    TbHistory history,
    PublishedHerd? published,
    ExposureFinder finder
)
{
    private readonly ExposureTriggers exposures = new(decision, interval, history, published, finder);

    private TestedAnimals Tested => field ??= new TestedAnimals(() => exposures.AllArrivals);

    private RuleSet Rules => decision.RuleSet;

    /// <summary>
    /// The follow-ups that the rules ask of this herd after an event. The engine runs only if there may be any.
    /// </summary>
    public IReadOnlyList<FollowUp> AskedAfter(string eventName) =>
        Rules.FollowUps.Any(followUp => followUp.After == eventName)
            ? decision.FollowUpsAfter(eventName, interval)
            : [];

    /// <summary>Every follow-up that the herd has ever been asked for, and that may still matter.</summary>
    public FollowUpOutcome[] All()
    {
        List<(FollowUp FollowUp, Trigger Trigger)> called = [];
        foreach ((string eventName, Trigger trigger) in OwnEvents.Of(history, Rules))
        {
            called.AddRange(CalledFor(eventName, trigger).Select(followUp => (followUp, trigger)));
        }

        foreach (FollowUp followUp in Rules.FollowUps.Where(followUp => HerdEvents.IsOfOtherHerd(followUp.After)))
        {
            called.AddRange(exposures.For(followUp).Select(trigger => (followUp, trigger)));
        }

        // A test of some animals goes to those that are due first.
        return
        [
            .. called
                .OrderBy(each => each.FollowUp.To.After(each.Trigger.Day))
                .SelectMany(each => From(each.FollowUp, each.Trigger)),
        ];
    }

    /// <summary>Those after one of the herd's own events, or after a follow-up that was clear.</summary>
    private IEnumerable<FollowUp> CalledFor(string eventName, Trigger trigger)
    {
        IReadOnlyList<FollowUp> askedByRules = AskedAfter(eventName);

        // Once a keeper has been asked for it, no change in the herd's facts takes it back.
        return Rules
            .FollowUps.Where(followUp => followUp.After == eventName)
            .Where(followUp => askedByRules.Contains(followUp) || IsPublished(followUp, trigger.Origin));
    }

    private IEnumerable<FollowUpOutcome> From(FollowUp followUp, Trigger trigger)
    {
        FollowUpOutcome outcome = OutcomeOf(followUp, trigger);
        if (outcome.MetBy is not { Test.IsClear: true } clear)
        {
            return [outcome];
        }

        Trigger next = trigger with { Day = clear.Day };
        return CalledFor(followUp.Name, next).SelectMany(later => From(later, next)).Prepend(outcome);
    }

    private FollowUpOutcome OutcomeOf(FollowUp followUp, Trigger trigger)
    {
        (DateOnly countsFrom, DateOnly? putOffBy) = StartOfCount(followUp, trigger.Day);
        DateOnly opens = followUp.From.After(countsFrom);
        TestedCattle cattle = TestCause.CattleToTest(followUp.After, trigger.Sources);
        IEnumerable<CompletedTest> tests = history.TestsThatMayMeet(trigger.Day, opens, followUp.Covers, cattle);
        TestThatMet? metBy = null;
        int? untested = null;
        if (followUp.Covers == TestCover.Animals && trigger.HasNumber)
        {
            (metBy, untested) = Tested.Cover(trigger, tests, Days.Later(opens, trigger.Day.AddDays(1)), history.AsOf);
        }
        else if (tests.FirstOrDefault() is { } first)
        {
            metBy = new TestThatMet(first, first.Date);
        }

        bool isCancelled = history.IsCancelledByIncident(trigger.Day, metBy?.Test);
        return new FollowUpOutcome(followUp, trigger, countsFrom, putOffBy)
        {
            MetBy = isCancelled ? null : metBy,
            HasLapsed = isCancelled || (metBy is null && untested == 0),
            Animals = untested,
        };
    }

    /// <summary>The day that a window is counted from, and the recent clear test that has put it off, if any.</summary>
    private (DateOnly Day, DateOnly? PutOffBy) StartOfCount(FollowUp followUp, DateOnly eventDay)
    {
        if (
            followUp.WaitAfterTest is { } wait
            && history.LastClearHerdTest(eventDay) is { } tested
            && wait.After(tested) > eventDay
        )
        {
            return (wait.After(tested), tested);
        }

        return (eventDay, null);
    }

    private bool IsPublished(FollowUp followUp, DateOnly origin) =>
        published is not null
        && published.Windows.Any(window => window.Purpose() == followUp.Name && window.Cause!.Origin == origin);
}
