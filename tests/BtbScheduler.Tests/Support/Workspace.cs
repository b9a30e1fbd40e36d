using System.Data.Common;
using System.Security.Cryptography;
using System.Text.Json;
using BtbScheduler.Cli;
using BtbScheduler.Cli.Screen;
using BtbScheduler.Records.Storage;
using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;

namespace BtbScheduler.Tests.Support;

public sealed record Outcome(int Code, string Output, string Error)
{
    public Outcome Succeeded()
    {
        Assert.True(Code == 0, $"exit code {Code}: {Error}");
        return this;
    }
}

/// <summary>
/// A scratch folder with a store, in which commands run as a user would type them. "~/" stands for the folder.
/// </summary>
/// <param name="onFile">Whether the store is SQLite even where there is a PostgreSQL server.</param>
public sealed class Workspace(bool onFile = false) : IDisposable
{
    public static readonly string[] PaperRuleSets =
    [
        "slaughterhouse-only",
        "four-yearly",
        "annual",
        "improved",
        "similar",
        "lower-detection-1",
        "lower-detection-2",
    ];

    /// <summary>The built command, for tests that need a process of its own.</summary>
    public static readonly string Command = Path.Combine(
        AppContext.BaseDirectory,
        "../../BtbScheduler.Cli",
        new DirectoryInfo(AppContext.BaseDirectory).Name,
        "btb.dll"
    );

    private readonly Lazy<string> schema = new(Postgres.CreateSchema);

    public string Folder { get; } = Directory.CreateTempSubdirectory("btb-test-").FullName;

    public bool IsOnServer { get; } = !onFile && Postgres.Server is not null;

    public string Database => IsOnServer ? schema.Value : PathOf("btb.db");

    public string RejectsFolder => $"{new StoreAddress(Database).Stem}-rejects";

    /// <summary>The environment that the worker's settings see.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 6, 15, 12, 0, 0, TimeSpan.Zero));

    public static string Case(string name) => Path.Combine(AppContext.BaseDirectory, "Cases", name);

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public Outcome Run(string line, params string[] more) => RunBare([.. line.Split(' '), .. more, "--db", Database]);

    public Outcome RunBare(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        string[] placed =
        [
            .. arguments.Select(word => word.StartsWith("~/", StringComparison.Ordinal) ? PathOf(word[2..]) : word),
        ];
        int code = Btb.RunAsync(placed, new Terminal(output, error, Clock) { Variable = Variables.GetValueOrDefault })
            .GetAwaiter()
            .GetResult();
        return new Outcome(code, output.ToString(), error.ToString());
    }

    public JsonElement[] Json(string line, params string[] more) =>
        JsonSerializer.Deserialize<JsonElement[]>(Run(line, [.. more, "--format", "json"]).Succeeded().Output);

    /// <summary>The rows of a result, without the header.</summary>
    public string[] Csv(string line, params string[] more) =>
        Run(line, [.. more, "--format", "csv"]).Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)[
            1..
        ];

    /// <summary>One key's values, as text. A null is empty.</summary>
    public string[] Column(string line, string key) => [.. Json(line).Select(row => row.GetProperty(key).ToString())];

    /// <summary>Imports a text, and gives "rows,added,duplicates,rejected".</summary>
    public string Counts(string text, params string[] more) =>
        string.Join(',', Csv("import", [Write($"{Guid.NewGuid():N}.csv", text), .. more])[0].Split(',')[^4..]);

    public Outcome Import(string text, params string[] more) =>
        Run("import", [Write($"{Guid.NewGuid():N}.csv", text), .. more]).Succeeded();

    public void Execute(string sql)
    {
        using DbConnection connection = Connect();
        connection.Execute(sql);
    }

    /// <summary>Each row as text, in order of that text.</summary>
    public string[] Rows(string query)
    {
        using DbConnection connection = Connect();
        return
        [
            .. connection
                .Query(query)
                .Select(row => string.Join('|', ((IDictionary<string, object>)row).Values.Select(Text)))
                .Order(),
        ];

        static string Text(object cell) =>
            cell is byte[] bytes ? Convert.ToHexString(SHA256.HashData(bytes)) : $"{cell}";
    }

    public string[] Tables() =>
        Rows(
            IsOnServer
                ? "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"
                : "SELECT lower(name) FROM sqlite_master WHERE type = 'table'"
        );

    public string StoreFingerprint() =>
        IsOnServer ? string.Join('\n', Tables().SelectMany(table => Rows($"TABLE {table}").Prepend(table)))
        : File.Exists(Database) ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Database)))
        : "";

    /// <summary>One message that holds every part, exit code 2, no results, and the store as it was.</summary>
    public void AssertRefused(string line, params string[] parts)
    {
        string before = StoreFingerprint();
        Outcome outcome = Run(line);
        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.StartsWith("error: ", Assert.Single(outcome.Error.TrimEnd().Split('\n')));
        Assert.All(parts, part => Assert.Contains(part, outcome.Error));
        Assert.Equal(before, StoreFingerprint());
    }

    public void Dispose()
    {
        if (schema.IsValueCreated)
        {
            Postgres.DropSchema(schema.Value);
            Array.ForEach(Directory.GetDirectories(".", RejectsFolder), folder =>
                Directory.Delete(folder, recursive: true)
            );
        }

        Directory.Delete(Folder, recursive: true);
    }

    private DbConnection Connect() =>
        IsOnServer ? Postgres.Connect(Database) : new SqliteConnection(Store.ConnectionString(Database));
}

public abstract class WorkspaceTests(bool onFile = false) : IDisposable
{
    protected Workspace Work { get; } = new(onFile);

    public void Dispose()
    {
        Work.Dispose();
        GC.SuppressFinalize(this);
    }
}
