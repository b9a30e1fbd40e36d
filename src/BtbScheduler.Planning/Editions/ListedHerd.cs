using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Editions;

/// <summary>Where a row stands on a list, in the order in which they are shown.</summary>
public enum ListStatus
{
    CatchUp,
    Due,

    /// <summary>It is a routine test of a herd with an open incident, whose short-interval tests come first.</summary>
    Breakdown,

    /// <summary>An earlier edition listed it, and it has been done.</summary>
    Done,
    Exempt,

    /// <summary>Its herd has no test on this list, and this is its next.</summary>
    Later,
}

/// <summary>One herd of an edition. Stores hold these properties by name, so they can only be added to.</summary>
public sealed record ListedHerd
{
    public required string HerdId { get; init; }

    /// <summary>The register's area, else the county.</summary>
    public string? Area { get; init; }

    public string? Parish { get; init; }

    /// <summary>The months between its routine tests; 0 if it is exempt.</summary>
    public int IntervalMonths { get; init; }

    /// <summary>
    /// Why it has its interval. A draft words the reasons only when they are asked for, since a million would fill the
    /// memory.
    /// </summary>
    public string Reasons
    {
        get => field ?? Assignment?.Reasons ?? "";
        init;
    }

    public int? Animals { get; init; }

    /// <summary>The chance that a test of its animals would give a reactor, if the herd is clean.</summary>
    public double? FalsePositiveChance { get; init; }

    public DateOnly? LastTest { get; init; }

    /// <summary>
    /// For a herd with no test on record and a cycle of years: the year of its first test, which later lists keep.
    /// </summary>
    public int? TurnYear { get; init; }

    public DateOnly? BreakdownSince { get; init; }

    public DateOnly? ClosesOn { get; init; }

    public HerdOverride? Override { get; init; }

    /// <summary>At the as-of date; null in an edition of store format 4 or earlier.</summary>
    public HerdStatus? Status { get; init; }

    /// <summary>The rule file's sentences on its routine tests, for the keeper.</summary>
    public string? Because
    {
        get => field ?? (Override is null ? Assignment?.Decision.Because : null);
        init;
    }

    /// <summary>Its tests on this list, in order of date.</summary>
    public required IReadOnlyList<TestWindow> Windows { get; init; }

    /// <summary>The first test that it owes and that is not on this list; null if there is none.</summary>
    public TestWindow? NextUnlisted { get; init; }

    /// <summary>The tests that it owes under an earlier year's edition; null if there are none.</summary>
    public IReadOnlyList<TestWindow>? LeftToEarlierList { get; init; }

    /// <summary>
    /// The number of the routine test after <see cref="LastTest"/>, so that later lists give the same ids.
    /// </summary>
    public int? NextRoutineNumber { get; init; }

    /// <summary>
    /// The day that its next routine test is counted from, where that is not the day of its last test.
    /// </summary>
    public DateOnly? CountedFrom { get; init; }

    /// <summary>The register's further columns, such as an address for its notice.</summary>
    public required IReadOnlyDictionary<string, string?> Columns { get; init; }

    /// <summary>Null once it has been stored.</summary>
    internal Assignment? Assignment { get; init; }

    /// <param name="window">Null for a herd that has none.</param>
    public ListStatus StatusOf(TestWindow? window)
    {
        if (window is null)
        {
            return BreakdownSince is null ? ListStatus.Exempt : ListStatus.Breakdown;
        }

        if (window.DoneOn is not null)
        {
            return ListStatus.Done;
        }

        if (window.IsRoutine && BreakdownSince is not null)
        {
            return ListStatus.Breakdown;
        }

        return window.Timing == Timing.CatchUp ? ListStatus.CatchUp : ListStatus.Due;
    }

    /// <summary>The first that is still to be done, or else the last; null if it has none.</summary>
    public TestWindow? NextWindow()
    {
        if (Windows.Count == 0)
        {
            return null;
        }

        return Windows.FirstOrDefault(window => window.DoneOn is null) ?? Windows[^1];
    }

    /// <summary>
    /// Whether it is in a breakdown, or else the status of its next window; null if it has none, and is not exempt.
    /// </summary>
    public ListStatus? Standing()
    {
        if (BreakdownSince is not null)
        {
            return ListStatus.Breakdown;
        }

        return Windows.Count == 0 && !IsExempt() ? null : StatusOf(NextWindow());
    }

    /// <summary>Whether it has no routine test, no incident and no test to meet.</summary>
    /// <remarks>An edition of store format 4 or earlier asks only the first of these.</remarks>
    public bool IsExempt()
    {
        if (IntervalMonths != 0)
        {
            return false;
        }

        bool isOfOldFormat = Status is null;
        if (isOfOldFormat)
        {
            return true;
        }

        return BreakdownSince is null && NextUnlisted is null && Windows.All(window => window.DoneOn is not null);
    }

    /// <summary>Why it owes a test: what the rules made of it, or the event that called for the test.</summary>
    public string ReasonsFor(TestWindow? window) => window?.Cause?.Grounds() ?? Reasons;

    /// <summary>The cattle in one of its tests.</summary>
    public int? AnimalsIn(TestWindow? window) =>
        window?.Cause is { Covers: TestCover.Animals } retest ? retest.Animals : Animals;

    /// <summary>Whether a window goes out to the keeper and the vet.</summary>
    public bool IsToBeBooked(TestWindow window) => StatusOf(window) is ListStatus.CatchUp or ListStatus.Due;

    /// <summary>The visit that one of its tests shares with others on the list; null if it shares none.</summary>
    internal Visit? VisitSharedBy(TestWindow? window) =>
        window is null || Windows.Count < 2 ? null : Visit.SharedBy(window, Windows.Where(IsToBeBooked));

    internal string? Attribute(string name) =>
        name switch
        {
            "herd_id" => HerdId,
            "area" => Area,
            "parish" => Parish,
            "county" => Columns.GetValueOrDefault(name) ?? new Holdings.HoldingId(HerdId).County,
            "country" => Columns.GetValueOrDefault(name) ?? new Holdings.HoldingId(HerdId).Country,
            _ => Columns.GetValueOrDefault(name),
        };

    /// <summary>
    /// The herd ids that typed text may mean, the likeliest first. A holding's number stands for its first herd.
    /// </summary>
    public static IEnumerable<string> IdsFor(string text) =>
        Holdings.Cph.Readings(text).SelectMany(id => new[] { id, $"{id}/01" });
}
