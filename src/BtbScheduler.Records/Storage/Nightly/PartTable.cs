using BtbScheduler.Records.Storage.Databases;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>
/// The parts of an evaluation, on their way to whichever worker runs them, and their results on the way back.
/// </summary>
public sealed class PartTable
{
    private readonly Database database;

    internal PartTable(Database database) => this.database = database;

    public void Add(long runId, long part, byte[] task) =>
        database.Connection.Execute(
            Sql.AddPart,
            new
            {
                runId,
                part,
                task,
            }
        );

    /// <summary>What a part is to do; null if it has been done, or its run has ended.</summary>
    public byte[]? TaskOf(long runId, long part) =>
        database.Connection.ExecuteScalar<byte[]>(Sql.PartTask, new { runId, part });

    public void Finish(long runId, long part, byte[] result) =>
        database.Connection.Execute(
            Sql.FinishPart,
            new
            {
                runId,
                part,
                result,
            }
        );

    /// <summary>A part's result; null until it has been done.</summary>
    public byte[]? ResultOf(long runId, long part) =>
        database.Connection.ExecuteScalar<byte[]>(Sql.PartResult, new { runId, part });

    /// <summary>Removes the parts of every run that has ended.</summary>
    public void Sweep() => database.Connection.Execute(Sql.SweepParts);
}
