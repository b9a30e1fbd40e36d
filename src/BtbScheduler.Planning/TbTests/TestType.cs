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

    private static readonly string[] CodesOfLeavingCattle = ["PRMT*", "PREMOV*", "PRE", "EXPORT*"];
    private static readonly string[] CodesOfRetests = ["IR", "INCONCLUSIVE*", "RETEST*"];
    private static readonly string[] CodesOfUnfinishedTests =
    [
        "INCOMPLETE*",
        "UNFINISHED",
        "ABANDONED",
        "ABORTED",
        "CANCEL*",
    ];

    /// <summary>What the code stands for, in the bundled table.</summary>
    public string? Meaning { get; init; }

    internal double ShareNeeded => LeastShare ?? UsualShare;

    /// <summary>
    /// False where the code shows that it was of other cattle than those that came, or was not finished.
    /// </summary>
    internal bool MayBeOfArrivals =>
        !CodesOfLeavingCattle.Contains(Code)
        && !CodesOfRetests.Contains(Code)
        && !CodesOfUnfinishedTests.Contains(Code);
}
