using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Lists;

/// <summary>All that shapes a list, apart from the records and the rules.</summary>
public sealed record ListSettings
{
    /// <summary>How long a window is. If null, it is that of the year's edition, or else the rule set's.</summary>
    public WindowLength? Window { get; init; }

    /// <summary>The months to test in. If null, they are those of the year's edition, or else the rule set's.</summary>
    public Season? Season { get; init; }

    /// <summary>Gives each test its chance of a false positive, and changes no date.</summary>
    public DiagnosticTest HerdTest { get; init; } = DiagnosticTest.Sicct;

    /// <summary>The limits on work. If empty, they are those of the year's edition, if there is one.</summary>
    public IReadOnlyList<CapacityLimit> Capacity { get; init; } = [];

    /// <summary>Oldest first. Of two for one herd, the later stands.</summary>
    public IReadOnlyList<HerdOverride> Overrides { get; init; } = [];

    /// <summary>The year's latest edition, whose windows are kept.</summary>
    public PublishedWindows? Published { get; init; }

    /// <summary>The latest edition of the year before, which may have tests still to come or missed.</summary>
    public PublishedWindows? YearBefore { get; init; }

    /// <summary>The latest editions of any other years that may hold a test still owed.</summary>
    public IReadOnlyList<PublishedWindows> OtherYears { get; init; } = [];

    /// <summary>
    /// False to work the year's dates out afresh. A test that has been missed keeps its date all the same.
    /// </summary>
    public bool KeepsWindows { get; init; } = true;

    /// <summary>
    /// The facts over a list's look-back. Old records are not refused once the year has an edition, which must still be
    /// kept right.
    /// </summary>
    public FactWindow FactsFor(PlanYear plan, Population population, RuleSet rules, Action<string> warn) =>
        plan.Window(population, rules, refusesOldRecords: Published is null, warn);

    internal IEnumerable<PublishedWindows> Editions() =>
        OtherYears.Prepend(YearBefore).Prepend(Published).OfType<PublishedWindows>();

    /// <summary>The year's edition of the same rule set, whose window, season and capacity a later one keeps.</summary>
    internal EditionHeading? EditionToFollow(RuleSet rules) =>
        KeepsWindows && Published?.Heading.RuleSet == rules.Name ? Published.Heading : null;

    /// <summary>
    /// The rule set's schedule, with the window and season of these settings or of the edition to follow.
    /// </summary>
    internal Schedule ScheduleFor(RuleSet rules)
    {
        if (EditionToFollow(rules) is { } edition)
        {
            return rules.Schedule with
            {
                Window = Window ?? WindowLength.Parse(edition.Window),
                Season = Season ?? Season.Parse(edition.Season),
            };
        }

        return rules.Schedule with
        {
            Window = Window ?? rules.Schedule.Window,
            Season = Season ?? rules.Schedule.Season,
        };
    }

    internal IReadOnlyList<CapacityLimit> CapacityFor(RuleSet rules)
    {
        if (Capacity.Count > 0)
        {
            return Capacity;
        }

        return EditionToFollow(rules)?.Capacity ?? [];
    }
}
