using BtbScheduler.Planning.History;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Facts;

/// <summary>
/// An officer's decision on one herd's interval, which stands in place of the rules' up to the end of a day.
/// </summary>
/// <param name="Id">Its number in the audit trail.</param>
/// <param name="HerdId">The herd.</param>
/// <param name="IntervalMonths">0 for exempt.</param>
/// <param name="Reason">Why.</param>
/// <param name="Author">Who decided.</param>
/// <param name="Expires">Its last day.</param>
/// <param name="MadeAt">ISO 8601 in UTC.</param>
public sealed record HerdOverride(
    long Id,
    string HerdId,
    int IntervalMonths,
    string Reason,
    string Author,
    DateOnly Expires,
    string MadeAt
)
{
    public TestInterval Interval => TestInterval.OfMonths(IntervalMonths);

    public override string ToString()
    {
        string interval = Interval.IsExempt ? "exempt" : $"every {Interval}";
        return $"override {Id}: {interval} until {Expires:O}, by {Author}: {Reason}";
    }

    internal DateOnly MadeOn() =>
        DateOnly.TryParseExact(MadeAt.Split('T')[0], "O", out DateOnly day) ? day : DateOnly.MinValue;

    /// <summary>
    /// Finds each herd's last override, if it has not expired by a day. Warns of any that names no herd.
    /// </summary>
    internal static Dictionary<Herd, HerdOverride> InForce(
        IEnumerable<HerdOverride> overrides,
        Population population,
        DateOnly day,
        Action<string> warn
    )
    {
        ILookup<Herd?, HerdOverride> byHerd = overrides.ToLookup(made => population.TryFind(made.HerdId));
        string[] lost = [.. byHerd[null].Where(made => made.Expires >= day).Select(made => made.HerdId)];
        if (lost.Length > 0)
        {
            warn(
                $"an override names {Wording.List(lost, "and")}, which is not a herd in the records. "
                    + "Remove it, or import the herd."
            );
        }

        return byHerd
            .Where(herd => herd.Key is not null && herd.Last().Expires >= day)
            .ToDictionary(herd => herd.Key!, herd => herd.Last());
    }
}
