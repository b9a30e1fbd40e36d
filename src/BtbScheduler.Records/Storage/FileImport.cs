using System.Data.Common;
using BtbScheduler.Records.Importing;
using Dapper;

namespace BtbScheduler.Records.Storage;

/// <summary>One file's part of an import.</summary>
internal sealed class FileImport : IDisposable
{
    private const string Savepoint = "file";

    private readonly DbConnection connection;
    private readonly DbTransaction transaction;
    private readonly DbCommand insert;
    private readonly long id;

    public FileImport(DbConnection connection, DbTransaction transaction, RecordFile file, string fingerprint, DateTimeOffset now)
    {
        this.connection = connection;
        this.transaction = transaction;
        transaction.Save(Savepoint);
        id = connection.ExecuteScalar<long>(
            Sql.AddImport,
            new { file = Path.GetFileName(file.Path), kind = file.Kind.Name, fingerprint, at = Timestamp.Write(now) },
            transaction);

        // One prepared command, where Dapper would build a new one for each of millions of rows.
        insert = connection.CreateCommand();
        insert.Transaction = transaction;
        insert.CommandText = Sql.Insert(file.Kind);
        foreach (string name in file.Kind.Fields.Select(field => field.Name).Append("import_id"))
        {
            DbParameter parameter = insert.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ("@" + name, id);
            insert.Parameters.Add(parameter);
        }
    }

    /// <summary>False where the store has the row already.</summary>
    public bool TryAdd(Row row)
    {
        for (int index = 0; index < row.Values.Length; index++)
        {
            insert.Parameters[index].Value = row.Values[index] ?? DBNull.Value;
        }

        return insert.ExecuteNonQuery() > 0;
    }

    /// <summary>Records the counts and the rejected rows.</summary>
    public void Keep(ImportResult result)
    {
        connection.Execute(Sql.FinishImport, new { id, result.Added, result.Duplicates, rejected = result.Rejected.Count }, transaction);
        connection.Execute(Sql.AddRejectedRow, result.Rejected.Select(row => new { id, row.Line, row.Reason, row.Text }), transaction);
    }

    /// <summary>Leaves no trace of a file that brought nothing new.</summary>
    public void Forget() => transaction.Rollback(Savepoint);

    public void Dispose() => insert.Dispose();
}
