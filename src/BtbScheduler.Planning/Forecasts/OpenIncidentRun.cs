using BtbScheduler.Epidemiology.Freedom;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>Runs the herds that have an open incident through the years ahead, under both lists.</summary>
/// <remarks>
/// They hide no infection, but the country is not free of them. Each is taken to be cleared in the list's year, so
/// that year's tests do not count again.
/// </remarks>
internal static class OpenIncidentRun
{
    /// <returns>Nothing, if there is no such herd.</returns>
    public static IReadOnlyList<PlanDraws> Simulate(ForecastModel model, CancellationToken cancellation)
    {
        HerdTimeline[] open = Array.FindAll(model.Timelines, timeline => timeline.Listed.BreakdownSince is not null);
        if (open.Length == 0)
        {
            return [];
        }

        int firstAhead = model.Periods.Length - Forecast.YearsAhead;
        var simulation = new FreedomSimulation(model.ModelOver(discarded: 0), Array.ConvertAll(open, YearsOf));
        TestPlan[] plans = [.. Enumerable.Range(0, HerdTimeline.Lists).Select(PlanOf)];
        return simulation.Sample(plans, model.Settings.Iterations, model.Settings.Seed, HerdDetail.Years, cancellation);

        HerdExposure[] YearsOf(HerdTimeline timeline)
        {
            HerdExposure[] years = Array.ConvertAll(timeline.Exposures[firstAhead..], year =>
                year.Animals == 0 ? year : timeline.UsualYear
            );
            if (years[0].Animals > 0)
            {
                years[0] = new HerdExposure(years[0].Animals, 0, default) { Opening = Opening.AfterBreakdown };
            }

            return years;
        }

        TestPlan PlanOf(int list) => (herd, year) => year == 0 ? default : open[herd].TestsIn(firstAhead + year, list);
    }
}
