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
    public CompletedTest? MetBy { get; init; }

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
internal sealed class FollowUpWalk(
    Decision decision,
    TestInterval interval,
    TbHistory history,
    PublishedHerd? published
)
{
    private Dictionary<FollowUp, TestedArrivals> TestedByFollowUp => field ??= new(ReferenceEqualityComparer.Instance);

    private RuleSet Rules => decision.RuleSet;

    /// <summary>
    /// The follow-ups that the rules ask of this herd after an event. The engine runs only if there may be any.
    /// </summary>
    public IReadOnlyList<FollowUp> AskedAfter(string eventName) =>
        Rules.FollowUps.Any(followUp => followUp.After == eventName)
            ? decision.FollowUpsAfter(eventName, interval)
            : [];

    /// <summary>All that follows from one of the herd's own events, or from a follow-up that was clear.</summary>
    public IEnumerable<FollowUpOutcome> After(string eventName, Trigger trigger)
    {
        IReadOnlyList<FollowUp> askedByRules = AskedAfter(eventName);

        // Once a keeper has been asked for it, no change in the herd's facts takes it back.
        return Rules
            .FollowUps.Where(followUp => followUp.After == eventName)
            .Where(followUp => askedByRules.Contains(followUp) || IsPublished(followUp, trigger.Origin))
            .SelectMany(followUp => From(followUp, trigger));
    }

    /// <summary>All that follows from other herds' cattle and incidents.</summary>
    public FollowUpOutcome[] CausedByOtherHerds(ExposureFinder finder)
    {
        var triggers = new ExposureTriggers(decision, interval, history, published, finder);
        return
        [
            .. from followUp in Rules.FollowUps
            where HerdEvents.IsOfOtherHerd(followUp.After)
            from trigger in triggers.For(followUp)
            from outcome in From(followUp, trigger)
            select outcome,
        ];
    }

    private IEnumerable<FollowUpOutcome> From(FollowUp followUp, Trigger trigger)
    {
        FollowUpOutcome outcome = OutcomeOf(followUp, trigger);
        return outcome.MetBy is { IsClear: true } clear
            ? After(followUp.Name, trigger with { Day = clear.Date }).Prepend(outcome)
            : [outcome];
    }

    private FollowUpOutcome OutcomeOf(FollowUp followUp, Trigger trigger)
    {
        (DateOnly countsFrom, DateOnly? putOffBy) = StartOfCount(followUp, trigger.Day);
        IEnumerable<CompletedTest> tests = history.TestsThatMayMeet(
            trigger.Day,
            followUp.From.After(countsFrom),
            followUp.Covers,
            TestCause.CattleToTest(followUp.After, trigger.Sources)
        );
        CompletedTest? metBy;
        int? animals = followUp.Covers == TestCover.Animals ? trigger.Animals : null;
        if (followUp.Covers == TestCover.Animals && trigger.Cattle is { } cattle)
        {
            TestedByFollowUp.TryAdd(followUp, new TestedArrivals());
            (metBy, animals) = TestedByFollowUp[followUp].Cover(cattle, tests, history.AsOf);
        }
        else
        {
            metBy = tests.FirstOrDefault();
        }

        bool isCancelled = history.IsCancelledByIncident(trigger.Day, metBy);
        return new FollowUpOutcome(followUp, trigger, countsFrom, putOffBy)
        {
            MetBy = isCancelled ? null : metBy,
            HasLapsed = isCancelled || (metBy is null && animals == 0),
            Animals = animals,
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
