using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Owed;

/// <summary>Says where the records lack what a follow-up needs in order to find the herds that owe it.</summary>
internal static class ExposureWarnings
{
    public static void Give(RuleSet rules, ExposureFinder finder, Action<string> warn)
    {
        Population population = finder.Population;
        if (NamesAfter(rules, HerdEvents.Arrival, HerdEvents.Traced) is { } ofCattle)
        {
            WarnOfMovements(population.Coverage, finder.AsOf, rules.LookBackYears, ofCattle, warn);
        }

        if (NamesAfter(rules, HerdEvents.NearbyIncident) is { } ofDistance)
        {
            WarnOfLocations(population, OpenIn(finder), ofDistance, warn);
        }

        if (NamesAfter(rules, HerdEvents.NeighbourIncident) is { } ofNeighbours)
        {
            WarnOfNeighbours(population, OpenIn(finder), ofNeighbours, warn);
        }
    }

    /// <summary>The follow-ups after some events, as a phrase; null if there are none.</summary>
    private static string? NamesAfter(RuleSet rules, params string[] events)
    {
        string[] names = [.. rules.FollowUps.Where(each => events.Contains(each.After)).Select(each => each.Name)];
        return names.Length > 0 ? Wording.List(names) : null;
    }

    private static SourceIncident[] OpenIn(ExposureFinder finder) =>
        [.. finder.Incidents.All.Where(each => each.Incident.End is null)];

    private static void WarnOfMovements(Coverage coverage, DateOnly asOf, int years, string tests, Action<string> warn)
    {
        if (!coverage.HasLivingCattle)
        {
            warn($"no movements are loaded, so the records cannot show which herds owe {tests}. Import them.");
            return;
        }

        DaySet suspect = coverage.Movements.SuspectUpTo(asOf).Within(asOf.AddYears(-years), asOf);
        if (!suspect.IsEmpty)
        {
            warn($"movements are missing or few for {suspect}, so more herds may owe {tests}. Import what is missing.");
        }
    }

    private static void WarnOfLocations(Population population, SourceIncident[] open, string tests, Action<string> warn)
    {
        foreach (string doubt in open.Select(each => population.Locations.DoubtAbout(each.Herd.Id)).OfType<string>())
        {
            warn($"the wrong herds may be given {tests} for an open incident. {doubt}");
        }

        string[] unlocated = [.. open.Where(each => population.Locations.Of(each.Herd.Id) is null).Select(IdOf)];
        if (unlocated.Length == 0)
        {
            return;
        }

        string effect = population.Locations.AreLoaded
            ? $"every herd that may be near owes {tests}"
            : $"no herd is given {tests}; 'btb review' lists those that may owe it";
        warn(
            $"an incident is open in {Wording.Some(unlocated)}, with no location, so {effect}. "
                + "Add coordinates to the register."
        );
    }

    private static void WarnOfNeighbours(
        Population population,
        SourceIncident[] open,
        string tests,
        Action<string> warn
    )
    {
        string[] alone =
        [
            .. open.Where(each => !population.Neighbours.Of(each.Herd.Id, new DateRange(each.Onset, each.Onset)).Any())
                .Select(IdOf),
        ];
        if (alone.Length > 0)
        {
            warn(
                $"an incident is open in {Wording.Some(alone)}, with no neighbour on record, so no herd is given "
                    + $"{tests} for it. Import a file with the columns herd_id and neighbour_id."
            );
        }

        string[] strangers = [.. population.UnknownNeighbours.Select(id => id.Text).Order(StringComparer.Ordinal)];
        if (strangers.Length > 0)
        {
            warn(
                $"the neighbours name {Wording.Some(strangers)}, which no other record knows, so those pairs call for "
                    + "no test. Check the spelling, or add them to the register."
            );
        }
    }

    private static string IdOf(SourceIncident incident) => incident.Herd.Id.Text;
}
