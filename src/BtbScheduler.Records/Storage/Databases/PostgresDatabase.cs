using System.Data;
using System.Data.Common;
using System.Text.RegularExpressions;
using BtbScheduler.Records.Storage.Packed;
using Dapper;
using Npgsql;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>A store in a PostgreSQL schema. Its locks are advisory ones, named within that schema.</summary>
internal sealed partial class PostgresDatabase(
    StoreAddress address,
    NpgsqlConnection connection,
    NpgsqlDataSource server
) : Database(address, connection)
{
    private const string LockKey = "hashtext(current_schema()), hashtext(@name)";

    /// <exception cref="BadInputException">The server refuses the user, or has no such database or schema.</exception>
    /// <exception cref="IOException">It cannot be reached.</exception>
    public static PostgresDatabase Open(StoreAddress address)
    {
        NpgsqlDataSource? server = null;
        NpgsqlConnection? connection = null;
        try
        {
            // With no pool, a closed store holds no lock, and a restarted server leaves no dead connection to be handed
            // out.
            var source = new NpgsqlDataSourceBuilder(address.ConnectionString);
            source.ConnectionStringBuilder.Pooling = false;
            source.ConnectionStringBuilder.CommandTimeout = 0;

            // Only built-in types are used, and asking the server for its own would take longer than a short command.
            server = source.ConfigureTypeLoading(types => types.EnableTypeLoading(false)).Build();
            connection = server.OpenConnection();
            if (connection.ExecuteScalar<string>("SELECT current_schema()") is null)
            {
                throw new BadInputException(
                    $"{address} has no schema that this user may use. Create the one in 'Search Path'."
                );
            }

            return new PostgresDatabase(address, connection, server);
        }
        catch (Exception error)
        {
            connection?.Dispose();
            server?.Dispose();
            throw error switch
            {
                BadInputException => error,
                PostgresException { IsTransient: false } refusal => new BadInputException(
                    $"{address} refuses: {refusal.MessageText}. Check the database, user and password in --db."
                ),
                NpgsqlException { IsTransient: false } or ArgumentException => new BadInputException(
                    $"{address} cannot be opened: {error.Message.TrimEnd('.')}. Check --db."
                ),
                _ => new IOException(
                    $"{address} cannot be reached ({error.GetBaseException().Message}). Check that the server is up.",
                    error
                ),
            };
        }
    }

    public override IEnumerable<string> Tables() =>
        connection.Query<string>("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()");

    public override string Translate(string script) => SqliteWords().Replace(script, word => TranslateWord(word.Value));

    public override DbTransaction BeginReading() => connection.BeginTransaction(IsolationLevel.RepeatableRead);

    public override DbTransaction BeginWriting(params StoreSection[] sections)
    {
        NpgsqlTransaction transaction = connection.BeginTransaction();
        connection.Execute(
            $"SELECT pg_advisory_xact_lock({LockKey})",
            sections.Order().Select(section => new { name = $"section {section}" })
        );
        return transaction;
    }

    public override IStatement Prepare(string sql) => new PostgresStatement(connection, sql);

    public override void Insert(string table, IReadOnlyList<string> columns, IEnumerable<object?[]> rows)
    {
        using NpgsqlBinaryImporter copy = connection.BeginBinaryImport(
            $"COPY {table} ({string.Join(", ", columns)}) FROM STDIN (FORMAT BINARY)"
        );
        foreach (object?[] row in rows)
        {
            // PostgreSQL's text cannot hold the NUL of a damaged row.
            copy.WriteRow(Array.ConvertAll(row, cell => cell is string text ? text.Replace('\0', '\uFFFD') : cell));
        }

        copy.Complete();
    }

    public override IDossierTable OpenDossiers(RowCodec codec) => new PostgresDossierTable(this, codec);

    public override IDisposable? TryLock(string name, bool shared)
    {
        string kind = shared ? "_shared" : "";
        bool isTaken = connection.ExecuteScalar<bool>($"SELECT pg_try_advisory_lock{kind}({LockKey})", new { name });
        return isTaken ? new HeldLock(connection, $"SELECT pg_advisory_unlock{kind}({LockKey})", name) : null;
    }

    public override bool IsDiskFull(DbException error) =>
        error.SqlState is PostgresErrorCodes.DiskFull or PostgresErrorCodes.IoError;

    public override void Dispose()
    {
        base.Dispose();
        server.Dispose();
    }

    private static string TranslateWord(string word) =>
        word switch
        {
            "BLOB" => "BYTEA",
            "INTEGER" => "BIGINT",

            // The "C" collation sorts by bytes, as SQLite and the journals do.
            "TEXT" => "TEXT COLLATE \"C\"",
            _ => "",
        };

    [GeneratedRegex(@"\b(BLOB|INTEGER|TEXT|WITHOUT ROWID)\b")]
    private static partial Regex SqliteWords();

    private sealed class HeldLock(NpgsqlConnection connection, string release, string name) : IDisposable
    {
        public void Dispose()
        {
            // A broken connection has lost its locks already.
            if (connection.State == ConnectionState.Open)
            {
                connection.Execute(release, new { name });
            }
        }
    }
}
