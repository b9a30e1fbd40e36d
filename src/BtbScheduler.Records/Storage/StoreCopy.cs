using System.Data;
using System.Data.Common;
using BtbScheduler.Records.Storage.Databases;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>
/// Copies a whole store as it stood at one moment, between databases of either kind. The worker's schedule stays
/// behind.
/// </summary>
public static class StoreCopy
{
    /// <summary>The tables that are copied. Each comes after those that it refers to.</summary>
    public static IReadOnlyList<string> Tables { get; } =
    [
        "settings",
        "imports",
        "rejected_rows",
        "journal",
        "holdings",
        "cts_animals",
        "dossiers",
        "ledgers",
        "history_faults",
        "editions",
        "edition_herds",
        "overrides",
        "runs",
        "run_changes",
        "plan_lists",
        "plan_herds",
        "alerts",
        "lesion_animals",
        "plan_due",
        "plan_due_tests",
        "stated_coverage",
        "unread_columns",
        "edition_reviews",
        "plan_reviews",
        "contact_holdings",
        "contacts",
        "plan_incidents",
    ];

    /// <returns>The rows of each table.</returns>
    /// <exception cref="BadInputException">The target holds anything.</exception>
    public static IReadOnlyList<(string Table, long Rows)> Copy(
        Store source,
        Store target,
        CancellationToken cancellation = default
    ) => Transfer(source, target, keepOld: null, cancellation);

    /// <summary>Writes a SQLite store, which takes its name only once it is whole.</summary>
    /// <exception cref="BadInputException">The file is there already.</exception>
    public static IReadOnlyList<(string Table, long Rows)> Backup(
        Store source,
        string file,
        CancellationToken cancellation = default
    )
    {
        if (Path.Exists(file))
        {
            throw new BadInputException($"{file} is there already, and a backup replaces nothing. Give a new name.");
        }

        return WithDraft(file, draft =>
        {
            IReadOnlyList<(string, long)> rows;
            using (var target = Store.OpenOrCreate(draft))
            {
                rows = Copy(source, target, cancellation);
            }

            File.Move(draft, file);
            return rows;
        });
    }

    /// <summary>Replaces all that a store holds, in one transaction, once no run is under way.</summary>
    /// <param name="file">A backup, or any SQLite store of this or an earlier version. It is left as it is.</param>
    /// <param name="store">The store's path or connection string. It is created if need be.</param>
    /// <param name="keepAs">Where the store's contents go first, if it has any.</param>
    /// <param name="cancellation">Stops it, with the store as it was.</param>
    /// <exception cref="BadInputException">The file is no store.</exception>
    public static IReadOnlyList<(string Table, long Rows)> Restore(
        string file,
        string store,
        string keepAs,
        CancellationToken cancellation = default
    )
    {
        return WithDraft(keepAs, RestoreThrough);

        List<(string Table, long Rows)> RestoreThrough(string draft)
        {
            // Opening the file itself would migrate it. A store that is in use keeps its latest changes beside it.
            CopyIfExists(file, draft);
            CopyIfExists(file + "-wal", draft + "-wal");
            using Store source = OpenDraft(draft, file);
            using var target = Store.OpenOrCreate(store);
            using IDisposable runLock = target.Lock(RunLog.Lock, shared: false, cancellation);
            return Transfer(source, target, () => KeepOld(store, keepAs, cancellation), cancellation);
        }
    }

    private static void CopyIfExists(string file, string copy)
    {
        if (File.Exists(file))
        {
            using FileStream from = File.OpenRead(file);
            using FileStream to = File.Create(copy);
            from.CopyTo(to);
        }
    }

    /// <summary>Opens the working copy of a backup. Errors name the backup, and not the copy.</summary>
    private static Store OpenDraft(string draft, string file)
    {
        var copy = new FileInfo(draft);
        if (!copy.Exists || copy.Length == 0)
        {
            throw new BadInputException($"{file} is missing or empty. Give a file that 'btb backup' wrote.");
        }

        try
        {
            return Store.OpenExisting(draft);
        }
        catch (Exception error)
            when (error is DbException || (error is BadInputException && error.Message.Contains(draft)))
        {
            // Advice on --db would mislead here, so it is cut off.
            string problem = error.Message.Replace(draft, "it").Split(". Give --db")[0].TrimEnd('.');
            throw new BadInputException($"{file} cannot be restored: {problem}.", error);
        }
    }

    /// <summary>
    /// Backs up what the store holds. It uses a connection of its own, while the restore's holds off every writer.
    /// </summary>
    private static void KeepOld(string store, string keepAs, CancellationToken cancellation)
    {
        using var old = Store.OpenExisting(store);
        Backup(old, keepAs, cancellation);
    }

    /// <summary>
    /// Gives some work a temporary file's path, and removes that file and SQLite's side files afterwards.
    /// </summary>
    private static T WithDraft<T>(string beside, Func<string, T> work)
    {
        DirectoryInfo folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(beside))!);
        string draft = Path.Combine(folder.FullName, $".{Guid.NewGuid():N}.tmp");
        try
        {
            return work(draft);
        }
        finally
        {
            File.Delete(draft);
            File.Delete(draft + "-wal");
            File.Delete(draft + "-shm");
        }
    }

    private static List<(string Table, long Rows)> Transfer(
        Store source,
        Store target,
        Action? keepOld,
        CancellationToken cancellation
    )
    {
        using DbTransaction reading = source.Database.BeginReading();
        using DbTransaction writing = target.Database.BeginWriting(Enum.GetValues<StoreSection>());
        if (HoldsAnything(target.Database))
        {
            if (keepOld is null)
            {
                throw new BadInputException(
                    $"{target.Address} holds records already. Copy to a new file, or an empty database."
                );
            }

            keepOld();
        }

        foreach (string table in Tables.Reverse().Append("parts"))
        {
            target.Database.Connection.Execute(Sql.Empty(table));
        }

        List<(string Table, long Rows)> counts = [];
        foreach (string table in Tables)
        {
            long rows = CopyTable(table, source.Database, target.Database, cancellation);
            counts.Add((table, rows));
        }

        writing.Commit();
        return counts;
    }

    /// <summary>
    /// Whether any table has a row. The counts of faults are left out, since even a new store has those.
    /// </summary>
    private static bool HoldsAnything(Database database) =>
        Tables.Any(table => table != "history_faults" && database.Connection.ExecuteScalar<bool>(Sql.HasRows(table)));

    /// <returns>How many rows were copied.</returns>
    private static long CopyTable(string table, Database from, Database to, CancellationToken cancellation)
    {
        using IDataReader reader = from.Connection.ExecuteReader(Sql.AllRows(table));
        string[] columns = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
        long copied = 0;
        to.Insert(table, columns, ReadRows());
        return copied;

        IEnumerable<object?[]> ReadRows()
        {
            while (reader.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                object?[] cells = new object?[columns.Length];
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = reader.IsDBNull(column) ? null : reader.GetValue(column);
                }

                yield return cells;
                copied++;
            }
        }
    }
}
