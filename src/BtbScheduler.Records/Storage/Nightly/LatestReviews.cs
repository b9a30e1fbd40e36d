using System.Data.Common;
using BtbScheduler.Planning.Reviews;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>What the review found in the list that the worker last made for each plan.</summary>
public sealed class LatestReviews
{
    private readonly Database database;

    internal LatestReviews(Database database) => this.database = database;

    /// <summary>In order of herd; null where no run of the plan has got so far.</summary>
    public IReadOnlyList<ReviewFinding>? Of(string plan) =>
        database.Connection.ExecuteScalar<byte[]>(Sql.PlanReview, new { plan }) is { } packed
            ? EditionCodec.Unpack<ReviewFinding>(packed)
            : null;

    public void Replace(string plan, IEnumerable<ReviewFinding> review)
    {
        // Packed first, so that other writers wait only for the writing.
        byte[] findings = EditionCodec.Pack([.. review]);
        using DbTransaction transaction = database.BeginWriting(Section.Logs);
        database.Connection.Execute(Sql.PutPlanReview, new { plan, findings });
        transaction.Commit();
    }
}
