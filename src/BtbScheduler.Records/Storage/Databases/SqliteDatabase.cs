using System.Data.Common;
using BtbScheduler.Records.Storage.Packed;
using Dapper;
using Microsoft.Data.Sqlite;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>A store in one file, with one writer at a time.</summary>
internal sealed class SqliteDatabase(StoreAddress address, SqliteConnection connection) : Database(address, connection)
{
    // These are SQLite's result codes.
    private const int ReadOnly = 8;
    private const int IoError = 10;
    private const int Full = 13;
    private const int CannotOpen = 14;
    private const int NotADatabase = 26;

    /// <summary>What opening a locked file gives on Linux, macOS and Windows.</summary>
    private static readonly int[] HeldElsewhere = [11, 35, unchecked((int)0x80070020)];

    public static SqliteDatabase Open(StoreAddress address)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(address.File!)) ?? address.File!);
        var connection = new SqliteConnection(address.ConnectionString);
        connection.Open();
        return new SqliteDatabase(address, connection);
    }

    /// <summary>Explains an error in opening a store; null if it is not the user's to mend.</summary>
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

    public override DbTransaction BeginWriting(params StoreSection[] sections) => connection.BeginTransaction();

    public override IStatement Prepare(string sql) => new SqliteStatement(connection, sql);

    public override void Insert(string table, IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
    {
        string names = string.Join(", ", columns);
        string placeholders = string.Join(", ", columns.Select(_ => "?"));
        using var insert = new SqliteStatement(connection, $"INSERT INTO {table} ({names}) VALUES ({placeholders})");
        foreach (object?[] row in rows)
        {
            insert.Reset();
            foreach (object? cell in row)
            {
                BindCell(insert, cell);
            }

            insert.Step();
        }
    }

    public override IDossierTable OpenDossiers(RowCodec codec) => new SqliteDossierTable(connection, codec);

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

    private static void BindCell(SqliteStatement statement, object? cell)
    {
        switch (cell)
        {
            case long number:
                statement.Bind(number);
                break;
            case double number:
                statement.Bind(number);
                break;
            case byte[] bytes:
                statement.Bind(bytes);
                break;
            default:
                statement.Bind((string?)cell);
                break;
        }
    }
}
