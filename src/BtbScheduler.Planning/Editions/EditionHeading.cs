using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Planning.Editions;

/// <summary>A file that had been imported when an edition was made.</summary>
public sealed record ImportSeen(long ImportId, string File, string Kind, string Sha256);

/// <summary>
/// What an edition was made from. Stores hold these properties by name, so they can only be added to.
/// </summary>
public sealed record EditionHeading
{
    /// <summary>Counts editions from 1, through all years; null for a draft.</summary>
    public int? Number { get; init; }

    /// <summary>Null for a draft.</summary>
    public DateTimeOffset? PublishedAt { get; init; }

    /// <summary>The version of the program that published it.</summary>
    public string? Version { get; init; }

    public IReadOnlyList<ImportSeen> Imports { get; init; } = [];

    public required int Year { get; init; }

    public required DateOnly AsOf { get; init; }

    /// <summary>The years that the facts are of, such as 2019-2025.</summary>
    public required string LookBack { get; init; }

    public required string RuleSet { get; init; }

    public string? Source { get; init; }

    /// <summary>The rule file's text, and then that of each that it extends.</summary>
    public required IReadOnlyList<RuleSource> RuleFiles { get; init; }

    /// <summary>The facts that those files could read.</summary>
    public required IReadOnlyDictionary<string, FactType> FactTypes { get; init; }

    /// <summary>The parameters that were set apart from the files.</summary>
    public required IReadOnlyDictionary<string, string> Changes { get; init; }

    public required string Window { get; init; }

    public required string Season { get; init; }

    public int? RestrictedAfterDays { get; init; }

    public required IReadOnlyList<CapacityLimit> Capacity { get; init; }

    /// <summary>
    /// The herd test's specificity, behind each chance of a false positive; null in an edition that has none.
    /// </summary>
    public string? Specificity { get; init; }

    /// <summary>The edition whose windows it kept.</summary>
    public int? Follows { get; init; }

    public required IReadOnlyList<MonthOfWork> Workload { get; init; }

    /// <summary>
    /// What it took to end an incident; null in an edition of store format 4 or earlier, which has only routine tests.
    /// </summary>
    public IncidentTerms? Incidents { get; init; }

    /// <summary>
    /// Whether tests whose windows overlap were booked as one visit. They were not in store format 6 or earlier.
    /// </summary>
    public bool SharesVisits { get; init; }

    public PlanYear Plan() => new(Year, AsOf);

    /// <summary>
    /// The day from which a herd that misses a window is restricted; null where the policy does not say.
    /// </summary>
    public DateOnly? RestrictedFrom(TestWindow window)
    {
        if (Incidents is not null || window.RestrictedFrom is not null)
        {
            return window.RestrictedFrom;
        }

        return RestrictedAfterDays is { } days ? window.Due.AddDays(days) : null;
    }

    public string Title() => Number is null ? $"the draft under {RuleSet}" : $"edition {Number}";
}
