using System.Data.Common;
using BtbScheduler.Records.Storage.Packed;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>One connection, and all that differs between SQLite and PostgreSQL.</summary>
internal abstract class Database(StoreAddress address, DbConnection connection) : IDisposable
{
    public StoreAddress Address => address;

    public DbConnection Connection => connection;

    public abstract IEnumerable<string> Tables();

    /// <summary>Sets the connection up. It is called once the database is known to be ours.</summary>
    public virtual void Configure() { }

    /// <summary>Rewrites a migration, which is written for SQLite, in this database's words.</summary>
    public virtual string Translate(string script) => script;

    /// <summary>Begins a transaction that sees the store as it stood at one moment.</summary>
    public abstract DbTransaction BeginReading();

    /// <summary>Waits to be the only writer of those sections.</summary>
    public abstract DbTransaction BeginWriting(params StoreSection[] sections);

    /// <param name="sql">A statement with a ? for each parameter.</param>
    public abstract IStatement Prepare(string sql);

    /// <summary>Inserts many rows in the quickest way. A cell is a long, a double, text, bytes or null.</summary>
    public abstract void Insert(string table, IReadOnlyList<string> columns, IEnumerable<object?[]> rows);

    public abstract IDossierTable OpenDossiers(RowCodec codec);

    /// <summary>
    /// Takes a named lock; null if another process has it. The system frees it if this process is killed.
    /// </summary>
    public abstract IDisposable? TryLock(string name, bool shared);

    public abstract bool IsDiskFull(DbException error);

    public virtual void Dispose() => connection.Dispose();
}
