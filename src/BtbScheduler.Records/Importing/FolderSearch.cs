using BtbScheduler.Records.Files;
using BtbScheduler.Records.Layouts;

namespace BtbScheduler.Records.Importing;

/// <summary>Picks out the files of a folder that hold tables of records.</summary>
internal static class FolderSearch
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".psv", ".xlsx", ".xlsm", ".xls", ".gz"];

    /// <summary>Such files are as often notes as tables, so their header decides.</summary>
    private static readonly string[] DoubtfulExtensions = [".txt", ".dat", ".tab"];

    private static readonly string[] IgnoredExtensions =
    [
        ".md",
        ".yaml",
        ".yml",
        ".tmp",
        ".part",
        ".db",
        ".db-wal",
        ".db-shm",
    ];

    /// <inheritdoc cref="RecordFile.InFolder"/>
    public static IReadOnlyList<string> FindTables(string folder, Action<string> warn)
    {
        List<string> tables = [];
        List<string> others = [];
        foreach (string file in Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal))
        {
            if (IsHiddenOrTemporary(file) || HasExtension(file, IgnoredExtensions))
            {
                continue;
            }

            if (IsTable(file))
            {
                tables.Add(file);
            }
            else
            {
                others.Add(file);
            }
        }

        if (others.Count > 0)
        {
            string verb = others.Count > 1 ? "were" : "was";
            warn(
                $"{Wording.List(others, "and")} did not seem to hold records, "
                    + $"and {verb} not read. Import such a file by its name."
            );
        }

        return tables;
    }

    private static bool IsHiddenOrTemporary(string file)
    {
        string name = Path.GetFileName(file);
        return name.StartsWith('.') || name.StartsWith('~');
    }

    private static bool IsTable(string file) =>
        HasExtension(file, TableExtensions) || (HasExtension(file, DoubtfulExtensions) && HasKnownColumns(file));

    private static bool HasExtension(string file, string[] extensions) =>
        extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);

    private static bool HasKnownColumns(string file)
    {
        try
        {
            return SourceTable
                .AllIn(file)
                .Select(readings => Header.Find(readings, given: null, map: null))
                .Any(header => header is not null && header.KnownColumns(kind: null) > 1);
        }
        catch (BadInputException)
        {
            return false;
        }
    }
}
