namespace BtbScheduler.Records.Storage;

/// <summary>What a successful run found.</summary>
public sealed record RunSummary(int Year, int TestsListed, int HerdsExempt, double LatentMean, string Verdict);

/// <summary>One plan's part of one night's work. Times are ISO 8601 in UTC.</summary>
public sealed record Run
{
    public const string Running = "running";
    public const string Succeeded = "succeeded";
    public const string Failed = "failed";

    public required long RunId { get; init; }

    public required string ScheduledFor { get; init; }

    /// <summary>The name that the worker's settings give the plan, or else its rule set's.</summary>
    public string Plan { get; init; } = "";

    public required string RuleSet { get; init; }

    /// <summary>One of <see cref="Running"/>, <see cref="Succeeded"/> and <see cref="Failed"/>.</summary>
    public required string Status { get; init; }

    public required string StartedAt { get; init; }

    public string? FinishedAt { get; init; }

    public long? Year { get; init; }

    public long? TestsListed { get; init; }

    public long? HerdsExempt { get; init; }

    public double? LatentMean { get; init; }

    public string? Verdict { get; init; }

    /// <summary>Whether the targets were "met" or "missed"; null where none is set.</summary>
    public string? Targets { get; init; }

    /// <summary>
    /// The verdict of the plan's last good run. This and the next two are null where there is none to compare with.
    /// </summary>
    public string? VerdictBefore { get; init; }

    public long? IntervalsChanged { get; init; }

    public long? NewlyOverdue { get; init; }

    /// <summary>Why it failed, or what it warned of.</summary>
    public string? Message { get; init; }
}
