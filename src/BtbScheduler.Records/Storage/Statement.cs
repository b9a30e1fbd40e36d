using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace BtbScheduler.Records.Storage;

/// <summary>A prepared statement on SQLite's own interface, for the few that run once for each of millions of subjects.</summary>
/// <remarks>It is several times as fast as a command. Everything else goes through Dapper.</remarks>
internal sealed class Statement : IDisposable
{
    private readonly sqlite3 database;
    private readonly sqlite3_stmt statement;
    private int bound;

    public Statement(SqliteConnection connection, string sql)
    {
        database = connection.Handle!;
        Check(raw.sqlite3_prepare_v2(database, sql, out statement));
    }

    /// <summary>Starts a new run, whose parameters are then given in order.</summary>
    public Statement Again()
    {
        _ = raw.sqlite3_reset(statement);
        bound = 0;
        return this;
    }

    public Statement With(long number) => Check(raw.sqlite3_bind_int64(statement, ++bound, number));

    public Statement With(string? text) =>
        Check(text is null ? raw.sqlite3_bind_null(statement, ++bound) : raw.sqlite3_bind_text(statement, ++bound, text));

    public Statement With(ReadOnlySpan<byte> bytes) => Check(raw.sqlite3_bind_blob(statement, ++bound, bytes));

    /// <summary>Runs to the next row. False when there is none.</summary>
    public bool Step()
    {
        int result = raw.sqlite3_step(statement);
        Check(result);
        return result == raw.SQLITE_ROW;
    }

    public string? Text(int column) => raw.sqlite3_column_text(statement, column).utf8_to_string();

    /// <summary>Valid until the next step.</summary>
    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(statement, column);

    public void Dispose() => statement.Dispose();

    private Statement Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, database);
        return this;
    }
}
