using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Locations;

namespace BtbScheduler.Planning.Nights;

/// <summary>
/// What a herd is sought and filtered by. Stores hold the properties of these records by name, so they can only be
/// added to.
/// </summary>
/// <param name="Id">The herd's id.</param>
/// <param name="Area">The register's area, or else the county.</param>
/// <param name="IntervalMonths">0 for exempt.</param>
/// <param name="Status">That of its next test; null if it is neither exempt nor due this year.</param>
public sealed record HerdKey(string Id, string? Area, int IntervalMonths, ListStatus? Status)
{
    /// <summary>For the maps. It is null, like the longitude, for a herd with no location.</summary>
    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    /// <summary>Null where it is not known, as in a list that was stored without it.</summary>
    public HerdStatus? HerdStatus { get; init; }

    /// <summary>Its probability of freedom; null in a list that was stored without it.</summary>
    public double? Freedom { get; init; }

    internal MappedHerd OnMap()
    {
        Location? place =
            Latitude is { } latitude && Longitude is { } longitude ? new Location(latitude, longitude) : null;
        return new MappedHerd(Id, place, Area, HerdStatus, IntervalMonths, Freedom);
    }
}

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
    private const int DecimalsKept = 6;

    private readonly Forecast forecast;

    /// <summary>For each of <see cref="Keys"/>, the index of its herd in the list.</summary>
    private readonly int[] order;

    /// <param name="forecast">The evaluation, with its list.</param>
    /// <param name="runId">The run that made it.</param>
    /// <param name="madeAt">When it was made.</param>
    public NightlyList(Forecast forecast, long runId, DateTimeOffset madeAt)
    {
        this.forecast = forecast;
        (HerdKey Key, DateOnly Day)[] keys =
        [
            .. forecast.List.Draft.Herds.Zip(HerdsOnMap.Of(forecast.List, forecast), KeyOf),
        ];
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

    private static (HerdKey, DateOnly) KeyOf(ListedHerd herd, MappedHerd onMap)
    {
        TestWindow? next = herd.NextWindow();
        ListStatus? status = herd.Standing();
        var key = new HerdKey(herd.HerdId, herd.Area, herd.IntervalMonths, status)
        {
            Latitude = Rounded(onMap.Place?.Latitude),
            Longitude = Rounded(onMap.Place?.Longitude),
            HerdStatus = onMap.Status,
            Freedom = Rounded(onMap.Freedom),
        };
        return (key, next?.OwedBy() ?? default);
    }

    private static double? Rounded(double? figure) => figure is { } known ? Math.Round(known, DecimalsKept) : null;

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
            curve = [.. forecast.CurveOf(index).Select(free => Math.Round(free, DecimalsKept))];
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
