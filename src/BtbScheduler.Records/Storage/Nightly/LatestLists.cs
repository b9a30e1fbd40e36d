using System.Data.Common;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>Each plan's last good list, kept so that any herd of it can be read without the rest.</summary>
public sealed class LatestLists
{
    private const int HerdsInBlock = 50;
    private const int BlocksAtOnce = 64;

    private readonly Database database;

    internal LatestLists(Database database) => this.database = database;

    /// <summary>
    /// Until it is disposed of, everything is read as it stood at one moment, even if a run ends meanwhile.
    /// </summary>
    public IDisposable Hold() => database.BeginReading();

    /// <summary>The overview of a plan's list; null if the plan has had no good run.</summary>
    public ListOverview? Overview(string plan) =>
        database.Connection.ExecuteScalar<string>(Sql.ListOverview, new { plan }) is { } json
            ? JsonCodec.Read<ListOverview>(json)
            : null;

    /// <summary>Each herd's key, in the order of the list.</summary>
    public IReadOnlyList<HerdKey> Keys(string plan) =>
        database.Connection.ExecuteScalar<byte[]>(Sql.ListKeys, new { plan }) is { } packed
            ? JsonCodec.Unpack<HerdKey>(packed)
            : [];

    /// <summary>Reads some herds of a plan's list.</summary>
    /// <param name="plan">The plan's name.</param>
    /// <param name="places">The herds' positions among the keys. Reading is quickest if they are in order.</param>
    public IEnumerable<HerdRecord> Herds(string plan, IEnumerable<int> places)
    {
        int unpackedBlock = -1;
        HerdRecord[] unpacked = [];
        foreach (int place in places)
        {
            (int block, int index) = Math.DivRem(place, HerdsInBlock);
            if (block != unpackedBlock)
            {
                byte[] packed = database.Connection.QuerySingle<byte[]>(Sql.ListBlock, new { plan, block });
                unpacked = JsonCodec.Unpack<HerdRecord>(packed);
                unpackedBlock = block;
            }

            yield return unpacked[index];
        }
    }

    /// <summary>Replaces the plan's list and marks its run as succeeded, in one transaction.</summary>
    /// <param name="run">The run, as it ended.</param>
    /// <param name="list">The results.</param>
    /// <param name="changes">What has changed since the list before.</param>
    /// <param name="cancellation">Stops it, with nothing changed.</param>
    public void Replace(
        Run run,
        NightlyList list,
        IReadOnlyList<NightlyChange> changes,
        CancellationToken cancellation = default
    )
    {
        // Packed first, so that other writers wait only for the writing.
        byte[][] blocks =
        [
            .. list
                .Herds.Chunk(HerdsInBlock)
                .Chunk(BlocksAtOnce)
                .SelectMany(some =>
                    some.AsParallel().AsOrdered().WithCancellation(cancellation).Select(JsonCodec.Pack)
                ),
        ];
        string plan = run.Plan;
        byte[] keys = JsonCodec.Pack([.. list.Keys]);
        byte[] changed = JsonCodec.Pack([.. changes]);
        using DbTransaction transaction = database.BeginWriting(StoreSection.Logs);
        database.Connection.Execute(Sql.RemoveList, new { plan });
        database.Connection.Execute(
            Sql.AddList,
            new
            {
                plan,
                overview = JsonCodec.Write(list.Overview),
                keys,
            }
        );
        database.Insert(
            "plan_herds",
            ["plan", "block", "herds"],
            blocks.Select((herds, block) => new object?[] { plan, (long)block, herds })
        );
        database.Connection.Execute(Sql.AddRunChanges, new { id = run.RunId, changed });
        database.Connection.Execute(Sql.FinishRun, run);
        transaction.Commit();
    }
}
