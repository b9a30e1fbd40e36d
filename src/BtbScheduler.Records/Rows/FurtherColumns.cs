namespace BtbScheduler.Records.Rows;

/// <summary>The columns of a register entry that are the user's own, by name. A blank cell is null.</summary>
internal sealed record FurtherColumns(IReadOnlyDictionary<string, string?> Cells)
{
    /// <summary>Adds those of an earlier entry's columns that this one lacks.</summary>
    public FurtherColumns LaidOver(FurtherColumns? old) =>
        old is null ? this : new FurtherColumns(Cells.UnionBy(old.Cells, cell => cell.Key).ToDictionary());

    /// <summary>Whether every value of the earlier columns is still here.</summary>
    public bool Keeps(FurtherColumns old) =>
        old.Cells.All(cell => cell.Value is null || cell.Value == Cells.GetValueOrDefault(cell.Key));

    public bool Equals(FurtherColumns? other) =>
        other is not null
        && Cells.Count == other.Cells.Count
        && Cells.All(cell => other.Cells.TryGetValue(cell.Key, out string? value) && value == cell.Value);

    public override int GetHashCode() => Cells.Count;
}
