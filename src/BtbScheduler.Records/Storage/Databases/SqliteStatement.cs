using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>On SQLite's own interface, which is several times as fast as a command.</summary>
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

    public IStatement Again()
    {
        _ = raw.sqlite3_reset(statement);
        bound = 0;
        return this;
    }

    public IStatement With(long number) => Check(raw.sqlite3_bind_int64(statement, ++bound, number));

    public IStatement With(double number) => Check(raw.sqlite3_bind_double(statement, ++bound, number));

    public IStatement With(string? text) =>
        Check(
            text is null ? raw.sqlite3_bind_null(statement, ++bound) : raw.sqlite3_bind_text(statement, ++bound, text)
        );

    public IStatement With(ReadOnlySpan<byte> bytes) => Check(raw.sqlite3_bind_blob(statement, ++bound, bytes));

    public bool Step()
    {
        int result = raw.sqlite3_step(statement);
        Check(result);
        return result == raw.SQLITE_ROW;
    }

    public string? Text(int column) => raw.sqlite3_column_text(statement, column).utf8_to_string();

    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(statement, column);

    public void Dispose() => statement.Dispose();

    private SqliteStatement Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, database);
        return this;
    }
}
