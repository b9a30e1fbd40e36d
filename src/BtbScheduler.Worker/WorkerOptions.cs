using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Worker;

/// <summary>What the worker does, and when. The files named here are read afresh for each run.</summary>
public sealed record WorkerOptions
{
    /// <summary>04:30 each night: later than the hours that European clock changes skip or repeat.</summary>
    public const string DefaultCron = "0 30 4 * * ?";

    public required string Database { get; init; }

    /// <summary>Rule files, or the names of bundled rule sets.</summary>
    public required IReadOnlyList<string> Rules { get; init; }

    public required string Inbox { get; init; }

    public required string Outbox { get; init; }

    /// <summary>In local time; either Quartz's six fields or crontab's five.</summary>
    public string Cron { get; init; } = DefaultCron;

    /// <summary>Null for the year after each run.</summary>
    public int? Year { get; init; }

    public string Baseline { get; init; } = BundledRuleSets.Baseline;

    public string? ModelFile { get; init; }

    /// <summary>Applied to each file in the inbox that has the columns it names.</summary>
    public string? MapFile { get; init; }

    public string? CapacityFile { get; init; }

    public int Iterations { get; init; } = ComparisonSettings.DefaultIterations;

    public int Seed { get; init; } = ComparisonSettings.DefaultSeed;
}
