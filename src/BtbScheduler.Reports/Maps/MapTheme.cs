using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Reports.Pictures;
using BtbScheduler.Rules;

namespace BtbScheduler.Reports.Maps;

/// <summary>One class of a map's key. Those of a higher rank call for more concern, and are drawn on top.</summary>
internal sealed record MapClass(int Rank, string Label, Mark Mark);

/// <summary>What a map of herds shows, for single herds and for groups of them.</summary>
/// <param name="Name">As users ask for it.</param>
/// <param name="Title">The heading of the key, where single herds are shown.</param>
/// <param name="OfHerd">Gives one herd's class.</param>
/// <param name="TitleOfGroups">The heading of the key, where areas or cells are shown.</param>
/// <param name="OfGroup">Gives the class of an area's or a cell's herds.</param>
internal sealed record MapTheme(
    string Name,
    string Title,
    Func<MappedHerd, MapClass> OfHerd,
    string TitleOfGroups,
    Func<IReadOnlyCollection<MappedHerd>, MapClass> OfGroup
)
{
    /// <summary>From light to dark, so that the order holds in black and white and for the colour-blind.</summary>
    private static readonly string[] Warm = ["#fdf3d8", "#fdc874", "#f08a3c", "#c7421e", "#6e1010"];

    private static readonly string[] Cool = ["#fbfdff", "#aed0ea", "#6aa8d6", "#2f7cba", "#0d4f93", "#061f45"];

    private static readonly MapClass Unknown = new(-1, "Not known", new Mark(MarkShape.Circle, "#bbb", 3));

    public static MapTheme Status { get; } =
        new("status", "Herd status", StatusOf, "Herds suspended or withdrawn", ShareNotFree);

    public static MapTheme Interval { get; } =
        new("interval", "Routine tests", IntervalOf, "Average time between routine tests", MeanInterval);

    public static MapTheme Freedom { get; } =
        new(
            "freedom",
            "Probability of freedom",
            herd => FreedomClass(herd.Freedom),
            "Mean probability of freedom",
            herds => FreedomClass(herds.Average(herd => herd.Freedom))
        );

    public static IReadOnlyList<MapTheme> All { get; } = [Status, Interval, Freedom];

    private static MapClass Shaded(string[] shades, int rank, string label) =>
        new(rank, label, new Mark(MarkShape.Circle, shades[rank], 3.2));

    private static MapClass StatusOf(MappedHerd herd) =>
        herd.Status switch
        {
            HerdStatus.Free => new(0, "Free", new Mark(MarkShape.Circle, Warm[0], 2.6)),
            HerdStatus.Suspended => new(1, "Suspended", new Mark(MarkShape.Square, Warm[2], 4)),
            HerdStatus.Withdrawn => new(2, "Withdrawn", new Mark(MarkShape.Triangle, Warm[4], 5)),
            _ => Unknown,
        };

    private static MapClass ShareNotFree(IReadOnlyCollection<MappedHerd> herds) =>
        herds
            .Where(herd => herd.Status is not null)
            .Average(herd => (double?)(herd.Status == HerdStatus.Free ? 0 : 1)) switch
        {
            null => Unknown,
            0 => Shaded(Warm, 0, "None"),
            < 0.02 => Shaded(Warm, 1, "Under 2%"),
            < 0.05 => Shaded(Warm, 2, "2 to 5%"),
            < 0.1 => Shaded(Warm, 3, "5 to 10%"),
            _ => Shaded(Warm, 4, "10% or more"),
        };

    private static MapClass IntervalOf(MappedHerd herd)
    {
        int rank = herd.IntervalMonths switch
        {
            0 => 0,
            > 36 => 1,
            > 24 => 2,
            > 12 => 3,
            12 => 4,
            _ => 5,
        };
        string label = rank switch
        {
            0 => "Exempt",
            5 => "More than once a year",
            _ => $"Every {TestInterval.OfMonths(herd.IntervalMonths)}",
        };
        return rank == 0
            ? new MapClass(rank, label, new Mark(MarkShape.Diamond, "#fff", 3))
            : Shaded(Cool, rank, label);
    }

    // Exempt herds have no interval to average, so it is the tests a year that are averaged.
    private static MapClass MeanInterval(IReadOnlyCollection<MappedHerd> herds) =>
        (1 / herds.Average(herd => herd.IntervalMonths == 0 ? 0 : 12.0 / herd.IntervalMonths)) switch
        {
            >= 10 => Shaded(Cool, 0, "10 years or more"),
            >= 5 => Shaded(Cool, 1, "5 to 10 years"),
            >= 3 => Shaded(Cool, 2, "3 to 5 years"),
            >= 1.5 => Shaded(Cool, 3, "1.5 to 3 years"),
            >= 0.75 => Shaded(Cool, 4, "9 to 18 months"),
            _ => Shaded(Cool, 5, "Under 9 months"),
        };

    private static MapClass FreedomClass(double? freedom) =>
        freedom switch
        {
            null => Unknown,
            >= 0.999 => Shaded(Warm, 0, "99.9% or more"),
            >= 0.99 => Shaded(Warm, 1, "99 to 99.9%"),
            >= 0.98 => Shaded(Warm, 2, "98 to 99%"),
            >= 0.95 => Shaded(Warm, 3, "95 to 98%"),
            _ => Shaded(Warm, 4, "Under 95%"),
        };
}
