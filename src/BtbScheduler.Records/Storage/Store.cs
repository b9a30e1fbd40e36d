using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Packed;
using BtbScheduler.Rules.Input;
using Dapper;
using Microsoft.Data.Sqlite;

namespace BtbScheduler.Records.Storage;

/// <summary>The database of records and runs. One instance serves one thread.</summary>
public sealed class Store : IDisposable
{
    private const int SecondsToWaitForWriter = 120;
    private const int SqliteReadOnly = 8, SqliteIoError = 10, SqliteFull = 13, SqliteCannotOpen = 14, SqliteNotADatabase = 26;

    private readonly SqliteConnection connection;

    private Store(SqliteConnection connection) => this.connection = connection;

    public RunLog Runs => new(connection);

    public ImportLog Imports => new(connection);

    public EditionLog Editions => new(connection);

    public OverrideLog Overrides => new(connection);

    public static string ConnectionString(string path) =>
        new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false, DefaultTimeout = SecondsToWaitForWriter }
            .ToString();

    /// <summary>Creates the store on first use, and migrates an older one.</summary>
    /// <exception cref="BadInputException">The file is not a store that this version can use.</exception>
    public static Store OpenOrCreate(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
        var connection = new SqliteConnection(ConnectionString(path));
        try
        {
            connection.Open();
            bool behind = Migrator.IsBehind(connection, path);
            connection.Execute(Sql.Sqlite.Configure);
            if (behind)
            {
                Migrator.Migrate(connection);
            }

            return new Store(connection);
        }
        catch (SqliteException error) when (error.SqliteErrorCode is SqliteNotADatabase or SqliteCannotOpen or SqliteReadOnly)
        {
            connection.Dispose();
            throw new BadInputException(
                error.SqliteErrorCode == SqliteNotADatabase
                    ? $"{path} is not a store. Give --db a BtbScheduler store, or a new file."
                    : $"{path} cannot be opened as a store. Give --db a file in a folder that you may write to.",
                error);
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>For commands that only read, where a mistyped path should not leave an empty store behind.</summary>
    public static Store OpenExisting(string path) => Path.Exists(path)
        ? OpenOrCreate(path)
        : throw new BadInputException($"there is no store at {path}. Load records with 'btb import', or name the store with --db.");

    /// <summary>The register's further columns; none where there is no store yet.</summary>
    public static IReadOnlyList<string> RegisterColumnsAt(string path)
    {
        using Store? store = File.Exists(path) ? OpenOrCreate(path) : null;
        return store?.RegisterColumns() ?? [];
    }

    public IReadOnlyList<string> RegisterColumns()
    {
        using var dossiers = new Dossiers(connection, new RowCodec(new KnownHoldings()));
        return [.. dossiers.In(Book.Herds).Select(entry => HerdRows.Read(entry[0]).Columns.Keys).Distinct().SelectMany(names => names)
            .Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>Every herd's history, from one snapshot of the records.</summary>
    public Population ReadPopulation(CancellationToken cancellation = default) => ReadPopulation(out _, cancellation);

    /// <summary>The same, with the imports that stand in that snapshot.</summary>
    public Population ReadPopulation(out IReadOnlyList<PastImport> imports, CancellationToken cancellation = default)
    {
        using Snapshot snapshot = Look();
        imports = [.. Imports.All().Where(import => import.UndoneAt is null)];
        return new Population(snapshot.ForPlanning(), cancellation);
    }

    /// <summary>The herds, with what meat inspection found in their animals. It reads every animal's records.</summary>
    public Inspections ReadInspections(YearRange years, Action<string> warn, CancellationToken cancellation = default)
    {
        using Snapshot snapshot = Look();
        return new Inspections(new Population(snapshot.ForPlanning(), cancellation), LesionSearch.In(snapshot, cancellation), years, warn);
    }

    /// <summary>What the store holds for a year's list, beyond the records: the overrides, and the windows already published.</summary>
    public ListSettings ListSettings(int year, bool keepWindows = true) => new()
    {
        Overrides = Overrides.Standing(),
        Published = keepWindows ? Editions.WindowsOf(year) : null,
        YearBefore = Editions.WindowsOf(year - 1),
    };

    public void Dispose() => connection.Dispose();

    internal Snapshot Look() => Snapshot.Of(connection.BeginTransaction(deferred: true));

    /// <summary>Runs a change as the only writer. Unless the change commits, it is rolled back.</summary>
    /// <exception cref="IOException">The disk is full, or has failed.</exception>
    internal T Change<T>(Func<Snapshot, T> change)
    {
        try
        {
            using var snapshot = Snapshot.Of(connection.BeginTransaction());
            return change(snapshot);
        }
        catch (SqliteException error) when (error.SqliteErrorCode is SqliteFull or SqliteIoError)
        {
            throw new IOException(
                $"{connection.DataSource} cannot be written: its disk is full or faulty. The store is as it was. Make room, and try again.",
                error);
        }
    }
}
