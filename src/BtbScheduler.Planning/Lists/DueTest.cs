using BtbScheduler.Planning.Incidents;

namespace BtbScheduler.Planning.Lists;

/// <summary>Where a day stands against a test's window. Stores hold these names.</summary>
public enum DueStatus
{
    Overdue,
    Open,

    /// <summary>Its window has not opened yet.</summary>
    Waiting,
}

/// <summary>
/// One test that has not been met. A missed test has the dates that it missed. Stores hold these properties by name.
/// </summary>
public sealed record DueTest
{
    public required string TestId { get; init; }

    public required string HerdId { get; init; }

    /// <summary>"routine", "short_interval", or a follow-up's name.</summary>
    public required string Purpose { get; init; }

    public required DateOnly WindowStart { get; init; }

    public required DateOnly DueDate { get; init; }

    public required DueStatus Status { get; init; }

    public required int DaysLate { get; init; }

    /// <summary>Null where the policy does not say, or where nobody has yet asked the keeper for the test.</summary>
    public DateOnly? RestrictedFrom { get; init; }

    public required HerdStatus HerdStatus { get; init; }

    public required string Reasons { get; init; }

    public string? Area { get; init; }

    public int? Animals { get; init; }

    /// <summary>The first day on which one visit would serve this test and others too; null if none would.</summary>
    public DateOnly? VisitStart { get; init; }

    /// <summary>The last such day.</summary>
    public DateOnly? VisitEnd { get; init; }
}

/// <summary>How many tests are owed on a day. Stores hold these properties by name.</summary>
public sealed record DueTotals(
    string RuleSet,
    DateOnly AsOf,
    int WithinDays,
    int Overdue,
    int Open,
    int Waiting,
    int HerdsNotFree
);
