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

    private Dictionary<string, Decision> Decisions => field ??= DecideHerdsWithFollowUps();

    /// <summary>Each of one herd's, with the day on which it was done, and whether it is no longer owed.</summary>
    public IEnumerable<(TestWindow Window, bool HasLapsed)> Of(
        PublishedHerd published,
        string herdId,
        TbHistory history
    )
    {
        var interval = TestInterval.OfMonths(published.Months);
        FollowUpOutcome[] outcomes = published.Windows.Any(IsFollowUp)
            ? new FollowUpWalk(Decisions[herdId], interval, history, published, Finder).All()
            : [];
        foreach (TestWindow test in published.Windows.Where(test => !test.IsRoutine))
        {
            (DateOnly? doneOn, bool hasLapsed) = PublishedOutcome.Of(test, history, outcomes);
            bool hasLostItsEvent = IsFollowUp(test) && IsCorrectedAway(test.Cause!, history, outcomes);
            yield return (test with { DoneOn = doneOn }, hasLapsed || hasLostItsEvent);
        }
    }

    private static bool IsFollowUp(TestWindow test) => test.Cause?.After is not null;

    /// <summary>Whether the records no longer hold the event that called for a test.</summary>
    private bool IsCorrectedAway(TestCause cause, TbHistory history, FollowUpOutcome[] outcomes)
    {
        if (asOf < Days.Later(cause.Origin, cause.Day) || FirstOfChain(cause.Purpose) is not { } first)
        {
            return false;
        }

        if (cause.Sources is not null)
        {
            return !Array.Exists(outcomes, each => each.Is(first.Name, cause.Origin));
        }

        return !OwnEvents.Of(history, Rules).Any(own => own.Name == first.After && MayBeItsEvent(own.Trigger));

        // A correction may move an incident's first sign far, so one that ran at the same time will do.
        bool MayBeItsEvent(Trigger own) =>
            cause.MayBeRedatedAs(own.Origin) || (own.Origin <= cause.Day && own.Day >= cause.Origin);
    }

    private Dictionary<string, Decision> DecideHerdsWithFollowUps()
    {
        ListedHerd[] herds =
        [
            .. edition.Herds.Where(herd => herd.Windows.Concat(herd.LeftToEarlierList ?? []).Any(IsFollowUp)),
        ];
        return herds.Select(herd => herd.HerdId).Zip(edition.Decide(herds)).ToDictionary();
    }

    /// <summary>The follow-up that comes straight after the event; null for a test borrowed from other rules.</summary>
    private FollowUp? FirstOfChain(string purpose)
    {
        FollowUp? followUp = Rules.FollowUps.FirstOrDefault(each => each.Name == purpose);
        return followUp is null || HerdEvents.All.Contains(followUp.After) ? followUp : FirstOfChain(followUp.After);
    }
}
