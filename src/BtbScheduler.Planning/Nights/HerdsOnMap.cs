using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Nights;

/// <summary>Describes a list's herds for a map.</summary>
internal static class HerdsOnMap
{
    /// <param name="list">The herds come in its order.</param>
    /// <param name="forecast">The list's evaluation; null to leave freedom out.</param>
    public static MappedHerd[] Of(TestList list, Forecast? forecast)
    {
        Population population = list.Window.Population;
        Dictionary<Herd, double> freedom = forecast?.Herds.ToDictionary(herd => herd.Herd, herd => herd.FreeToday)
            ?? [];

        return Array.ConvertAll(list.Herds, plan => new MappedHerd(
            plan.Herd.Id.Text,
            population.Locations.Of(plan.Herd.Id),
            plan.Herd.Holding.Attribute("area"),
            population.Coverage.ShowsOpenIncidents || plan.Status != HerdStatus.Free ? plan.Status : null,
            plan.Months,
            freedom.TryGetValue(plan.Herd, out double free) ? free : null
        ));
    }
}
