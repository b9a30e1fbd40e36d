namespace BtbScheduler.Records.Storage.Databases;

/// <summary>
/// A prepared statement, for the few that run once for each of millions of subjects. Everything else goes through
/// Dapper.
/// </summary>
internal interface IStatement : IDisposable
{
    /// <summary>Starts a new run, whose parameters are then bound in order.</summary>
    IStatement Reset();

    IStatement Bind(long number);

    IStatement Bind(string? text);

    IStatement Bind(ReadOnlySpan<byte> bytes);

    /// <summary>Runs the statement as far as its next row. False when there is none.</summary>
    bool Step();

    string? Text(int column);

    long Number(int column);

    /// <summary>Reads a cell of the current row. The bytes are valid until the next step.</summary>
    ReadOnlySpan<byte> Bytes(int column);
}
