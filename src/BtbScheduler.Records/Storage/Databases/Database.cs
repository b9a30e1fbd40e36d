using System.Data.Common;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>The parts of a store that can be written to at the same time, where the database allows it.</summary>
internal enum Section
{
    Records,
    Editions,
    Logs,
}

/// <summary>One connection, and all that differs between SQLite and PostgreSQL.</summary>
internal abstract class Database(StoreAddress address, DbConnection connection) : IDisposable
{
    public StoreAddress Address => address;

    public DbConnection Connection => connection;

    public abstract IEnumerable<string> Tables();

    /// <summary>Called once the database is known to be ours.</summary>
    public virtual void Configure() { }

    /// <summary>A migration, which is written for SQLite.</summary>
    public virtual string Translate(string script) => script;

    /// <summary>Sees the store as it stood at one moment.</summary>
    public abstract DbTransaction BeginReading();

    /// <summary>Waits to be the only writer of those sections.</summary>
    public abstract DbTransaction BeginWriting(params Section[] sections);

    /// <param name="sql">With a ? for each parameter.</param>
    public abstract IStatement Prepare(string sql);

    /// <summary>The quickest way in, for many rows. A cell is a long, a double, text, bytes or null.</summary>
    public abstract void Insert(string table, IReadOnlyList<string> columns, IEnumerable<object?[]> rows);

    public abstract IDossiers OpenDossiers(RowCodec codec);

    /// <summary>Null if another process has it. The system frees it if this one is killed.</summary>
    public abstract IDisposable? TryLock(string name, bool shared);

    public abstract bool IsDiskFull(DbException error);

    public virtual void Dispose() => connection.Dispose();
}

/// <summary>
/// A prepared statement, for the few that run once for each of millions of subjects. Everything else goes through Dapper.
/// </summary>
internal interface IStatement : IDisposable
{
    /// <summary>Starts a new run, whose parameters are then given in order.</summary>
    IStatement Again();

    IStatement With(long number);

    IStatement With(string? text);

    IStatement With(ReadOnlySpan<byte> bytes);

    /// <summary>Runs to the next row. False when there is none.</summary>
    bool Step();

    string? Text(int column);

    /// <summary>Valid until the next step.</summary>
    ReadOnlySpan<byte> Bytes(int column);
}
