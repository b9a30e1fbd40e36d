using BtbScheduler.Core.Names;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>Divides a comparison's results among the herds: by a column of the register, or by interval.</summary>
internal sealed class HerdGroups
{
    private readonly PastYears past;
    private readonly (string? Name, int[] Herds)[] groups = [];

    /// <param name="past">The herds.</param>
    /// <param name="column">Null for no groups.</param>
    public HerdGroups(PastYears past, string? column)
    {
        this.past = past;
        if (column is not null)
        {
            HerdColumns.Require(column, past.Herds, ["year", "class"]);
            IEqualityComparer<string> alike = column == "herd_id" ? StringComparer.Ordinal : NameComparer.Instance;
            groups =
            [
                .. Enumerable
                    .Range(0, past.Herds.Count)
                    .GroupBy(herd => past.Herds[herd].Holding.Attribute(column) ?? "", alike)
                    .OrderBy(group => group.Key, StringComparer.Ordinal)
                    .Select(group => (group.Key is "" ? null : group.Key, group.ToArray())),
            ];
        }
    }

    public IEnumerable<GroupResult> Results(Trial trial, Trial baseline) =>
        from each in groups
        let effort = trial.EffortIn(trial.Years.Length - 1, each.Herds)
        select new GroupResult(
            each.Name,
            each.Herds.Length,
            effort,
            trial.Costs?.Of(effort),
            Sum(trial, each.Herds),
            Sum(baseline, each.Herds).LatentMean
        );

    /// <param name="months">For each year, each herd's interval. A breakdown falls in the class of its own year.</param>
    public IEnumerable<ClassResult> Classes(int[][] months)
    {
        (Dictionary<int, (int All, int ByTest)> found, bool known) = ([], false);
        foreach ((int index, int year) in past.Years.Index().Where(year => year.Item >= past.Reported[0]))
        {
            foreach ((Herd herd, int interval) in past.Herds.Zip(months[index]))
            {
                int? count = herd.In(year).Breakdowns;
                known |= count is not null;
                (int all, int byTest) = found.GetValueOrDefault(interval);
                found[interval] = (
                    all + (count ?? 0),
                    byTest + (count > 0 ? Math.Min(count.Value, herd.FoundByHerdTest(year)) : 0)
                );
            }
        }

        foreach (
            (int interval, (int all, int byTest)) in found.OrderByDescending(each =>
                each.Key == 0 ? int.MaxValue : each.Key
            )
        )
        {
            yield return new ClassResult(
                TestInterval.OfMonths(interval),
                months[^1].AsSpan().Count(interval),
                known ? all : null,
                byTest
            );
        }
    }

    private static HerdOutcome Sum(Trial trial, int[] herds) =>
        herds
            .Select(herd => trial.Draws.Herds[herd])
            .Aggregate(
                (sum, herd) =>
                    new HerdOutcome(
                        sum.Detected + herd.Detected,
                        sum.LatentLast + herd.LatentLast,
                        sum.LatentMean + herd.LatentMean
                    )
            );
}
