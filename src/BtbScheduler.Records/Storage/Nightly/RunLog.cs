using System.Data.Common;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>The store's record of the worker's runs.</summary>
public sealed class RunLog
{
    /// <summary>The name of the store's lock that runs share, and that a restore takes alone.</summary>
    public const string Lock = "run";

    /// <summary>The message of a run that was cut short.</summary>
    public const string Interrupted = "The worker stopped before this run had finished.";

    private readonly Database database;

    internal RunLog(Database database) => this.database = database;

    private DbConnection Connection => database.Connection;

    /// <summary>Every run, oldest first.</summary>
    public IReadOnlyList<Run> All() => [.. Latest(int.MaxValue).Reverse()];

    /// <summary>The latest runs, newest first.</summary>
    /// <param name="count">The most to give.</param>
    /// <param name="plan">The plan whose runs are wanted; null for any.</param>
    /// <param name="status">The status that they must have; null for any.</param>
    /// <param name="before">Only runs with a lower id than this are given.</param>
    public IReadOnlyList<Run> Latest(
        int count,
        string? plan = null,
        string? status = null,
        long before = long.MaxValue
    ) =>
        [
            .. Connection.Query<Run>(
                Sql.Runs,
                new
                {
                    count,
                    plan,
                    status,
                    before,
                }
            ),
        ];

    public bool HasSucceeded(DateTimeOffset scheduledFor, string ruleSet) =>
        Connection.ExecuteScalar<long>(
            Sql.HasSucceeded,
            new { scheduledFor = Timestamp.Write(scheduledFor), plan = ruleSet }
        ) > 0;

    /// <summary>When the latest run was scheduled for, if that run was cut short.</summary>
    public DateTimeOffset? InterruptedNight()
    {
        Run? last = Latest(1).SingleOrDefault();
        return last?.Message == Interrupted ? Timestamp.Read(last.ScheduledFor) : null;
    }

    /// <summary>The plan that last ran well from a rule file; null if none has.</summary>
    public string? PlanFrom(string source) => Connection.ExecuteScalar<string>(Sql.PlanFromSource, new { source });

    /// <summary>The herds whose interval changed in a run, and those newly overdue.</summary>
    /// <exception cref="BadInputException">There is no such run.</exception>
    public IReadOnlyList<NightlyChange> Changes(long id)
    {
        byte[]? packed = Connection.ExecuteScalar<byte[]>(Sql.RunChanges, new { id });
        if (packed is not null)
        {
            return JsonCodec.Unpack<NightlyChange>(packed);
        }

        bool runExists = Latest(1, before: id + 1).Any(run => run.RunId == id);
        if (!runExists)
        {
            throw new BadInputException($"there is no run {id}. 'btb runs' lists them.");
        }

        return [];
    }

    public long Start(DateTimeOffset scheduledFor, string ruleSet, DateTimeOffset now) =>
        Start(scheduledFor, plan: ruleSet, ruleSet, source: null, now).RunId;

    public Run Start(DateTimeOffset scheduledFor, string plan, string ruleSet, string? source, DateTimeOffset now)
    {
        using DbTransaction transaction = database.BeginWriting(StoreSection.Logs);
        Connection.Execute(
            Sql.StartRun,
            new
            {
                scheduledFor = Timestamp.Write(scheduledFor),
                plan,
                ruleSet,
                source,
                now = Timestamp.Write(now),
            }
        );
        Run started = Latest(1)[0];
        transaction.Commit();
        return started;
    }

    public void Succeed(long id, RunSummary summary, string? message, DateTimeOffset now) =>
        Connection.Execute(
            Sql.FinishRun,
            Ended(id, message, now) with
            {
                Status = Run.Succeeded,
                Year = summary.Year,
                TestsListed = summary.TestsListed,
                HerdsExempt = summary.HerdsExempt,
                LatentMean = summary.LatentMean,
                Verdict = summary.Verdict,
            }
        );

    public void Fail(long id, string message, DateTimeOffset now) =>
        Connection.Execute(Sql.FinishRun, Ended(id, message, now) with { Status = Run.Failed });

    /// <summary>
    /// Closes the runs of a worker that was stopped or killed. Call it only while no other can be running.
    /// </summary>
    public void FailUnfinished() => FailUnfinished(plan: null);

    /// <summary>Closes the unfinished runs of one plan, on the same condition.</summary>
    public void FailUnfinished(string? plan) =>
        Connection.Execute(Sql.FailUnfinishedRuns, new { message = Interrupted, plan });

    /// <summary>
    /// Removes the runs and alerts from before a time. Each plan's last good run stays, and no record or edition is
    /// touched.
    /// </summary>
    public void Prune(DateTimeOffset before)
    {
        using DbTransaction transaction = database.BeginWriting(StoreSection.Logs);
        Connection.Execute(Sql.Prune, new { before = Timestamp.Write(before) });
        transaction.Commit();
    }

    /// <summary>Reads a run, and gives it its last message and the time that it finished.</summary>
    private Run Ended(long id, string? message, DateTimeOffset now)
    {
        Run started = Latest(1, before: id + 1).Single(run => run.RunId == id);
        return started with { Message = message?.Replace('\0', ' '), FinishedAt = Timestamp.Write(now) };
    }
}
