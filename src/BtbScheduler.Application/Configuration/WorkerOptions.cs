using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Rules.Definitions;

namespace BtbScheduler.Worker;

/// <summary>What the worker does, and when. The files named here are read afresh for each run.</summary>
public sealed record WorkerOptions
{
    /// <summary>04:30 each night.</summary>
    public const string DefaultCron = "0 30 4 * * ?";

    /// <summary>A file, or a PostgreSQL connection string.</summary>
    public required string Database { get; init; }

    /// <summary>Rule files, or the names of bundled rule sets. Each is a plan with these settings.</summary>
    public required IReadOnlyList<string> Rules { get; init; }

    /// <summary>Further plans. Each has one rule set, and may have its own name, schedule, model and so on.</summary>
    public IReadOnlyList<WorkerOptions> Plans { get; init; } = [];

    /// <summary>The name of one of <see cref="Plans"/>; null to use its rule set's name.</summary>
    public string? Name { get; init; }

    public required string Inbox { get; init; }

    public required string Outbox { get; init; }

    /// <summary>Either Quartz's six fields or crontab's five.</summary>
    public string Cron { get; init; } = DefaultCron;

    /// <summary>The time zone of the schedule, and of "today". Null for the machine's.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>Null for the year after each run.</summary>
    public int? Year { get; init; }

    public string Baseline { get; init; } = BundledRuleSets.Baseline;

    public string? ModelFile { get; init; }

    /// <summary>A target that is given here wins over the model file's.</summary>
    public Targets Targets { get; init; } = new();

    /// <summary>Applied to each file in the inbox that has the columns it names.</summary>
    public string? MapFile { get; init; }

    public string? CapacityFile { get; init; }

    /// <summary>GeoJSON areas for the maps; null for none.</summary>
    public string? BoundariesFile { get; init; }

    public int Iterations { get; init; } = ComparisonSettings.DefaultIterations;

    public int Seed { get; init; } = ComparisonSettings.DefaultSeed;

    /// <summary>How long a file in the inbox must have been left alone.</summary>
    public TimeSpan Settle { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>How long a run waits for files to settle, before it leaves the file for the next.</summary>
    public TimeSpan InboxWait { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>How long runs and alerts are kept; null for ever.</summary>
    public TimeSpan? KeepRuns { get; init; }

    /// <summary>So long without a new record raises an alert. Null for never.</summary>
    public TimeSpan? StaleAfter { get; init; } = TimeSpan.FromDays(14);

    /// <summary>Takes each alert as JSON. It may hold a secret, and is never logged.</summary>
    public Uri? Webhook { get; init; }

    /// <summary>Null for no pages.</summary>
    public WebOptions? Web { get; init; }

    /// <summary>On PostgreSQL, an evaluation of this many herds × iterations is split among the workers.</summary>
    public long ShareFrom { get; init; } = 50_000_000;

    /// <summary>On PostgreSQL, a worker that is silent for about this long is taken for dead.</summary>
    public TimeSpan Failover { get; init; } = TimeSpan.FromSeconds(20);

    public bool LogsJson { get; init; }

    // A record would print the secrets.
    public override string ToString() => nameof(WorkerOptions);
}

/// <summary>Where the pages are served, and to whom.</summary>
public sealed record WebOptions
{
    public static Uri DefaultAddress { get; } = new("http://127.0.0.1:8642");

    /// <summary>Null for <see cref="DefaultAddress"/>, and for no pages if that is taken.</summary>
    public Uri? Listen { get; init; }

    /// <summary>The access token, which is needed to serve any other machine.</summary>
    public string? Token { get; init; }

    /// <summary>Further names that requests may be addressed to.</summary>
    public IReadOnlyList<string> Hosts { get; init; } = [];

    /// <summary>For https: a PEM file with the certificate and its key.</summary>
    public string? CertificateFile { get; init; }

    public override string ToString() => nameof(WebOptions);
}
