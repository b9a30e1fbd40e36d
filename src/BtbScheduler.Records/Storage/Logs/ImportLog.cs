using System.Data.Common;
using BtbScheduler.Records.Storage.Databases;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>One file's import, with its counts as they were at the time. Times are ISO 8601 in UTC.</summary>
public sealed record PastImport
{
    public required long ImportId { get; init; }

    /// <summary>The file's name, and its sheet's.</summary>
    public required string File { get; init; }

    public required string Kind { get; init; }

    public required string Sha256 { get; init; }

    public required string ImportedAt { get; init; }

    /// <summary>How many rows changed the store, corrections among them.</summary>
    public required long Added { get; init; }

    public required long Duplicates { get; init; }

    public required long Rejected { get; init; }

    public required long Amended { get; init; }

    public required long Cancelled { get; init; }

    public string? UndoneAt { get; init; }

    public long Rows => Added + Duplicates + Rejected;

    /// <summary>
    /// Whether it was made under store format 1, which kept neither the lines of its records nor the rows that repeated
    /// earlier ones.
    /// </summary>
    internal bool IsCarriedOver { get; init; }
}

/// <summary>The store's record of its imports.</summary>
public sealed class ImportLog
{
    private readonly DbConnection connection;

    internal ImportLog(DbConnection connection) => this.connection = connection;

    /// <summary>Every import, oldest first, including those that were undone.</summary>
    public IReadOnlyList<PastImport> All() => [.. connection.Query<PastImport>(Sql.Imports)];
}
