using BtbScheduler.Planning.Editions;

namespace BtbScheduler.Planning.Nights;

/// <summary>What is different about a herd since the night before.</summary>
/// <param name="HerdId">The herd.</param>
/// <param name="Change">interval, overdue, new or closed.</param>
/// <param name="IntervalMonthsBefore">Null for a new herd.</param>
/// <param name="IntervalMonthsAfter">Null for a closed one.</param>
public sealed record NightlyChange(string HerdId, string Change, int? IntervalMonthsBefore, int? IntervalMonthsAfter)
{
    public const string Interval = "interval",
        Overdue = "overdue";

    /// <summary>In order of herd.</summary>
    public static IReadOnlyList<NightlyChange> Between(IReadOnlyList<HerdKey> before, IReadOnlyList<HerdKey> after)
    {
        (Dictionary<string, HerdKey> left, List<NightlyChange> changes) = (before.ToDictionary(herd => herd.Id), []);
        foreach (HerdKey herd in after)
        {
            left.Remove(herd.Id, out HerdKey? old);
            if (old?.IntervalMonths != herd.IntervalMonths)
            {
                changes.Add(
                    new NightlyChange(herd.Id, old is null ? "new" : Interval, old?.IntervalMonths, herd.IntervalMonths)
                );
            }

            if (herd.Status == ListStatus.CatchUp && old?.Status != ListStatus.CatchUp)
            {
                changes.Add(new NightlyChange(herd.Id, Overdue, old?.IntervalMonths, herd.IntervalMonths));
            }
        }

        changes.AddRange(left.Values.Select(herd => new NightlyChange(herd.Id, "closed", herd.IntervalMonths, null)));
        return [.. changes.OrderBy(change => change.HerdId, StringComparer.Ordinal)];
    }
}
