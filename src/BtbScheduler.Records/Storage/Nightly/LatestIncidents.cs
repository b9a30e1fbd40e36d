using System.Data.Common;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Nightly;

/// <summary>The incidents that the worker last found to be live under each plan.</summary>
internal sealed class LatestIncidents(Database database)
{
    /// <summary>The newest first.</summary>
    public IReadOnlyList<IncidentSummary> Summaries(string plan) =>
        [
            .. database
                .Connection.Query<string>(Sql.IncidentSummaries, new { plan })
                .Select(JsonCodec.Read<IncidentSummary>),
        ];

    /// <summary>Those of one herd, the newest first.</summary>
    public IReadOnlyList<IncidentSummary> SummariesOf(string plan, string herdId) =>
        [
            .. database
                .Connection.Query<string>(Sql.IncidentSummariesOfHerd, new { plan, herdId })
                .Select(JsonCodec.Read<IncidentSummary>),
        ];

    /// <summary>The same, in full.</summary>
    public IReadOnlyList<IncidentCase> Of(string plan, string herdId) =>
        [
            .. database
                .Connection.Query<byte[]>(Sql.IncidentsOfHerd, new { plan, herdId })
                .SelectMany(JsonCodec.Unpack<IncidentCase>),
        ];

    /// <summary>Replaces the plan's incidents in one transaction.</summary>
    public void Replace(string plan, IReadOnlyList<IncidentCase> incidents)
    {
        // Packed first, so that other writers wait only for the writing.
        object?[][] rows = [.. incidents.AsParallel().AsOrdered().Select(RowOf)];
        using DbTransaction transaction = database.BeginWriting(StoreSection.Logs);
        database.Connection.Execute(Sql.RemoveIncidents, new { plan });
        database.Insert("plan_incidents", ["plan", "place", "herd_id", "summary", "detail"], rows);
        transaction.Commit();

        object?[] RowOf(IncidentCase incident, int place) =>
            [plan, (long)place, incident.Summary.HerdId, JsonCodec.Write(incident.Summary), JsonCodec.Pack([incident])];
    }
}
