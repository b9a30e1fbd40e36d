using Dapper;
using Npgsql;

namespace BtbScheduler.Tests.Support;

/// <summary>
/// The server that '.ci/postgres' starts. Where there is one, every workspace has a schema of it for its store.
/// </summary>
public static class Postgres
{
    /// <summary>Null where there is none.</summary>
    public static string Server { get; } =
        Environment.GetEnvironmentVariable("BTB_TEST_POSTGRES") is [_, ..] given ? given : null;

    public static string Password => new NpgsqlConnectionStringBuilder(Server).Password;

    public static void SkipIfNone() => Assert.SkipWhen(Server is null, "It needs PostgreSQL: see '.ci/postgres'.");

    /// <returns>Its connection string.</returns>
    public static string CreateSchema()
    {
        string schema = $"test_{Guid.NewGuid():N}";
        Execute($"CREATE SCHEMA {schema}");
        return $"{Server};Search Path={schema}";
    }

    public static void DropSchema(string store) =>
        Execute($"DROP SCHEMA {new NpgsqlConnectionStringBuilder(store).SearchPath} CASCADE");

    /// <summary>From one pool for all schemas, since a new connection takes longer than most tests.</summary>
    public static NpgsqlConnection Connect(string store)
    {
        var connection = new NpgsqlConnection($"{Server};GSS Encryption Mode=Disable");
        connection.Open();
        connection.Execute($"SET search_path = {new NpgsqlConnectionStringBuilder(store).SearchPath ?? "public"}");
        return connection;
    }

    private static void Execute(string sql)
    {
        using NpgsqlConnection connection = Connect(Server);
        connection.Execute(sql);
    }
}
