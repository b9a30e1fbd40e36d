using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Reviews;

/// <summary>Finds the herds that have no location, where a rule needs one.</summary>
internal sealed class LocationFindings(HerdReview review, ExposureFinder exposures)
{
    /// <summary>The tests that an incident calls for in other herds run on for about this long.</summary>
    private const int YearsOfFollowUps = 2;

    private Herd Herd => review.Herd;

    private Population Population => review.Window.Population;

    public void Add()
    {
        FollowUp[] radial = [.. review.Decision.RuleSet.FollowUps.Where(each => each.WithinKilometres is not null)];
        bool readsIncidence = review.Decision.RuleSet.Facts.GetValueOrDefault("local_incidence") == FactType.Share;
        if (radial.Length == 0 && !readsIncidence)
        {
            return;
        }

        if (Population.Locations.Of(Herd.Id) is not null)
        {
            if (Population.Locations.DoubtAbout(Herd.Id) is { } doubt)
            {
                review.Add(FindingNames.LocationInDoubt, doubt);
            }

            return;
        }

        string? effect = Population.Locations.AreLoaded ? EffectAmongLocated(radial) : EffectWithNoneLocated(radial);
        if (effect is null && readsIncidence && Population.Locations.AreLoaded)
        {
            effect = "Meanwhile its local_incidence is that of its area.";
        }

        if (effect is not null)
        {
            review.Add(FindingNames.NoLocation, $"{Population.Locations.WhyNone(Herd.Id)} {effect}");
        }
    }

    private static string NamesOf(IEnumerable<FollowUp> followUps) => Wording.List(followUps.Select(each => each.Name));

    private string? EffectAmongLocated(FollowUp[] radial)
    {
        IReadOnlyList<FollowUp> couldOwe = review.Decision.FollowUpsAfter(
            HerdEvents.NearbyIncident,
            review.Plan.Assignment.Interval
        );
        if (couldOwe.Count > 0)
        {
            return $"Meanwhile it owes {NamesOf(couldOwe)} after any incident that may be near.";
        }

        bool hasRecentIncident = radial.Length > 0 && exposures.Incidents.Of(Herd).Any(IsRecent);
        return hasRecentIncident ? $"Meanwhile any herd that may be near its incident owes {NamesOf(radial)}." : null;
    }

    private string? EffectWithNoneLocated(FollowUp[] radial)
    {
        IReadOnlyList<FollowUp> couldOwe = review.Decision.FollowUpsAfter(
            HerdEvents.NearbyIncident,
            review.Plan.Assignment.Interval
        );
        if (couldOwe.Count == 0)
        {
            return null;
        }

        SourceIncident? latest = exposures
            .Incidents.Near(Herd, radial.Max(each => each.WithinKilometres!.Value))
            .Select(near => near.Incident)
            .FirstOrDefault(IsRecent);
        return latest is null
            ? null
            : $"It may owe {NamesOf(couldOwe)} for the incident of {latest.Onset:O} in {latest.Herd.Id}.";
    }

    private bool IsRecent(SourceIncident each) =>
        each.Incident.End is null || each.Onset.AddYears(YearsOfFollowUps) >= review.Window.AsOf;
}
