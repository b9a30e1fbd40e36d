using System.Runtime.InteropServices;

namespace BtbScheduler.Planning.History;

/// <summary>
/// A <see cref="HerdYear"/> that the user gave, in less than half the room, since a nation has millions.
/// </summary>
/// <param name="year">The figures. None may be negative.</param>
/// <param name="order">Of two for one herd and year, the greater stands. Two ids may turn out to be one herd.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly struct SuppliedYear(HerdYear year, int order)
{
    private const int Unknown = -1;

    private readonly int size = year.Size ?? Unknown;
    private readonly int slaughtered = year.Slaughtered ?? Unknown;
    private readonly int animals = year.HighRiskAnimals ?? Unknown;
    private readonly int consignments = year.HighRiskConsignments ?? Unknown;
    private readonly int breakdowns = year.Breakdowns ?? Unknown;
    private readonly double introduction = year.Introduction ?? Unknown;

    public int Year { get; } = year.Year;

    public int Order { get; } = order;

    public int? Size => Known(size);

    public int? Breakdowns => Known(breakdowns);

    public HerdYear Figures =>
        new(
            Year,
            Size,
            Known(slaughtered),
            Known(animals),
            Known(consignments),
            Breakdowns,
            introduction < 0 ? null : introduction
        );

    /// <summary>The years that stand, of those given under any of a herd's ids.</summary>
    public static SuppliedYear[] Merge(SuppliedYear[] some, SuppliedYear[] others) =>
        [.. some.Concat(others).OrderBy(each => each.Order).Reverse().DistinctBy(each => each.Year)];

    private static int? Known(int figure) => figure == Unknown ? null : figure;
}
