using System.Data.Common;
using System.Reflection;
using BtbScheduler.Records.Monitoring;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Snapshots;
using BtbScheduler.Records.Storage.Updates;
using Dapper;

namespace BtbScheduler.Records.Storage.Migrations;

/// <summary>
/// Brings a store up to this version's format. A released migration is never edited; a change is a new one.
/// </summary>
internal static class Migrator
{
    private const string ResourcePrefix = "migrations/";
    private const int FirstFormatWithJournals = 2;

    /// <summary>
    /// What is derived from the journals was last changed in this format, so an older store has it worked out again.
    /// </summary>
    private const int FirstFormatWithTodaysLedgers = 7;

    private static readonly Assembly OwnAssembly = typeof(Migrator).Assembly;

    private static readonly string[] ScriptNames =
    [
        .. OwnAssembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Select(name => name[ResourcePrefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <exception cref="BadInputException">
    /// The database is another program's, or a later version's. It is left untouched.
    /// </exception>
    public static void Update(Database database)
    {
        bool behind = IsBehind(database);
        database.Configure();
        if (behind)
        {
            Migrate(database);
        }
    }

    private static bool IsBehind(Database database)
    {
        string[] tables = [.. database.Tables()];
        bool isStore = tables.Contains("migrations") && tables.Contains("imports");
        if (tables.Length > 0 && !isStore)
        {
            throw new BadInputException(
                $"{database.Address} is another program's database. "
                    + "Give --db a BtbScheduler store, or a new file or schema."
            );
        }

        long format = isStore ? database.Connection.ExecuteScalar<long>(Sql.FormatVersion) : 0;
        int latestFormat = ScriptNames.Length;
        if (format > latestFormat)
        {
            throw new BadInputException(
                $"{database.Address} has format {format}, and this version reads up to {latestFormat}. "
                    + "Install a newer BtbScheduler."
            );
        }

        return format < latestFormat;
    }

    /// <summary>
    /// Runs the missing migrations in one transaction, which also makes a second process wait and then find nothing to
    /// do.
    /// </summary>
    private static void Migrate(Database database)
    {
        DbConnection connection = database.Connection;
        using DbTransaction transaction = database.BeginWriting(Enum.GetValues<StoreSection>());
        connection.Execute(Sql.CreateMigrations);
        int format = connection.ExecuteScalar<int>(Sql.FormatVersion);
        for (int applied = format; applied < ScriptNames.Length; applied++)
        {
            string name = ScriptNames[applied];
            using var script = new StreamReader(OwnAssembly.GetManifestResourceStream(ResourcePrefix + name)!);
            connection.Execute(database.Translate(script.ReadToEnd()));
            connection.Execute(Sql.AddMigration, new { version = applied + 1, name });
        }

        if (format < FirstFormatWithJournals)
        {
            Format1Migration.FromFormat1(database, transaction, hasRecords: format > 0);
        }
        else if (format < FirstFormatWithTodaysLedgers)
        {
            using var snapshot = Snapshot.Open(database, transaction);
            var update = new RecordsUpdate(snapshot, new ProgressTracker(listener: null, CancellationToken.None));
            update.Rebuild();
            update.Commit();
        }
        else
        {
            transaction.Commit();
        }
    }
}
