using Npgsql;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>
/// A prepared statement on PostgreSQL. Its rows are all read at the first step, since a connection can do nothing else
/// while any are left.
/// </summary>
internal sealed class PostgresStatement(NpgsqlConnection connection, string sql) : IStatement
{
    private readonly NpgsqlCommand command = new(NumberParameters(sql), connection);
    private readonly List<object[]> rows = [];
    private int bound;
    private int row = -1;

    public IStatement Reset()
    {
        rows.Clear();
        bound = 0;
        row = -1;
        return this;
    }

    public IStatement Bind(long number) => BindNext(number);

    public IStatement Bind(string? text) => BindNext(text);

    public IStatement Bind(ReadOnlySpan<byte> bytes) => BindNext(bytes.ToArray());

    public bool Step()
    {
        row++;
        if (row == 0)
        {
            ReadAllRows();
        }

        return row < rows.Count;
    }

    public string? Text(int column) => rows[row][column] as string;

    public long Number(int column) => (long)rows[row][column];

    public ReadOnlySpan<byte> Bytes(int column) => (byte[])rows[row][column];

    public void Dispose() => command.Dispose();

    /// <summary>Replaces each ? with PostgreSQL's $1, $2 and so on.</summary>
    private static string NumberParameters(string sql) =>
        string.Concat(sql.Split('?').Select((part, index) => index == 0 ? part : $"${index}{part}"));

    private void ReadAllRows()
    {
        command.Prepare();
        using NpgsqlDataReader reader = command.ExecuteReader();
        while (reader.Read())
        {
            object[] cells = new object[reader.FieldCount];
            reader.GetValues(cells);
            rows.Add(cells);
        }
    }

    private PostgresStatement BindNext<T>(T value)
    {
        if (bound == command.Parameters.Count)
        {
            command.Parameters.Add(new NpgsqlParameter<T>());
        }

        var parameter = (NpgsqlParameter<T>)command.Parameters[bound];
        parameter.TypedValue = value;
        bound++;
        return this;
    }
}
