using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>A prepared statement on SQLite's own interface, which is several times as fast as a command.</summary>
internal sealed class SqliteStatement : IStatement
{
    private readonly sqlite3 database;
    private readonly sqlite3_stmt statement;
    private int bound;

    public SqliteStatement(SqliteConnection connection, string sql)
    {
        database = connection.Handle!;
        Check(raw.sqlite3_prepare_v2(database, sql, out statement));
    }

    public IStatement Reset()
    {
        _ = raw.sqlite3_reset(statement);
        bound = 0;
        return this;
    }

    public IStatement Bind(long number) => Check(raw.sqlite3_bind_int64(statement, NextParameter(), number));

    public IStatement Bind(double number) => Check(raw.sqlite3_bind_double(statement, NextParameter(), number));

    public IStatement Bind(string? text)
    {
        int parameter = NextParameter();
        int result = text is null
            ? raw.sqlite3_bind_null(statement, parameter)
            : raw.sqlite3_bind_text(statement, parameter, text);
        return Check(result);
    }

    public IStatement Bind(ReadOnlySpan<byte> bytes) => Check(raw.sqlite3_bind_blob(statement, NextParameter(), bytes));

    public bool Step()
    {
        int result = raw.sqlite3_step(statement);
        Check(result);
        return result == raw.SQLITE_ROW;
    }

    public string? Text(int column) => raw.sqlite3_column_text(statement, column).utf8_to_string();

    public long Number(int column) => raw.sqlite3_column_int64(statement, column);

    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(statement, column);

    public void Dispose() => statement.Dispose();

    /// <summary>Gives the number of the next parameter. SQLite counts them from 1.</summary>
    private int NextParameter() => ++bound;

    private SqliteStatement Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, database);
        return this;
    }
}
