using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Owed;

/// <summary>Finds what has become of the tests beyond the routine that an edition asked for.</summary>
internal sealed class PublishedEventTests(Edition edition, Population population, DateOnly asOf)
{
    private RuleSet Rules => field ??= edition.RulesInForce();

    private ExposureFinder Finder => field ??= new ExposureFinder(population, asOf, Rules.Incidents);

    private Dictionary<string, Decision> Decisions => field ??= DecideExposedHerds();

    /// <summary>Each of one herd's, with the day on which it was done, and whether it is no longer owed.</summary>
    public IEnumerable<(TestWindow Window, bool HasLapsed)> Of(
        PublishedHerd published,
        string herdId,
        TbHistory history
    )
    {
        FollowUpOutcome[] outcomes = published.Windows.Any(IsOfOtherHerd)
            ? new FollowUpWalk(
                Decisions[herdId],
                TestInterval.OfMonths(published.Months),
                history,
                published
            ).CausedByOtherHerds(Finder)
            : [];
        foreach (TestWindow test in published.Windows.Where(test => !test.IsRoutine))
        {
            (DateOnly? doneOn, bool hasLapsed) = EventTests.OutcomeOf(test, history, outcomes);
            yield return (test with { DoneOn = doneOn }, hasLapsed || IsCorrectedAway(test, outcomes));
        }
    }

    private static bool IsOfOtherHerd(TestWindow test) => test.Cause?.Sources is not null;

    /// <summary>Whether the records no longer hold the other herd's event that called for a test.</summary>
    private bool IsCorrectedAway(TestWindow test, FollowUpOutcome[] outcomes)
    {
        TestCause cause = test.Cause!;
        return IsOfOtherHerd(test)
            && cause.Origin <= asOf
            && FirstOfChain(cause.Purpose) is { } first
            && !Array.Exists(outcomes, each => each.Is(first.Name, cause.Origin));
    }

    private Dictionary<string, Decision> DecideExposedHerds()
    {
        ListedHerd[] exposed =
        [
            .. edition.Herds.Where(herd => herd.Windows.Concat(herd.LeftToEarlierList ?? []).Any(IsOfOtherHerd)),
        ];
        return exposed.Select(herd => herd.HerdId).Zip(edition.Decide(exposed)).ToDictionary();
    }

    /// <summary>The follow-up that comes straight after the event; null for a test borrowed from other rules.</summary>
    private FollowUp? FirstOfChain(string purpose)
    {
        FollowUp? followUp = Rules.FollowUps.FirstOrDefault(each => each.Name == purpose);
        return followUp is null || HerdEvents.IsOfOtherHerd(followUp.After) ? followUp : FirstOfChain(followUp.After);
    }
}
