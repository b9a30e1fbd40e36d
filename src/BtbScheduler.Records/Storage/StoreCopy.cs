using System.Data;
using System.Data.Common;
using BtbScheduler.Records.Storage.Databases;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>Copies a whole store as it stood at one moment, between databases of either kind. The worker's schedule stays behind.</summary>
public static class StoreCopy
{
    /// <summary>Each comes after those that it refers to.</summary>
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
    /// <param name="store">Its path or connection string. It is created if need be.</param>
    /// <param name="keepAs">Where the store's contents go first, if it has any.</param>
    /// <param name="cancellation">Stops it, with the store as it was.</param>
    /// <exception cref="BadInputException">The file is no store.</exception>
    public static IReadOnlyList<(string Table, long Rows)> Restore(
        string file,
        string store,
        string keepAs,
        CancellationToken cancellation = default
    ) => WithDraft(keepAs, draft =>
        {
            // Opening the file itself would migrate it. A store that is in use keeps its latest changes beside it.
            foreach (string ending in ((string[])["", "-wal"]).Where(ending => File.Exists(file + ending)))
            {
                using FileStream from = File.OpenRead(file + ending),
                    to = File.Create(draft + ending);
                from.CopyTo(to);
            }

            using Store source = Open(draft, file),
                target = Store.OpenOrCreate(store);
            using IDisposable quiet = target.Lock(RunLog.Lock, shared: false, cancellation);
            return Transfer(source, target, () => KeepOld(store, keepAs, cancellation), cancellation);
        });

    private static Store Open(string draft, string file)
    {
        try
        {
            return new FileInfo(draft) is { Exists: true, Length: > 0 }
                ? Store.OpenExisting(draft)
                : throw new BadInputException($"{file} is missing or empty. Give a file that 'btb backup' wrote.");
        }
        catch (Exception error)
            when (error is DbException || (error is BadInputException && error.Message.Contains(draft)))
        {
            throw new BadInputException(
                $"{file} cannot be restored: {error.Message.Replace(draft, "it").Split(". Give --db")[0].TrimEnd('.')}.",
                error
            );
        }
    }

    // Through a connection of its own, while this one holds off every writer.
    private static void KeepOld(string store, string keepAs, CancellationToken cancellation)
    {
        using var old = Store.OpenExisting(store);
        Backup(old, keepAs, cancellation);
    }

    private static T WithDraft<T>(string beside, Func<string, T> work)
    {
        string draft = Path.Combine(
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(beside))!).FullName,
            $".{Guid.NewGuid():N}.tmp"
        );
        try
        {
            return work(draft);
        }
        finally
        {
            Array.ForEach(["", "-wal", "-shm"], ending => File.Delete(draft + ending));
        }
    }

    private static List<(string Table, long Rows)> Transfer(
        Store source,
        Store target,
        Action? keepOld,
        CancellationToken cancellation
    )
    {
        (Database from, Database to, List<(string Table, long Rows)> counts) = (source.Database, target.Database, []);
        using DbTransaction reading = from.BeginReading(),
            writing = to.BeginWriting(Enum.GetValues<Section>());
        if (Tables.Any(table => table != "history_faults" && to.Connection.ExecuteScalar<bool>(Sql.HasRows(table))))
        {
            (
                keepOld
                ?? throw new BadInputException(
                    $"{target.Address} holds records already. Copy to a new file, or an empty database."
                )
            )();
        }

        Array.ForEach([.. Tables.Reverse().Append("parts")], table => to.Connection.Execute(Sql.Empty(table)));
        foreach (string table in Tables)
        {
            using IDataReader rows = from.Connection.ExecuteReader(Sql.AllRows(table));
            counts.Add((table, 0));
            to.Insert(table, [.. Enumerable.Range(0, rows.FieldCount).Select(rows.GetName)], Each(rows));
        }

        writing.Commit();
        return counts;

        IEnumerable<object?[]> Each(IDataReader rows)
        {
            for (; rows.Read(); counts[^1] = (counts[^1].Table, counts[^1].Rows + 1))
            {
                cancellation.ThrowIfCancellationRequested();
                yield return
                [
                    .. Enumerable
                        .Range(0, rows.FieldCount)
                        .Select(column => rows.IsDBNull(column) ? null : rows.GetValue(column)),
                ];
            }
        }
    }
}
