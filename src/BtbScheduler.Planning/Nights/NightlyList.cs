using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Nights;

/// <summary>
/// What a herd is sought and filtered by. Stores hold the properties of these records by name, so they can only be
/// added to.
/// </summary>
/// <param name="Id">The herd's id.</param>
/// <param name="Area">The register's area, or else the county.</param>
/// <param name="IntervalMonths">0 for exempt.</param>
/// <param name="Status">That of its next test; null if it is neither exempt nor due this year.</param>
public sealed record HerdKey(string Id, string? Area, int IntervalMonths, ListStatus? Status);

/// <summary>All that a night found of one herd.</summary>
/// <param name="Listed">As the list has it.</param>
/// <param name="Years">Its figures over the look-back.</param>
/// <param name="Tests">Up to the as-of date.</param>
/// <param name="FreeToday">Its probability of freedom.</param>
/// <param name="Freedom">The same on each of <see cref="ListOverview.CurveDays"/>; none during a breakdown.</param>
public sealed record HerdRecord(
    ListedHerd Listed,
    IReadOnlyList<HerdYear> Years,
    IReadOnlyList<HerdTest> Tests,
    double FreeToday,
    IReadOnlyList<double> Freedom
);

/// <summary>A list and its evaluation as plain data, to be looked at until the next night.</summary>
public sealed class NightlyList
{
    private const int DecimalsOfFreedom = 6;

    private readonly Forecast forecast;

    /// <summary>For each of <see cref="Keys"/>, the index of its herd in the list.</summary>
    private readonly int[] order;

    /// <param name="forecast">The evaluation, with its list.</param>
    /// <param name="runId">The run that made it.</param>
    /// <param name="madeAt">When it was made.</param>
    public NightlyList(Forecast forecast, long runId, DateTimeOffset madeAt)
    {
        this.forecast = forecast;
        (HerdKey Key, DateOnly Day)[] keys = [.. forecast.List.Draft.Herds.Select(KeyOf)];
        order =
        [
            .. Enumerable
                .Range(0, keys.Length)
                .OrderBy(herd => (keys[herd].Key.Status is null, keys[herd].Key.Status, keys[herd].Day)),
        ];
        Keys = Array.ConvertAll(order, herd => keys[herd].Key);
        Overview = ListOverview.Of(forecast, runId, madeAt);
    }

    public ListOverview Overview { get; }

    /// <summary>Every open herd: the overdue first, then those due by date, and then the rest.</summary>
    public IReadOnlyList<HerdKey> Keys { get; }

    /// <summary>The herds' records, in the order of <see cref="Keys"/>. Each is made as it is read.</summary>
    public IEnumerable<HerdRecord> Herds => order.Select(RecordOf);

    private static (HerdKey, DateOnly) KeyOf(ListedHerd herd)
    {
        TestWindow? next = herd.NextWindow();
        ListStatus? status = herd.Standing();
        return (new HerdKey(herd.HerdId, herd.Area, herd.IntervalMonths, status), next?.OwedBy() ?? default);
    }

    private HerdRecord RecordOf(int index)
    {
        TestList list = forecast.List;
        Herd herd = list.Herds[index].Herd;
        ListedHerd listed = list.Draft.Herds[index];
        double[] curve = [];
        double freeToday = 0;
        if (listed.BreakdownSince is null)
        {
            // The curve ends with the as-of date, and then a point for each year ahead.
            curve = [.. forecast.CurveOf(index).Select(free => Math.Round(free, DecimalsOfFreedom))];
            freeToday = curve[^(Forecast.YearsAhead + 1)];
        }

        return new HerdRecord(
            listed,
            herd.RecordedIn(list.Window.Years),
            [.. herd.TestsUpTo(list.Plan.AsOf)],
            freeToday,
            curve
        );
    }
}
