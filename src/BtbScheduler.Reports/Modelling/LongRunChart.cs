using BtbScheduler.Reports.Charts;

namespace BtbScheduler.Reports.Modelling;

/// <summary>Latent infection through a long run, for the report and the worker's pages.</summary>
internal static class LongRunChart
{
    public const string Caption =
        "Every herd starts free of infection, and keeps its size, risk and interval. "
        + "A line that goes on rising is infection building up in herds that are seldom looked at.";

    /// <param name="lines">Each rule set's name and latent infection by year, in the order of the styles.</param>
    public static Chart Of(IEnumerable<(string Name, IReadOnlyList<double> LatentByYear)> lines)
    {
        var chart = new Chart(
            "Undetected infection in each year of the long run, for each rule set.",
            new Scale("Years under the rule set", 0) { IsWhole = true },
            new Scale("Infected herds undetected", 0)
        );
        foreach ((int style, (string name, IReadOnlyList<double> latentByYear)) in lines.Take(Chart.MostSeries).Index())
        {
            chart.Line(name, latentByYear.Select((latent, index) => (index + 1.0, latent)), style);
        }

        return chart;
    }
}
