using System.Data.Common;
using BtbScheduler.Planning.Reviews;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Nightly;

/// <summary>What the review found in the list that the worker last made for each plan.</summary>
public sealed class LatestReviews
{
    private readonly Database database;

    internal LatestReviews(Database database) => this.database = database;

    /// <summary>A plan's findings, in order of herd; null if no run of the plan has yet stored any.</summary>
    public IReadOnlyList<ReviewFinding>? Of(string plan) =>
        database.Connection.ExecuteScalar<byte[]>(Sql.PlanReview, new { plan }) is { } packed
            ? JsonCodec.Unpack<ReviewFinding>(packed)
            : null;

    public void Replace(string plan, IEnumerable<ReviewFinding> review)
    {
        // Packed first, so that other writers wait only for the writing.
        byte[] findings = JsonCodec.Pack([.. review]);
        using DbTransaction transaction = database.BeginWriting(StoreSection.Logs);
        database.Connection.Execute(Sql.PutPlanReview, new { plan, findings });
        transaction.Commit();
    }
}
