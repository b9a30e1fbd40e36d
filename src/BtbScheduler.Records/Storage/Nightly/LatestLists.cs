using System.Data.Common;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Packed;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>Each plan's last good list, kept so that any herd of it can be read without the rest.</summary>
public sealed class LatestLists
{
    private const int HerdsInBlock = 50,
        BlocksAtOnce = 64;

    private readonly Database database;

    internal LatestLists(Database database) => this.database = database;

    /// <summary>Until it is disposed of, everything is read as it stood at one moment, even if a run ends meanwhile.</summary>
    public IDisposable Hold() => database.BeginReading();

    /// <summary>Null where the plan has had no good run.</summary>
    public ListOverview? Overview(string plan) =>
        database.Connection.ExecuteScalar<string>(Sql.ListOverview, new { plan }) is { } json
            ? EditionCodec.Read<ListOverview>(json)
            : null;

    /// <summary>In the order of the list.</summary>
    public IReadOnlyList<HerdKey> Keys(string plan) =>
        database.Connection.ExecuteScalar<byte[]>(Sql.ListKeys, new { plan }) is { } packed
            ? EditionCodec.Unpack<HerdKey>(packed)
            : [];

    /// <param name="plan">Its name.</param>
    /// <param name="places">Among the keys, and best in order.</param>
    public IEnumerable<HerdRecord> Herds(string plan, IEnumerable<int> places)
    {
        (int Block, HerdRecord[] Herds) open = (-1, []);
        foreach (int place in places)
        {
            (int block, int index) = Math.DivRem(place, HerdsInBlock);
            open =
                open.Block == block
                    ? open
                    : (
                        block,
                        EditionCodec.Unpack<HerdRecord>(
                            database.Connection.QuerySingle<byte[]>(Sql.ListBlock, new { plan, block })
                        )
                    );
            yield return open.Herds[index];
        }
    }

    /// <summary>Replaces the plan's list and marks its run as succeeded, in one transaction.</summary>
    /// <param name="run">As it has ended.</param>
    /// <param name="list">The results.</param>
    /// <param name="changes">Since the list before.</param>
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
                    some.AsParallel().AsOrdered().WithCancellation(cancellation).Select(EditionCodec.Pack)
                ),
        ];
        (string plan, byte[] keys, byte[] changed) = (
            run.Plan,
            EditionCodec.Pack([.. list.Keys]),
            EditionCodec.Pack([.. changes])
        );
        using DbTransaction transaction = database.BeginWriting(Section.Logs);
        database.Connection.Execute(Sql.RemoveList, new { plan });
        database.Connection.Execute(
            Sql.AddList,
            new
            {
                plan,
                overview = EditionCodec.Write(list.Overview),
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
