using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Records.Storage.Snapshots;

/// <summary>
/// The register as it stood at one moment. Rules need its columns before the other records are read, and this saves
/// reading it a second time with them.
/// </summary>
/// <param name="Entries">Oldest first.</param>
/// <param name="Imports">Every import at that moment. While these stay the same, so does the register.</param>
internal sealed record RegisterReading(Holding[] Entries, IReadOnlyList<PastImport> Imports)
{
    /// <summary>The names of its further columns, in alphabetical order.</summary>
    public IReadOnlyList<string> Columns()
    {
        // The entries of one file share one list of names, so there are few lists to look through.
        IEnumerable<IEnumerable<string>> lists = Entries.Select(entry => entry.Columns.Keys).Distinct();
        return [.. lists.SelectMany(names => names).Distinct().Order(StringComparer.Ordinal)];
    }
}
