namespace BtbScheduler.Planning.History;

/// <summary>What a kind of file tells of herds, and so what may be missed where a part of one was not read.</summary>
internal enum Topic
{
    /// <summary>Sizes, slaughter and imports.</summary>
    Cattle,

    /// <summary>Tests, lesions and incidents.</summary>
    Tb,

    /// <summary>The register, the areas and the herd years, which may bear on any fact.</summary>
    Anything,
}

/// <summary>A column that an import did not read, though its cells would suit a field that the file lacked.</summary>
internal sealed record UnreadColumn(string File, Topic Topic, string Column, string CouldBe)
{
    /// <summary>Whether <see cref="CouldBe"/>, which lists fields in quotes, has any of these.</summary>
    public bool CouldBeAny(params string[] fields) =>
        Array.Exists(fields, name => CouldBe.Contains($"'{name}'", StringComparison.Ordinal));
}

/// <summary>A row that an import left out for a fault.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Line">Its line there.</param>
/// <param name="Topic">What the file tells of.</param>
/// <param name="Date">The latest date in it; null if none can be read.</param>
/// <param name="Cells">Its other cells, among which are its herds.</param>
internal sealed record RejectedRecord(string File, long Line, Topic Topic, DateOnly? Date, string[] Cells);
