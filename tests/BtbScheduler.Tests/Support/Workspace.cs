using System.Security.Cryptography;
using System.Text.Json;
using BtbScheduler.Cli;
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

/// <summary>A scratch folder with a store, in which commands run as a user would type them. "~/" stands for the folder.</summary>
public sealed class Workspace : IDisposable
{
    public static readonly string[] PaperRuleSets =
        ["slaughterhouse-only", "four-yearly", "annual", "improved", "similar", "lower-detection-1", "lower-detection-2"];

    /// <summary>The built command, for tests that need a process of its own.</summary>
    public static readonly string Command =
        Path.Combine(AppContext.BaseDirectory, "../../BtbScheduler.Cli", new DirectoryInfo(AppContext.BaseDirectory).Name, "btb.dll");

    public string Folder { get; } = Directory.CreateTempSubdirectory("btb-test-").FullName;

    public string Database => PathOf("btb.db");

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
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        string[] placed = [.. arguments.Select(word => word.StartsWith("~/", StringComparison.Ordinal) ? PathOf(word[2..]) : word)];
        int code = Btb.RunAsync(placed, new Terminal(output, error, Clock)).GetAwaiter().GetResult();
        return new Outcome(code, output.ToString(), error.ToString());
    }

    public JsonElement[] Json(string line, params string[] more) =>
        JsonSerializer.Deserialize<JsonElement[]>(Run(line, [.. more, "--format", "json"]).Succeeded().Output);

    /// <summary>The rows of a result, without the header.</summary>
    public string[] Csv(string line, params string[] more) =>
        Run(line, [.. more, "--format", "csv"]).Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];

    /// <summary>One key's values, as text. A null is empty.</summary>
    public string[] Column(string line, string key) => [.. Json(line).Select(row => row.GetProperty(key).ToString())];

    /// <summary>Imports a text, and gives "rows,added,duplicates,rejected".</summary>
    public string Counts(string text, params string[] more) =>
        string.Join(',', Csv("import", [Write($"{Guid.NewGuid():N}.csv", text), .. more])[0].Split(',')[^4..]);

    public Outcome Import(string text, params string[] more) =>
        Run("import", [Write($"{Guid.NewGuid():N}.csv", text), .. more]).Succeeded();

    public void Execute(string sql)
    {
        using var connection = new SqliteConnection(Store.ConnectionString(Database));
        connection.Execute(sql);
    }

    public string StoreFingerprint() => File.Exists(Database) ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Database))) : "none";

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

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

public abstract class WorkspaceTests : IDisposable
{
    protected Workspace Work { get; } = new();

    public void Dispose()
    {
        Work.Dispose();
        GC.SuppressFinalize(this);
    }
}
