using System.Data.Common;
using BtbScheduler.Records.Storage.Packed;
using Dapper;
using Microsoft.Data.Sqlite;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>A store in one file, with one writer at a time.</summary>
internal sealed class SqliteDatabase(StoreAddress address, SqliteConnection connection) : Database(address, connection)
{
    private const int ReadOnly = 8,
        IoError = 10,
        Full = 13,
        CannotOpen = 14,
        NotADatabase = 26;

    /// <summary>What opening a locked file gives on Linux, macOS and Windows.</summary>
    private static readonly int[] HeldElsewhere = [11, 35, unchecked((int)0x80070020)];

    public static SqliteDatabase Open(StoreAddress address)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(address.File!)) ?? address.File!);
        var connection = new SqliteConnection(address.ConnectionString);
        connection.Open();
        return new SqliteDatabase(address, connection);
    }

    /// <summary>Null for an error that is not the user's to mend.</summary>
    public static BadInputException? Refusal(StoreAddress address, SqliteException error) =>
        error.SqliteErrorCode switch
        {
            NotADatabase => new($"{address} is not a store. Give --db a BtbScheduler store, or a new file.", error),
            CannotOpen or ReadOnly => new(
                $"{address} cannot be opened as a store. Give --db a file in a folder that you may write to.",
                error
            ),
            _ => null,
        };

    public override IEnumerable<string> Tables() =>
        connection.Query<string>("SELECT name FROM sqlite_master WHERE type = 'table'");

    // Write-ahead logging lets commands read while the worker writes.
    public override void Configure() => connection.Execute("PRAGMA journal_mode = WAL; PRAGMA cache_size = -65536");

    public override DbTransaction BeginReading() => connection.BeginTransaction(deferred: true);

    public override DbTransaction BeginWriting(params Section[] sections) => connection.BeginTransaction();

    public override IStatement Prepare(string sql) => new SqliteStatement(connection, sql);

    public override void Insert(string table, IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
    {
        using var insert = new SqliteStatement(
            connection,
            $"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", columns.Select(_ => "?"))})"
        );
        foreach (object?[] row in rows)
        {
            row.Aggregate(insert.Again(), (_, cell) => cell switch
                    {
                        long number => insert.With(number),
                        double number => insert.With(number),
                        byte[] bytes => insert.With(bytes),
                        _ => insert.With((string?)cell),
                    })
                .Step();
        }
    }

    public override IDossiers OpenDossiers(RowCodec codec) => new SqliteDossiers(connection, codec);

    public override IDisposable? TryLock(string name, bool shared)
    {
        try
        {
            return new FileStream(
                $"{Address.File}.{name}.lock",
                FileMode.OpenOrCreate,
                FileAccess.Read,
                shared ? FileShare.Read : FileShare.None
            );
        }
        catch (IOException error) when (HeldElsewhere.Contains(error.HResult))
        {
            return null;
        }
    }

    public override bool IsDiskFull(DbException error) => error is SqliteException { SqliteErrorCode: Full or IoError };
}
