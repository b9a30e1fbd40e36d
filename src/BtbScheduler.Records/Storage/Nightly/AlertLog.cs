using System.Data.Common;
using BtbScheduler.Records.Storage.Databases;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>Something that a person should know of. Its time is ISO 8601 in UTC.</summary>
public sealed record Alert(long AlertId, string Kind, string? Plan, string Message, string RaisedAt);

/// <summary>
/// The worker's alerts. One that is to be sent waits here until it has been, whatever happens to the worker.
/// </summary>
public sealed class AlertLog
{
    private readonly Database database;

    internal AlertLog(Database database) => this.database = database;

    /// <summary>The latest alerts, newest first.</summary>
    public IReadOnlyList<Alert> Latest(int count) =>
        [.. database.Connection.Query<Alert>(Sql.LatestAlerts, new { count })];

    /// <summary>The latest alerts of one kind, newest first.</summary>
    public IReadOnlyList<Alert> LatestOfKind(string kind, int count) =>
        [.. database.Connection.Query<Alert>(Sql.LatestAlertsOfKind, new { kind, count })];

    /// <summary>The alerts that are still to be sent, oldest first.</summary>
    public IReadOnlyList<Alert> Waiting() => [.. database.Connection.Query<Alert>(Sql.WaitingAlerts)];

    /// <summary>Stores an alert, unless it has been raised before.</summary>
    /// <param name="alert">The alert. Its id is ignored, since the store gives it one.</param>
    /// <param name="occasion">With the kind and the plan, it tells an alert that has been raised before.</param>
    /// <param name="toSend">Whether there is a webhook.</param>
    /// <returns>False if it had been raised before.</returns>
    public bool Raise(Alert alert, string occasion, bool toSend)
    {
        using DbTransaction transaction = database.BeginWriting(StoreSection.Logs);
        int added = database.Connection.Execute(
            Sql.AddAlert,
            new
            {
                occasion = $"{alert.Kind} {alert.Plan} {occasion}",
                alert.Kind,
                alert.Plan,
                alert.Message,
                alert.RaisedAt,
                waiting = toSend ? 1 : 0,
            }
        );
        transaction.Commit();
        return added > 0;
    }

    public void MarkSent(long alertId) => database.Connection.Execute(Sql.MarkAlertSent, new { alertId });
}
