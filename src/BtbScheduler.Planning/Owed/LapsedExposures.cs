using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Owed;

/// <summary>Finds the published tests that another herd caused, and that the records no longer call for.</summary>
internal sealed class LapsedExposures(Edition edition, Population population, DateOnly asOf)
{
    private RuleSet Rules => field ??= edition.RulesInForce();

    private ExposureFinder Finder => field ??= new ExposureFinder(population, asOf, Rules.Incidents);

    /// <summary>
    /// A test lapses if its event has been corrected away, or if it is of some cattle that have all died since.
    /// </summary>
    public bool HasLapsed(Herd herd, TestWindow test)
    {
        if (test.Cause is not { Sources: not null } cause || test.DoneOn is not null || asOf < cause.Origin)
        {
            return false;
        }

        if (FirstOfChain(cause.Purpose) is not { } first)
        {
            return false;
        }

        HerdArrivals? arrivals = HerdEvents.IsOfCattle(first.After) ? Finder.ArrivalsSince(herd.Id, first: null) : null;
        Exposure[] all = [.. Finder.CallingFor(first, herd, arrivals)];
        Exposure[] events = Array.FindAll(all, each => each.Day == cause.Origin);
        if (events.Length == 0)
        {
            events = Array.FindAll(all, each => cause.MayBeRedatedAs(each.Day, each.Source?.Id.Text));
        }

        if (events.Length == 0 || arrivals is null || cause.Covers != TestCover.Animals)
        {
            return events.Length == 0;
        }

        Exposure[] named = Array.FindAll(events, each =>
            cause.Sources.Any(source => source.HerdId == each.Source?.Id.Text)
        );
        return !(named.Length > 0 ? named : events)
            .SelectMany(each => each.Cattle)
            .Any(cattle => cattle.AreAliveOn(asOf));
    }

    /// <summary>The follow-up that comes straight after the event; null for a test borrowed from other rules.</summary>
    private FollowUp? FirstOfChain(string purpose)
    {
        FollowUp? followUp = Rules.FollowUps.FirstOrDefault(each => each.Name == purpose);
        return followUp is null || HerdEvents.IsOfOtherHerd(followUp.After) ? followUp : FirstOfChain(followUp.After);
    }
}
