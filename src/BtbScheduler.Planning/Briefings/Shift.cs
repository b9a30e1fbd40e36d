using BtbScheduler.Core.Names;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Optimising;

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

    internal static Shift[] Among(
        IReadOnlyList<Herd> herds,
        int[] among,
        string column,
        (int[] Months, Trial Trial) before,
        (int[] Months, Trial Trial) after
    ) =>
        [
            .. among
                .GroupBy(herd => herds[herd].Holding.Attribute(column) ?? "", NameComparer.Instance)
                .Select(group => new Shift(
                    group.Key is "" ? null : group.Key,
                    group.Count(),
                    group.Count(herd =>
                        ScoreTable.LevelOf(after.Months[herd]) < ScoreTable.LevelOf(before.Months[herd])
                    ),
                    group.Count(herd =>
                        ScoreTable.LevelOf(after.Months[herd]) > ScoreTable.LevelOf(before.Months[herd])
                    ),
                    Of(before.Trial, group),
                    Of(after.Trial, group)
                ))
                .OrderByDescending(shift => shift.Herds)
                .ThenBy(shift => shift.Group, StringComparer.Ordinal),
        ];

    private static TradeOff Of(Trial trial, IEnumerable<int> herds) =>
        new(
            trial.EffortIn(trial.Years.Length - 1, herds).HerdTests,
            herds.Sum(herd => trial.Draws.Herds[herd].LatentMean)
        );

    private static TradeOff Sum(TradeOff a, TradeOff b) => new(a.Effort + b.Effort, a.Latent + b.Latent);
}
