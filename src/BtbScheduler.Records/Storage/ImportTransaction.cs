using System.Data;
using System.Data.Common;
using BtbScheduler.Records.Importing;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>The transaction of one import. Unless it is committed, the store stays as it was.</summary>
internal sealed class ImportTransaction(DbConnection connection) : IDisposable
{
    private readonly DbTransaction transaction = connection.BeginTransaction();

    public bool HasImported(RecordKind kind, string fingerprint) =>
        connection.ExecuteScalar<long>(Sql.HasImported, new { kind = kind.Name, fingerprint }, transaction) > 0;

    public IEnumerable<Row> CurrentRows(RecordKind kind)
    {
        using IDataReader rows = connection.ExecuteReader(Sql.Current(kind), transaction: transaction);
        while (rows.Read())
        {
            yield return new Row(
                kind, [.. Enumerable.Range(0, rows.FieldCount).Select(column => rows.IsDBNull(column) ? null : rows[column])]);
        }
    }

    public FileImport BeginFile(RecordFile file, string fingerprint, DateTimeOffset now) =>
        new(connection, transaction, file, fingerprint, now);

    public void Commit() => transaction.Commit();

    public void Dispose() => transaction.Dispose();
}
