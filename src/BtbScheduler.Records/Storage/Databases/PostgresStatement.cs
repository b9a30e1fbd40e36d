using Npgsql;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>Its rows are all read at the first step, since a connection can do nothing else while any are left.</summary>
internal sealed class PostgresStatement(NpgsqlConnection connection, string sql) : IStatement
{
    private readonly NpgsqlCommand command = new(
        string.Concat(sql.Split('?').Select((part, at) => at == 0 ? part : $"${at}{part}")),
        connection
    );
    private readonly List<object[]> rows = [];
    private int bound,
        row = -1;

    public IStatement Again()
    {
        rows.Clear();
        (bound, row) = (0, -1);
        return this;
    }

    public IStatement With(long number) => Bind(number);

    public IStatement With(string? text) => Bind(text);

    public IStatement With(ReadOnlySpan<byte> bytes) => Bind(bytes.ToArray());

    public bool Step()
    {
        if (++row == 0)
        {
            command.Prepare();
            using NpgsqlDataReader reader = command.ExecuteReader();
            while (reader.Read())
            {
                rows.Add(new object[reader.FieldCount]);
                reader.GetValues(rows[^1]);
            }
        }

        return row < rows.Count;
    }

    public string? Text(int column) => rows[row][column] as string;

    public ReadOnlySpan<byte> Bytes(int column) => (byte[])rows[row][column];

    public void Dispose() => command.Dispose();

    private PostgresStatement Bind<T>(T value)
    {
        if (bound == command.Parameters.Count)
        {
            command.Parameters.Add(new NpgsqlParameter<T>());
        }

        ((NpgsqlParameter<T>)command.Parameters[bound++]).TypedValue = value;
        return this;
    }
}
