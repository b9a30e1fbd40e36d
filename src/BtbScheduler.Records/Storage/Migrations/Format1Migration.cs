using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Text.Json;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Monitoring;
using BtbScheduler.Records.Parsing;
using BtbScheduler.Records.Rows;
using BtbScheduler.Records.Storage.Databases;
using BtbScheduler.Records.Storage.Journal;
using BtbScheduler.Records.Storage.Snapshots;
using BtbScheduler.Records.Storage.Updates;
using Dapper;

namespace BtbScheduler.Records.Storage.Migrations;

/// <summary>
/// Moves the records of format 1, which had a table for each kind, into journals. Their ids get today's spellings.
/// </summary>
internal static class Format1Migration
{
    private const int EveryColumn = ~0;

    /// <summary>Ends the migration, and commits it.</summary>
    /// <param name="database">The store.</param>
    /// <param name="transaction">The transaction in which every script has run.</param>
    /// <param name="hasRecords">False for a new store, which has only the empty tables to drop.</param>
    public static void FromFormat1(Database database, DbTransaction transaction, bool hasRecords)
    {
        RecordKind[] kinds = RecordKind.OfFormat1;
        using var snapshot = Snapshot.Open(database, transaction);
        if (hasRecords)
        {
            HoldingSpellings spellings = ChooseSpellings(snapshot);
            foreach (RecordKind kind in kinds)
            {
                Copy(snapshot, kind, spellings);
            }
        }

        snapshot.Connection.Execute(string.Join(';', kinds.Select(Sql.Format1.Drop)));
        var update = new RecordsUpdate(snapshot, new ProgressTracker(listener: null, CancellationToken.None));
        update.Rebuild();
        update.Commit();
    }

    private static HoldingSpellings ChooseSpellings(Snapshot snapshot)
    {
        // Herd numbers of eight digits must not change in a store that shows no sign of being British.
        string[] ids = [.. snapshot.Connection.Query<string>(Sql.Format1.HoldingIds)];
        bool plainNumbers =
            ids.Any(id => Cph.FromDigits(id) is not null) && !ids.Any(id => Cph.FromParts(id) is not null);
        if (plainNumbers)
        {
            snapshot.Connection.Execute(Sql.KeepPlainNumbers);
        }

        return new HoldingSpellings(snapshot.Holdings, plainNumbers);
    }

    private static void Copy(Snapshot snapshot, RecordKind kind, HoldingSpellings spellings)
    {
        using IDataReader table = snapshot.Connection.ExecuteReader(Sql.Format1.Rows(kind));

        // The first column is the import, and each of the others is a field.
        RecordField[] fields =
        [
            .. Enumerable
                .Range(1, table.FieldCount - 1)
                .Select(column => kind.Fields.Single(field => field.Name == table.GetName(column))),
        ];
        bool hasRow = table.Read();
        while (hasRow)
        {
            long import = table.GetInt64(0);
            var journal = new JournalWriter(snapshot.Database, import);
            while (hasRow && table.GetInt64(0) == import)
            {
                // Each version of an entry was stored whole, so it gives every column.
                var row = new RecordRow(kind, new object?[kind.Fields.Length])
                {
                    Import = import,
                    GivenColumns = EveryColumn,
                };
                foreach ((int index, RecordField field) in fields.Index())
                {
                    int column = index + 1;
                    row[field] = table.IsDBNull(column) ? null : ValueOf(field, table, column, spellings);
                }

                journal.Add(row);
                hasRow = table.Read();
            }

            journal.Finish();
        }
    }

    private static object ValueOf(RecordField field, IDataReader table, int column, HoldingSpellings spellings) =>
        field.Type switch
        {
            FieldType.Animal => EarTag.Standardise(table.GetString(column)),
            FieldType.Herd or FieldType.Holding => spellings.Standardise(field, table.GetString(column)),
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
