using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>One herd year at risk, as a fit sees it.</summary>
/// <param name="Herd">The herd.</param>
/// <param name="Year">The calendar year.</param>
/// <param name="Terms">The value of each predictor, or else its mean. Rows with equal values share one array.</param>
/// <param name="Group">The number of its group; negative for one that the fit has not seen.</param>
/// <param name="IsComplete">Whether it has a value for every term and for the group.</param>
/// <param name="HadBreakdown">Its outcome.</param>
internal sealed record RiskRow(Herd Herd, int Year, double[] Terms, int Group, bool IsComplete, bool HadBreakdown)
{
    /// <summary>Counts together the rows that have the same terms and group.</summary>
    public static Observation[] Count(IEnumerable<RiskRow> rows) =>
        [
            .. rows.GroupBy(row => (row.Terms, row.Group))
                .Select(same => new Observation(
                    same.Key.Terms,
                    Trials: same.Count(),
                    Events: same.Count(row => row.HadBreakdown),
                    same.Key.Group
                )),
        ];
}
