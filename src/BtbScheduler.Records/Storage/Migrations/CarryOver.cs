using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Text.Json;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Layouts;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Journal;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>Moves the records of format 1, which had a table for each kind, into journals. Their ids get today's spellings.</summary>
internal static class CarryOver
{
    /// <summary>Ends the migration, and commits it.</summary>
    /// <param name="database">The store.</param>
    /// <param name="transaction">In which every script has run.</param>
    /// <param name="hasRecords">False for a new store, which has only the empty tables to drop.</param>
    public static void FromFormat1(Database database, DbTransaction transaction, bool hasRecords)
    {
        RecordKind[] kinds = RecordKind.OfFormat1;
        using var store = Snapshot.Of(database, transaction);
        if (hasRecords)
        {
            Spellings spellings = ChooseSpellings(store);
            Array.ForEach(kinds, kind => Copy(store, kind, spellings));
        }

        store.Connection.Execute(string.Join(';', kinds.Select(Sql.Format1.Drop)));
        var revision = new Revision(store, new Work(progress: null, CancellationToken.None));
        revision.Rebuild();
        revision.Commit();
    }

    private static Spellings ChooseSpellings(Snapshot store)
    {
        // Herd numbers of eight digits must not change in a store that shows no sign of being British.
        string[] ids = [.. store.Connection.Query<string>(Sql.Format1.HoldingIds)];
        bool plainNumbers =
            ids.Any(id => Cph.FromDigits(id) is not null) && !ids.Any(id => Cph.FromParts(id) is not null);
        if (plainNumbers)
        {
            store.Connection.Execute(Sql.KeepPlainNumbers);
        }

        return new Spellings(store.Holdings, plainNumbers);
    }

    private static void Copy(Snapshot store, RecordKind kind, Spellings spellings)
    {
        using IDataReader table = store.Connection.ExecuteReader(Sql.Format1.Rows(kind));
        Field[] fields =
        [
            .. Enumerable
                .Range(1, table.FieldCount - 1)
                .Select(column => kind.Fields.Single(field => field.Name == table.GetName(column))),
        ];
        for (bool more = table.Read(); more; )
        {
            long import = table.GetInt64(0);
            var journal = new JournalWriter(store.Database, import);
            for (; more && table.GetInt64(0) == import; more = table.Read())
            {
                // Each version of an entry was stored whole.
                var row = new Row(kind, new object?[kind.Fields.Length]) { Import = import, Columns = -1 };
                foreach ((int index, Field field) in fields.Index())
                {
                    row[field] = table.IsDBNull(index + 1) ? null : ValueOf(field, table, index + 1, spellings);
                }

                journal.Add(row);
            }

            journal.Finish();
        }
    }

    private static object ValueOf(Field field, IDataReader table, int column, Spellings spellings) =>
        field.Type switch
        {
            FieldType.Animal => EarTag.Standardise(table.GetString(column)),
            FieldType.Herd or FieldType.Holding => spellings.Of(field, table.GetString(column)),
            FieldType.Date or FieldType.EndDate => DateOnly.ParseExact(
                table.GetString(column),
                "O",
                CultureInfo.InvariantCulture
            ),
            FieldType.Year or FieldType.Count or FieldType.CountOrFlag => table.GetInt32(column),
            FieldType.Probability => table.GetDouble(column),
            FieldType.FurtherColumns => new FurtherColumns(
                JsonSerializer.Deserialize<Dictionary<string, string?>>(table.GetString(column))!
            ),
            _ => table.GetString(column),
        };
}
