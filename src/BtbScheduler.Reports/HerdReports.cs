using BtbScheduler.Planning;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Reports.Formats;
using BtbScheduler.Rules;

namespace BtbScheduler.Reports;

/// <summary>Results with a row for each herd, or each herd and year.</summary>
public static class HerdReports
{
    public static Report History(Population population, YearRange years) =>
        new(
            Table.Of(
                population.Herds.SelectMany(herd => years.Each.Select(year => (herd.Id, Figures: herd.In(year)))),
                ("herd_id", row => row.Id.Text),
                ("year", row => row.Figures.Year),
                ("size", row => row.Figures.Size),
                ("slaughtered", row => row.Figures.Slaughtered),
                ("high_risk_animals", row => row.Figures.HighRiskAnimals),
                ("high_risk_consignments", row => row.Figures.HighRiskConsignments)
            )
        );

    public static Report Assignments(IEnumerable<Assignment> assignments) =>
        new(
            Table.Of(
                assignments,
                ("herd_id", row => row.Herd.Id.Text),
                ("points", row => row.Decision.Points),
                ("interval_months", row => row.Interval.Months),
                ("reasons", row => row.Decision.Reasons)
            )
        );

    /// <summary>How many herds have each interval, in one sentence.</summary>
    public static string Summary(IReadOnlyList<Assignment> assignments)
    {
        ILookup<TestInterval, Assignment> byInterval = assignments.ToLookup(assignment => assignment.Interval);
        IEnumerable<string> counts = TestInterval
            .All.Where(byInterval.Contains)
            .Select(interval =>
                $"{byInterval[interval].Count():N0} {(interval.IsExempt ? "exempt" : $"every {interval}")}"
            );
        return $"{Wording.Count(assignments.Count, "herd")}: {string.Join(", ", counts)}.";
    }
}
