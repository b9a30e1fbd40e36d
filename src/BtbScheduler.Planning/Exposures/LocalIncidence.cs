using BtbScheduler.Core.Names;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Locations;

namespace BtbScheduler.Planning.Exposures;

/// <summary>Some herd years at risk, and those of them that had an incident.</summary>
internal readonly record struct IncidentTally(int HerdYears, int WithIncident)
{
    public IncidentTally Plus(IncidentTally other) =>
        new(HerdYears + other.HerdYears, WithIncident + other.WithIncident);

    public IncidentTally Minus(IncidentTally other) =>
        new(HerdYears - other.HerdYears, WithIncident - other.WithIncident);
}

/// <summary>Adds up the incidents of the herds around each herd. Many threads may use it at once.</summary>
internal sealed class LocalIncidence
{
    public const int NearestHerds = 100;

    private readonly HoldingLocations locations;
    private readonly Dictionary<Herd, IncidentTally> atRisk = [];
    private readonly Dictionary<string, IncidentTally> byArea = new(NameComparer.Instance);
    private readonly Dictionary<string, IncidentTally> unlocatedByArea = new(NameComparer.Instance);
    private readonly PointIndex<Herd> located;

    /// <param name="population">The herds.</param>
    /// <param name="tallyOf">Gives what one herd adds. A herd with no year at risk is not among the nearest.</param>
    public LocalIncidence(Population population, Func<Herd, IncidentTally> tallyOf)
    {
        locations = population.Locations;
        List<(Herd, Location)> places = [];
        foreach (Herd herd in population.Herds)
        {
            IncidentTally tally = tallyOf(herd);
            if (tally.HerdYears == 0)
            {
                continue;
            }

            atRisk[herd] = tally;
            AddToArea(byArea, herd, tally);
            if (locations.Of(herd.Id) is { } place)
            {
                places.Add((herd, place));
            }
            else
            {
                AddToArea(unlocatedByArea, herd, tally);
            }
        }

        located = new PointIndex<Herd>(places);
    }

    /// <summary>
    /// The tally of the nearest other herds or, for a herd with no location, of its area's other herds.
    /// </summary>
    /// <returns>
    /// That, and the tally of the area's herds that have no location and so may be among the nearest.
    /// </returns>
    public (IncidentTally Around, IncidentTally Unlocated) Around(Herd herd)
    {
        IncidentTally own = atRisk.GetValueOrDefault(herd);
        if (locations.Of(herd.Id) is { } place)
        {
            int withItself = NearestHerds + (atRisk.ContainsKey(herd) ? 1 : 0);
            IncidentTally nearest = located
                .Nearest(place, withItself)
                .Aggregate(default(IncidentTally), (sum, near) => sum.Plus(atRisk[near.Item]))
                .Minus(own);
            if (nearest.HerdYears > 0)
            {
                return (nearest, OfArea(unlocatedByArea, herd));
            }
        }

        return (AreaOf(herd) is null ? default : OfArea(byArea, herd).Minus(own), default);
    }

    private static string? AreaOf(Herd herd) => herd.Holding.Attribute("area");

    private static IncidentTally OfArea(Dictionary<string, IncidentTally> tallies, Herd herd) =>
        AreaOf(herd) is { } area ? tallies.GetValueOrDefault(area) : default;

    private static void AddToArea(Dictionary<string, IncidentTally> tallies, Herd herd, IncidentTally tally)
    {
        if (AreaOf(herd) is { } area)
        {
            tallies[area] = tallies.GetValueOrDefault(area).Plus(tally);
        }
    }
}
