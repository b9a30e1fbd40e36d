namespace BtbScheduler.Planning.History;

/// <summary>A column that an import did not read, though its cells would suit a field that the file lacked.</summary>
internal sealed record UnreadColumn(string File, RecordTopic Topic, string Column, string CouldBe)
{
    /// <summary>Whether <see cref="CouldBe"/>, which lists fields in quotes, has any of these.</summary>
    public bool CouldBeAny(params string[] fields) =>
        Array.Exists(fields, name => CouldBe.Contains($"'{name}'", StringComparison.Ordinal));
}
