using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Lists;

/// <summary>All that shapes a list, apart from the records and the rules.</summary>
public sealed record ListSettings
{
    /// <summary>Null for that of the year's edition, or else the rule set's.</summary>
    public WindowLength? Window { get; init; }

    /// <summary>Null for that of the year's edition, or else the rule set's.</summary>
    public Season? Season { get; init; }

    /// <summary>Gives each test its chance of a false positive, and changes no date.</summary>
    public DiagnosticTest HerdTest { get; init; } = DiagnosticTest.Sicct;

    /// <summary>Empty for that of the year's edition, if there is one.</summary>
    public IReadOnlyList<CapacityLimit> Capacity { get; init; } = [];

    /// <summary>Oldest first. Of two for one herd, the later stands.</summary>
    public IReadOnlyList<HerdOverride> Overrides { get; init; } = [];

    /// <summary>The year's latest edition, whose windows are kept.</summary>
    public PublishedWindows? Published { get; init; }

    /// <summary>The latest edition of the year before, which may have tests still to come or missed.</summary>
    public PublishedWindows? YearBefore { get; init; }

    /// <summary>The latest editions of any other years that may hold a test still owed.</summary>
    public IReadOnlyList<PublishedWindows> OtherYears { get; init; } = [];

    /// <summary>False to work the year's dates out afresh. A test that has been missed keeps its date all the same.</summary>
    public bool KeepsWindows { get; init; } = true;

    internal IEnumerable<PublishedWindows> Editions() =>
        OtherYears.Prepend(YearBefore).Prepend(Published).OfType<PublishedWindows>();

    /// <summary>The year's edition of the same rule set, whose window, season and capacity a later one keeps.</summary>
    internal EditionHeading? EditionToFollow(RuleSet rules) =>
        KeepsWindows && Published?.Heading.RuleSet == rules.Name ? Published.Heading : null;

    internal Schedule Over(RuleSet rules)
    {
        EditionHeading? edition = EditionToFollow(rules);
        return rules.Schedule with
        {
            Window = Window ?? (edition is null ? rules.Schedule.Window : WindowLength.Parse(edition.Window)),
            Season = Season ?? (edition is null ? rules.Schedule.Season : Season.Parse(edition.Season)),
        };
    }

    internal IReadOnlyList<CapacityLimit> CapacityFor(RuleSet rules) =>
        Capacity.Count > 0 ? Capacity : EditionToFollow(rules)?.Capacity ?? [];
}
