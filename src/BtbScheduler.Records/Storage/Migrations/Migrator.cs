using System.Data.Common;
using System.Reflection;
using BtbScheduler.Records.Storage.Databases;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>Brings a store up to this version's format. A released migration is never edited; a change is a new one.</summary>
internal static class Migrator
{
    private const string Prefix = "migrations/";
    private const int FirstWithJournals = 2;

    /// <summary>What is derived from the journals was last changed in this format, so an older store has it worked out again.</summary>
    private const int FirstWithTodaysLedgers = 6;

    private static readonly Assembly Home = typeof(Migrator).Assembly;

    private static readonly string[] Names =
    [
        .. Home.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <exception cref="BadInputException">The database is another program's, or a later version's. It is left untouched.</exception>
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
        (DbConnection connection, StoreAddress path, string[] tables) = (
            database.Connection,
            database.Address,
            [.. database.Tables()]
        );
        if (tables.Length > 0 && !tables.Intersect(["migrations", "imports"]).Skip(1).Any())
        {
            throw new BadInputException(
                $"{path} is another program's database. Give --db a BtbScheduler store, or a new file or schema."
            );
        }

        long version = tables.Length == 0 ? 0 : connection.ExecuteScalar<long>(Sql.FormatVersion);
        return version <= Names.Length
            ? version < Names.Length
            : throw new BadInputException(
                $"{path} has format {version}, and this version reads up to {Names.Length}. Install a newer BtbScheduler."
            );
    }

    /// <summary>One transaction, which also makes a second process wait and then find nothing to do.</summary>
    private static void Migrate(Database database)
    {
        DbConnection connection = database.Connection;
        using DbTransaction transaction = database.BeginWriting(Enum.GetValues<Section>());
        connection.Execute(Sql.CreateMigrations);
        int found = connection.ExecuteScalar<int>(Sql.FormatVersion);
        for (int applied = found; applied < Names.Length; applied++)
        {
            using var script = new StreamReader(Home.GetManifestResourceStream(Prefix + Names[applied])!);
            connection.Execute(database.Translate(script.ReadToEnd()));
            connection.Execute(Sql.AddMigration, new { version = applied + 1, name = Names[applied] });
        }

        if (found < FirstWithJournals)
        {
            CarryOver.FromFormat1(database, transaction, hasRecords: found > 0);
        }
        else if (found < FirstWithTodaysLedgers)
        {
            using var snapshot = Snapshot.Of(database, transaction);
            var revision = new Revision(snapshot, new Work(progress: null, CancellationToken.None));
            revision.Rebuild();
            revision.Commit();
        }
        else
        {
            transaction.Commit();
        }
    }
}
