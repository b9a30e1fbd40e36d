using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Lists;

/// <summary>All that shapes a list, apart from the records and the rules.</summary>
public sealed record ListSettings
{
    /// <summary>Null for the rule set's.</summary>
    public WindowLength? Window { get; init; }

    /// <summary>Null for the rule set's.</summary>
    public Season? Season { get; init; }

    /// <summary>Gives each test its chance of a false positive, and changes no date.</summary>
    public DiagnosticTest HerdTest { get; init; } = DiagnosticTest.Sicct;

    public IReadOnlyList<CapacityLimit> Capacity { get; init; } = [];

    /// <summary>Oldest first. Of two for one herd, the later stands.</summary>
    public IReadOnlyList<HerdOverride> Overrides { get; init; } = [];

    /// <summary>The year's latest edition, whose windows are kept.</summary>
    public PublishedWindows? Published { get; init; }

    /// <summary>The latest edition of the year before, which may have tests still to come or missed.</summary>
    public PublishedWindows? YearBefore { get; init; }

    internal Schedule Over(Schedule policy) => policy with { Window = Window ?? policy.Window, Season = Season ?? policy.Season };
}
