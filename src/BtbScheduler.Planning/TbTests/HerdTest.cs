using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.History;

/// <summary>One row of the test records: a TB test at a herd, or one part of a test.</summary>
public sealed record HerdTest(DateOnly Date, string? Type = null, int? Reactors = null, int? Confirmed = null)
{
    /// <summary>How many were tested.</summary>
    public int? Animals { get; init; }

    /// <summary>How many gave a result that was neither clear nor a reaction.</summary>
    public int? Inconclusive { get; init; }

    /// <summary>
    /// Whether its type covers the herd in the bundled table. A list also asks what share of the herd was tested.
    /// </summary>
    public bool IsWholeHerd => CoversHerd(TestTypes.Bundled);

    /// <summary>Whether infection was confirmed; or, where the record does not say, there was a reactor.</summary>
    public bool IsPositive => (Confirmed ?? Reactors) > 0;

    /// <summary>Unlike a breakdown, an incident also opens on a reactor that is recorded as unconfirmed.</summary>
    internal bool OpensIncident => Reactors > 0 || Confirmed > 0;

    /// <summary>Whether the row says if there were reactors, or if infection was confirmed.</summary>
    internal bool HasResult => Reactors is not null || Confirmed is not null || Inconclusive > 0;

    /// <summary>The days of the rows that have no result, unless the same test was sent again with one.</summary>
    internal static DateOnly[] WithoutResult(HerdTest[] tests) =>
        [
            .. tests
                .Where(test => !test.HasResult && test.Animals != 0)
                .Where(test => !Array.Exists(tests, other => other.GivesResultOf(test)))
                .Select(test => test.Date)
                .Distinct(),
        ];

    internal bool CoversHerd(TestTypes types) => types.Find(Type)?.Covers == TestCover.Herd;

    private bool GivesResultOf(HerdTest test)
    {
        bool isKnownToBeSmaller = Animals is { } own && test.Animals is { } theirs && own < theirs;
        return HasResult && Date == test.Date && !isKnownToBeSmaller;
    }
}
