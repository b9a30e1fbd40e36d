using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Editions;

/// <summary>Where a row stands on a list, in the order in which they are shown.</summary>
public enum ListStatus
{
    CatchUp,
    Due,

    /// <summary>Its herd has an open breakdown, whose own tests come before routine ones.</summary>
    Breakdown,

    /// <summary>An earlier edition listed it, and it has been done.</summary>
    Done,
    Exempt,
}

/// <summary>One herd of an edition. Stores hold these properties by name, so they can only be added to.</summary>
public sealed record ListedHerd
{
    public required string HerdId { get; init; }

    /// <summary>The register's area, else the county.</summary>
    public string? Area { get; init; }

    public string? Parish { get; init; }

    /// <summary>0 for exempt.</summary>
    public int IntervalMonths { get; init; }

    /// <summary>A draft words them when they are asked for, since a million would fill the memory.</summary>
    public string Reasons { get => field ?? Assignment?.Reasons ?? ""; init; }

    public int? Animals { get; init; }

    /// <summary>That a test of its animals would give a reactor, if the herd is clean.</summary>
    public double? FalsePositiveChance { get; init; }

    public DateOnly? LastTest { get; init; }

    /// <summary>For a herd with no test on record and a cycle of years: the year of its first test, which later lists keep.</summary>
    public int? TurnYear { get; init; }

    public DateOnly? BreakdownSince { get; init; }

    public DateOnly? ClosesOn { get; init; }

    public HerdOverride? Override { get; init; }

    /// <summary>In order of date; none if it is exempt, or not due this year.</summary>
    public required IReadOnlyList<TestWindow> Windows { get; init; }

    /// <summary>The register's further columns, such as an address for its notice.</summary>
    public required IReadOnlyDictionary<string, string?> Columns { get; init; }

    /// <summary>Null once it has been stored.</summary>
    internal Assignment? Assignment { get; init; }

    /// <param name="window">Null for a herd that has none.</param>
    public ListStatus StatusOf(TestWindow? window) => window switch
    {
        { DoneOn: not null } => ListStatus.Done,
        _ when BreakdownSince is not null => ListStatus.Breakdown,
        null => ListStatus.Exempt,
        { Timing: Timing.CatchUp } => ListStatus.CatchUp,
        _ => ListStatus.Due,
    };

    /// <summary>The first that is still to be done, or else the last; null if it has none.</summary>
    public TestWindow? NextWindow() => Windows.FirstOrDefault(window => window.DoneOn is null) ?? (Windows is [.., var last] ? last : null);

    /// <summary>The status of its next window; null if it has none, and is neither exempt nor in a breakdown.</summary>
    public ListStatus? Standing() => Windows.Count == 0 && IntervalMonths > 0 && BreakdownSince is null ? null : StatusOf(NextWindow());

    /// <summary>Whether a window goes out to the keeper and the vet.</summary>
    public bool IsToBeBooked(TestWindow window) => StatusOf(window) is ListStatus.CatchUp or ListStatus.Due;

    internal string? Attribute(string name) => name switch
    {
        "herd_id" => HerdId,
        "area" => Area,
        "parish" => Parish,
        _ => Columns.GetValueOrDefault(name),
    };

    /// <summary>The herd ids that typed text may mean, the likeliest first. A holding's number stands for its first herd.</summary>
    public static IEnumerable<string> IdsFor(string text) => Holdings.Cph.Readings(text).SelectMany(id => (string[])[id, $"{id}/01"]);
}
