using BtbScheduler.Planning.History;
using BtbScheduler.Planning.TbTests;

namespace BtbScheduler.Planning.TbStatus;

/// <summary>The counts of one test, with its parts added up. A count is null where any part leaves it open.</summary>
/// <param name="Date">The day of its last part.</param>
/// <param name="Animals">How many were tested.</param>
/// <param name="Reactors">How many of those reacted.</param>
/// <param name="Confirmed">How many were confirmed. One is enough, whatever the other parts leave open.</param>
public sealed record TestTotals(DateOnly Date, long? Animals, long? Reactors, long? Confirmed)
{
    /// <summary>Whether its type is meant to cover the herd.</summary>
    public bool CoversHerd { get; private init; }

    /// <summary>Its type as the records give it; null if they give none.</summary>
    public string? Type { get; private init; }

    /// <summary>Whether any part has a reactor or a confirmation.</summary>
    public bool IsPositive { get; private init; }

    /// <summary>How many are recorded as inconclusive.</summary>
    public int Inconclusive { get; private init; }

    /// <summary>A herd's tests up to the end of a day, in order of date. One of no animals is left out.</summary>
    public static IReadOnlyList<TestTotals> Of(Herd herd, DateOnly asOf) =>
        [.. CompletedTest.Of(herd, asOf).Select(Of).Where(test => test.Animals != 0 || test.IsPositive)];

    private static TestTotals Of(CompletedTest test)
    {
        HerdTest[] parts = [.. test.Parts.Where(part => part.Animals != 0 || part.OpensIncident)];
        bool hasReactorCounts = Array.TrueForAll(parts, part => part.Reactors is not null);
        long? reactors = hasReactorCounts ? parts.Sum(part => (long?)part.Reactors) : null;
        return new TestTotals(test.Date, test.Animals, reactors, ConfirmedIn(parts))
        {
            Type = test.Parts[0].Type,
            CoversHerd = test.CoversHerd,
            IsPositive = Array.Exists(parts, part => part.OpensIncident),
            Inconclusive = test.Inconclusive,
        };
    }

    private static long? ConfirmedIn(HerdTest[] parts)
    {
        long total = parts.Sum(part => (long)(part.Confirmed ?? 0));

        // A part with no reactor has nothing to confirm, so its blank cell leaves nothing open.
        bool isAwaited = Array.Exists(parts, part => part.Confirmed is null && part.Reactors != 0);
        bool isNeverGiven = Array.TrueForAll(parts, part => part.Confirmed is null);
        return total == 0 && (isAwaited || isNeverGiven) ? null : total;
    }
}
