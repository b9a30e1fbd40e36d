using System.Data.Common;
using BtbScheduler.Planning;
using BtbScheduler.Planning.Abattoirs;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbTests;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Migrations;
using BtbScheduler.Records.Storage.Nightly;
using BtbScheduler.Records.Storage.Packed;
using BtbScheduler.Records.Storage.Snapshots;
using Microsoft.Data.Sqlite;

namespace BtbScheduler.Records.Storage;

/// <summary>The database of records and runs. One instance serves one thread.</summary>
/// <remarks>Wherever it takes a path, a PostgreSQL connection string will do.</remarks>
public sealed class Store : IDisposable
{
    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(250);

    private Store(Database database) => Database = database;

    public StoreAddress Address => Database.Address;

    /// <summary>False once its server has gone away. It must then be opened again.</summary>
    public bool IsConnected => Database.Connection.State == System.Data.ConnectionState.Open;

    public RunLog Runs => new(Database);

    public LatestLists Lists => new(Database);

    public LatestDue Due => new(Database);

    public LatestReviews Reviews => new(Database);

    public AlertLog Alerts => new(Database);

    public PartTable Parts => new(Database);

    public ImportLog Imports => new(Database.Connection);

    public EditionLog Editions => new(Database);

    public OverrideLog Overrides => new(Database);

    internal LatestIncidents Incidents => new(Database);

    internal Database Database { get; }

    public static string ConnectionString(string path) => new StoreAddress(path).ConnectionString;

    /// <summary>Creates the store on first use, and migrates an older one.</summary>
    /// <exception cref="BadInputException">It is not a store that this version can use.</exception>
    public static Store OpenOrCreate(string path) => Open(new StoreAddress(path), create: true)!;

    /// <summary>
    /// Opens a store for a command that only reads, where a mistyped path should not leave an empty store behind.
    /// </summary>
    public static Store OpenExisting(string path)
    {
        Store? store = OpenIfAny(path);
        if (store is null)
        {
            throw new BadInputException(
                $"there is no store at {new StoreAddress(path)}. "
                    + "Load records with 'btb import', or name the store with --db."
            );
        }

        return store;
    }

    public static Store? OpenIfAny(string path) => Open(new StoreAddress(path), create: false);

    /// <summary>The register's further columns; none where there is no store yet.</summary>
    public static IReadOnlyList<string> RegisterColumnsAt(string path)
    {
        using Store? store = OpenIfAny(path);
        return store?.RegisterColumns() ?? [];
    }

    public IReadOnlyList<string> RegisterColumns() => ReadRegister().Columns();

    /// <summary>The bundled table of test types, with the rows that have been imported.</summary>
    public TestTypes ReadTestTypes()
    {
        using Snapshot snapshot = OpenSnapshot();
        return new TestTypes(snapshot.ReadTestTypes());
    }

    /// <summary>Every herd's history, from one snapshot of the records.</summary>
    public Population ReadPopulation(CancellationToken cancellation = default) => ReadPopulation(out _, cancellation);

    /// <summary>Reads every herd's history, and gives the imports that stand in the same snapshot.</summary>
    public Population ReadPopulation(out IReadOnlyList<PastImport> imports, CancellationToken cancellation = default) =>
        ReadPopulation(register: null, out imports, cancellation);

    /// <summary>The herds, with what meat inspection found in their animals. It reads every animal's records.</summary>
    public Inspections ReadInspections(YearRange years, Action<string> warn, CancellationToken cancellation = default)
    {
        using Snapshot snapshot = OpenSnapshot();
        CattleRecords records = snapshot.ReadForPlanning();
        var population = new Population(records, cancellation);
        var found = InspectionSearch.Run(snapshot, records.Batches, years, cancellation);
        var inspections = new Inspections(population, found.Results, found.WithoutResult, years, warn);
        inspections.WarnOfResultsLeftOut(found.ResultsWithoutHome);
        return inspections;
    }

    /// <summary>
    /// What the store holds for a year's list, beyond the records: the overrides, and the windows already published.
    /// </summary>
    public ListSettings ListSettings(int year, bool keepWindows = true) =>
        ListSettings(new PlanYear(year, YearRange.EndOf(year - 1)), ruleSet: null, keepWindows);

    /// <summary>
    /// The same for one rule set. It borrows another's edition only for a year in which it has none of its own.
    /// </summary>
    public ListSettings ListSettings(PlanYear plan, string? ruleSet, bool keepWindows = true)
    {
        IReadOnlyList<PublishedWindows> editions = Editions.InForce(plan, ruleSet);
        return new ListSettings
        {
            Overrides = Overrides.Standing(),
            Published = editions.FirstOrDefault(edition => edition.Heading.Year == plan.Year),
            YearBefore = editions.FirstOrDefault(edition => edition.Heading.Year == plan.Year - 1),
            OtherYears =
            [
                .. editions.Where(edition =>
                    edition.Heading.Year != plan.Year && edition.Heading.Year != plan.Year - 1
                ),
            ],
            KeepsWindows = keepWindows,
        };
    }

    /// <summary>
    /// A list's year and as-of date. Once the year has an edition, that date is today unless another is given.
    /// </summary>
    public PlanYear PlanYearFor(int year, DateOnly? asOf, DateOnly today) =>
        PlanYear.For(year, asOf, today, hasEdition: Editions.Latest(year) is not null);

    /// <summary>
    /// Takes a lock among all processes that use the store; null if one of them has it. A killed process's lock is
    /// freed.
    /// </summary>
    public IDisposable? TryLock(string name) => Database.TryLock(name, shared: false);

    /// <summary>Waits for such a lock. Any number may share one, while nobody holds it alone.</summary>
    public IDisposable Lock(string name, bool shared, CancellationToken cancellation)
    {
        while (true)
        {
            IDisposable? held = Database.TryLock(name, shared);
            if (held is not null)
            {
                return held;
            }

            Task.Delay(BetweenTries, cancellation).GetAwaiter().GetResult();
        }
    }

    public void Dispose() => Database.Dispose();

    internal RegisterReading ReadRegister()
    {
        using DbTransaction reading = Database.BeginReading();

        // The register names no holding by its number, so the table of those numbers is not needed.
        using IDossierTable dossiers = Database.OpenDossiers(new RowCodec(new KnownHoldings()));
        return new RegisterReading(Snapshot.ReadRegister(dossiers), Imports.All());
    }

    /// <summary>
    /// Reads every herd's history. The given register is used only if no import has come or gone since.
    /// </summary>
    internal Population ReadPopulation(
        RegisterReading? register,
        out IReadOnlyList<PastImport> imports,
        CancellationToken cancellation
    )
    {
        using Snapshot snapshot = OpenSnapshot();
        IReadOnlyList<PastImport> all = Imports.All();
        imports = [.. all.Where(import => import.UndoneAt is null)];
        bool isCurrent = register is not null && register.Imports.SequenceEqual(all);
        return new Population(snapshot.ReadForPlanning(isCurrent ? register!.Entries : null), cancellation);
    }

    /// <summary>Begins to read the records as they stand at one moment.</summary>
    internal Snapshot OpenSnapshot() => Snapshot.Open(Database, Database.BeginReading());

    /// <summary>Runs a change as the only writer. Unless the change commits, it is rolled back.</summary>
    /// <exception cref="IOException">The disk is full, or has failed.</exception>
    internal T Change<T>(Func<Snapshot, T> change)
    {
        try
        {
            using var snapshot = Snapshot.Open(Database, Database.BeginWriting(StoreSection.Records));
            return change(snapshot);
        }
        catch (DbException error) when (Database.IsDiskFull(error))
        {
            throw new IOException(
                $"{Address} cannot be written: its disk is full or faulty. The store is as it was. "
                    + "Make room, and try again.",
                error
            );
        }
    }

    private static Store? Open(StoreAddress address, bool create)
    {
        Database? database = null;
        try
        {
            if (address.File is null)
            {
                database = PostgresDatabase.Open(address);
                if (!create && !database.Tables().Any())
                {
                    database.Dispose();
                    return null;
                }
            }
            else if (create || Path.Exists(address.File))
            {
                database = SqliteDatabase.Open(address);
            }
            else
            {
                return null;
            }

            Migrator.Update(database);
            return new Store(database);
        }
        catch (Exception error)
        {
            database?.Dispose();
            if (error is SqliteException failure && SqliteDatabase.Refusal(address, failure) is { } refusal)
            {
                throw refusal;
            }

            throw;
        }
    }
}
