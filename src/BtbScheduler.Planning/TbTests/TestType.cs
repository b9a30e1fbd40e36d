using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.TbTests;

/// <summary>One row of the table of test types.</summary>
/// <param name="Code">One that ends in * stands for every word that starts so.</param>
/// <param name="Covers">Whether it is meant to be of the herd, or of some animals only.</param>
/// <param name="LeastShare">
/// The share of the herd's cattle that it must reach to be a herd test, from 0 to 1. Null for a half.
/// </param>
public sealed record TestType(string Code, TestCover Covers, double? LeastShare = null)
{
    private const double UsualShare = 0.5;

    /// <summary>What the code stands for, in the bundled table.</summary>
    public string? Meaning { get; init; }

    internal double ShareNeeded => LeastShare ?? UsualShare;

    /// <summary>Only the bundled table can say this.</summary>
    internal TestedCattle Cattle { get; init; }
}
