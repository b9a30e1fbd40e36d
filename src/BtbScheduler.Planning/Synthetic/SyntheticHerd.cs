using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Synthetic;

/// <summary>One made-up herd.</summary>
/// <param name="Id">It says that it is synthetic, wherever it may be shown.</param>
/// <param name="Area">One of a few, which mean nothing.</param>
/// <param name="Years">2002 to 2008.</param>
/// <param name="Tests">Four-yearly ones, retests, and the short-interval and check tests of any breakdown.</param>
public sealed record SyntheticHerd(string Id, string Area, IReadOnlyList<HerdYear> Years, IReadOnlyList<HerdTest> Tests)
{
    /// <summary>Made up from its size and slaughter. It has no bearing on risk.</summary>
    public string? HerdType { get; init; }

    /// <summary>The slaughter of each of its animals that had a confirmed lesion.</summary>
    public IEnumerable<SyntheticMove> Lesions() => SyntheticTests.LesionsOf(this);
}
