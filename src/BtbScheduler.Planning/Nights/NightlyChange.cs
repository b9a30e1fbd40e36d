using BtbScheduler.Planning.Editions;

namespace BtbScheduler.Planning.Nights;

/// <summary>What is different about a herd since the night before.</summary>
/// <param name="HerdId">The herd.</param>
/// <param name="Change">interval, overdue, new or closed.</param>
/// <param name="IntervalMonthsBefore">Null for a new herd.</param>
/// <param name="IntervalMonthsAfter">Null for a closed one.</param>
public sealed record NightlyChange(string HerdId, string Change, int? IntervalMonthsBefore, int? IntervalMonthsAfter)
{
    public const string Interval = "interval";
    public const string Overdue = "overdue";

    private const string New = "new";
    private const string Closed = "closed";

    /// <summary>The changes between two nights' herds, in order of herd.</summary>
    public static IReadOnlyList<NightlyChange> Between(IReadOnlyList<HerdKey> before, IReadOnlyList<HerdKey> after)
    {
        Dictionary<string, HerdKey> unmatched = before.ToDictionary(herd => herd.Id);
        List<NightlyChange> changes = [];
        foreach (HerdKey herd in after)
        {
            unmatched.Remove(herd.Id, out HerdKey? old);
            if (old?.IntervalMonths != herd.IntervalMonths)
            {
                string change = old is null ? New : Interval;
                changes.Add(new NightlyChange(herd.Id, change, old?.IntervalMonths, herd.IntervalMonths));
            }

            if (herd.Status == ListStatus.CatchUp && old?.Status != ListStatus.CatchUp)
            {
                changes.Add(new NightlyChange(herd.Id, Overdue, old?.IntervalMonths, herd.IntervalMonths));
            }
        }

        changes.AddRange(
            unmatched.Values.Select(herd => new NightlyChange(herd.Id, Closed, herd.IntervalMonths, null))
        );
        return [.. changes.OrderBy(change => change.HerdId, StringComparer.Ordinal)];
    }
}
