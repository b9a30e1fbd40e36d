using System.Data.Common;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage.Nightly;

/// <summary>
/// The tests that the worker last found each plan to owe, kept so that one page of them can be read without the rest.
/// </summary>
public sealed class LatestDue
{
    private const int TestsInBlock = 500;

    private readonly Database database;

    internal LatestDue(Database database) => this.database = database;

    /// <summary>The totals of a plan's tests; null if no run of the plan has yet stored any.</summary>
    public DueTotals? Totals(string plan) =>
        database.Connection.ExecuteScalar<string>(Sql.DueTotals, new { plan }) is { } json
            ? JsonCodec.Read<DueTotals>(json)
            : null;

    /// <summary>Some of the tests, in the order of <see cref="DueList.Tests"/>.</summary>
    /// <param name="plan">The plan's name.</param>
    /// <param name="first">The position of the first test, from 0.</param>
    /// <param name="count">How many to read. That many must be there.</param>
    public IEnumerable<DueTest> Tests(string plan, int first, int count)
    {
        DueTest[]? tests = null;
        for (int place = first; place < first + count; place++)
        {
            (int block, int index) = Math.DivRem(place, TestsInBlock);
            if (tests is null || index == 0)
            {
                byte[] packed = database.Connection.QuerySingle<byte[]>(Sql.DueBlock, new { plan, block });
                tests = JsonCodec.Unpack<DueTest>(packed);
            }

            yield return tests[index];
        }
    }

    /// <summary>Replaces the plan's tests in one transaction.</summary>
    public void Replace(string plan, DueList due, CancellationToken cancellation = default)
    {
        // Packed first, so that other writers wait only for the writing.
        int blockCount = (due.Tests.Count + TestsInBlock - 1) / TestsInBlock;
        byte[][] blocks =
        [
            .. ParallelEnumerable.Range(0, blockCount).AsOrdered().WithCancellation(cancellation).Select(Pack),
        ];
        using DbTransaction transaction = database.BeginWriting(StoreSection.Logs);
        database.Connection.Execute(Sql.RemoveDue, new { plan });
        database.Connection.Execute(Sql.AddDue, new { plan, totals = JsonCodec.Write(due.Totals) });
        database.Insert(
            "plan_due_tests",
            ["plan", "block", "tests"],
            blocks.Select((tests, block) => new object?[] { plan, (long)block, tests })
        );
        transaction.Commit();

        byte[] Pack(int block)
        {
            int first = block * TestsInBlock;
            IEnumerable<int> places = Enumerable.Range(first, Math.Min(TestsInBlock, due.Tests.Count - first));
            return JsonCodec.Pack(places.Select(place => due.Tests[place]).ToArray());
        }
    }
}
