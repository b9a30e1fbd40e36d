using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Optimising;
using BtbScheduler.Planning.Optimising.Scoring;

namespace BtbScheduler.Planning.Briefings;

/// <summary>What a change of rule set means for one group of herds.</summary>
/// <param name="Group">Null for the herds that the register gives no value.</param>
/// <param name="Herds">Those with cattle.</param>
/// <param name="TestedLess">Those that get a longer interval, or none.</param>
/// <param name="TestedMore">Those that get a shorter one.</param>
/// <param name="Before">Herd tests and latent infection under the baseline.</param>
/// <param name="After">The same under the other rule set.</param>
public sealed record Shift(string? Group, int Herds, int TestedLess, int TestedMore, TradeOff Before, TradeOff After)
{
    /// <summary>Two groups as one, under the first one's name.</summary>
    public Shift Plus(Shift other) =>
        new(
            Group,
            Herds + other.Herds,
            TestedLess + other.TestedLess,
            TestedMore + other.TestedMore,
            Sum(Before, other.Before),
            Sum(After, other.After)
        );

    /// <summary>Groups some herds, given by their indices, by a column. The largest group comes first.</summary>
    internal static Shift[] Among(
        IReadOnlyList<Herd> herds,
        int[] among,
        string column,
        (int[] Months, SimulatedPlan Trial) before,
        (int[] Months, SimulatedPlan Trial) after
    )
    {
        return
        [
            .. among
                .GroupBy(herd => herds[herd].Holding.Attribute(column) ?? "", NameComparer.Instance)
                .Select(OfGroup)
                .OrderByDescending(shift => shift.Herds)
                .ThenBy(shift => shift.Group, StringComparer.Ordinal),
        ];

        Shift OfGroup(IGrouping<string, int> group) =>
            new(
                Group: group.Key is "" ? null : group.Key,
                Herds: group.Count(),
                TestedLess: group.Count(herd => RiseInLevel(herd) < 0),
                TestedMore: group.Count(herd => RiseInLevel(herd) > 0),
                Before: TotalOf(before.Trial, group),
                After: TotalOf(after.Trial, group)
            );

        int RiseInLevel(int herd) => ScoreTable.LevelOf(after.Months[herd]) - ScoreTable.LevelOf(before.Months[herd]);
    }

    private static TradeOff TotalOf(SimulatedPlan trial, IEnumerable<int> herds) =>
        new(
            trial.EffortIn(trial.Years.Length - 1, herds).HerdTests,
            herds.Sum(herd => trial.Draws.Herds[herd].LatentMean)
        );

    private static TradeOff Sum(TradeOff a, TradeOff b) => new(a.Effort + b.Effort, a.Latent + b.Latent);
}
