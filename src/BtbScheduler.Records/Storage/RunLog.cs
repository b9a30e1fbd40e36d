using System.Data.Common;
using System.Globalization;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>What a successful run found.</summary>
public sealed record RunSummary(int Year, int TestsListed, int HerdsExempt, double LatentMean, string Verdict);

/// <summary>One rule set's part of one night's work. Times are ISO 8601 in UTC.</summary>
public sealed record Run
{
    public required long RunId { get; init; }

    public required string ScheduledFor { get; init; }

    public required string RuleSet { get; init; }

    /// <summary>running, succeeded or failed.</summary>
    public required string Status { get; init; }

    public required string StartedAt { get; init; }

    public string? FinishedAt { get; init; }

    public long? Year { get; init; }

    public long? TestsListed { get; init; }

    public long? HerdsExempt { get; init; }

    public double? LatentMean { get; init; }

    public string? Verdict { get; init; }

    /// <summary>Why it failed, or what it warned of.</summary>
    public string? Message { get; init; }
}

/// <summary>The store's record of the worker's runs.</summary>
public sealed class RunLog
{
    private const string Interrupted = "The worker stopped before this run had finished.";

    private readonly DbConnection connection;

    internal RunLog(DbConnection connection) => this.connection = connection;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Run> All() => [.. connection.Query<Run>(Sql.Runs)];

    public bool HasSucceeded(DateTimeOffset scheduledFor, string ruleSet) =>
        connection.ExecuteScalar<long>(Sql.HasSucceeded, new { scheduledFor = Timestamp.Write(scheduledFor), ruleSet }) > 0;

    /// <summary>When the latest run was scheduled for, if that run was cut short.</summary>
    public DateTimeOffset? InterruptedNight() =>
        All() is [.., { Message: Interrupted } last] ? DateTimeOffset.Parse(last.ScheduledFor, CultureInfo.InvariantCulture) : null;

    public long Start(DateTimeOffset scheduledFor, string ruleSet, DateTimeOffset now) =>
        connection.ExecuteScalar<long>(
            Sql.StartRun, new { scheduledFor = Timestamp.Write(scheduledFor), ruleSet, now = Timestamp.Write(now) });

    public void Succeed(long id, RunSummary summary, string? message, DateTimeOffset now)
    {
        var values = new DynamicParameters(summary);
        values.AddDynamicParams(new { id, message, now = Timestamp.Write(now) });
        connection.Execute(Sql.SucceedRun, values);
    }

    public void Fail(long id, string message, DateTimeOffset now) =>
        connection.Execute(Sql.FailRun, new { id, message, now = Timestamp.Write(now) });

    /// <summary>Closes the runs of a worker that was stopped or killed. Call it only while no other can be running.</summary>
    public void FailUnfinished() => connection.Execute(Sql.FailUnfinishedRuns, new { message = Interrupted });
}
