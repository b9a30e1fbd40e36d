using BtbScheduler.Core.Names;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>Divides a comparison's results among the herds: by a column of the register, or by interval.</summary>
internal sealed class HerdGroups
{
    private readonly PastYears past;
    private readonly Group[] groups;

    /// <param name="past">The herds.</param>
    /// <param name="column">Null for no groups.</param>
    public HerdGroups(PastYears past, string? column)
    {
        this.past = past;
        groups = column is null ? [] : GroupByColumn(past.Herds, column);
    }

    /// <summary>Gives each group's part of a run, with its effort in the last year.</summary>
    public IEnumerable<GroupResult> Results(SimulatedPlan trial, SimulatedPlan baseline)
    {
        foreach (Group group in groups)
        {
            TestingEffort effort = trial.EffortIn(trial.Years.Length - 1, group.Herds);
            yield return new GroupResult(
                group.Name,
                group.Herds.Length,
                effort,
                trial.Costs?.Of(effort),
                Sum(trial.Draws, group.Herds),
                Sum(baseline.Draws, group.Herds).LatentMean
            )
            {
                LongRun = LongRunOf(trial, baseline, group.Herds),
            };
        }
    }

    /// <summary>
    /// Counts the herds and real breakdowns of each interval: the exempt first, and then from the longest.
    /// </summary>
    /// <param name="months">
    /// For each year, each herd's interval. A breakdown falls in the class of its own year.
    /// </param>
    public IEnumerable<ClassResult> Classes(int[][] months)
    {
        Dictionary<int, (int All, int ByHerdTest)> breakdowns = [];
        bool isAnyKnown = false;
        foreach ((int index, int year) in past.Years.Index().Where(year => year.Item >= past.Reported[0]))
        {
            foreach ((Herd herd, int interval) in past.Herds.Zip(months[index]))
            {
                int? count = herd.In(year).Breakdowns;
                isAnyKnown |= count is not null;
                (int all, int byHerdTest) = breakdowns.GetValueOrDefault(interval);
                all += count ?? 0;
                if (count > 0)
                {
                    byHerdTest += Math.Min(count.Value, herd.FoundByHerdTest(year));
                }

                breakdowns[interval] = (all, byHerdTest);
            }
        }

        foreach (int interval in breakdowns.Keys.OrderByDescending(each => each == 0 ? int.MaxValue : each))
        {
            (int all, int byHerdTest) = breakdowns[interval];
            int herds = months[^1].AsSpan().Count(interval);
            yield return new ClassResult(TestInterval.OfMonths(interval), herds, isAnyKnown ? all : null, byHerdTest);
        }
    }

    private static Group[] GroupByColumn(IReadOnlyList<Herd> herds, string column)
    {
        HerdColumns.Require(column, herds, otherNames: ["year", "class"]);
        IEqualityComparer<string> comparer = column == "herd_id" ? StringComparer.Ordinal : NameComparer.Instance;
        return
        [
            .. Enumerable
                .Range(0, herds.Count)
                .GroupBy(index => herds[index].Holding.Attribute(column) ?? "", comparer)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(group => new Group(group.Key is "" ? null : group.Key, [.. group])),
        ];
    }

    private static (double Latent, double Baseline)? LongRunOf(SimulatedPlan trial, SimulatedPlan baseline, int[] herds)
    {
        if (trial.LongRun is null || baseline.LongRun is null)
        {
            return null;
        }

        return (Sum(trial.LongRun.Reported, herds).LatentMean, Sum(baseline.LongRun.Reported, herds).LatentMean);
    }

    private static HerdOutcome Sum(PlanDraws draws, int[] herds) =>
        herds.Select(herd => draws.Herds[herd]).Aggregate(Add);

    private static HerdOutcome Add(HerdOutcome sum, HerdOutcome herd) =>
        new(sum.Detected + herd.Detected, sum.LatentLast + herd.LatentLast, sum.LatentMean + herd.LatentMean);

    /// <summary>The indexes of the herds that share a value. The name is null for those that have none.</summary>
    private sealed record Group(string? Name, int[] Herds);
}
