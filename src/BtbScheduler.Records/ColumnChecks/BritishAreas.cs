namespace BtbScheduler.Records.Importing;

/// <summary>
/// The bundled table of British counties and their risk. It is loaded only when it is asked for by name.
/// </summary>
public static class BritishAreas
{
    public const string Name = "british-areas";

    /// <summary>Where the table is. It is an ordinary file of areas.</summary>
    public static string Path { get; } = System.IO.Path.Combine(AppContext.BaseDirectory, Name + ".csv");

    /// <summary>Reads the cells of the header, and then of each area.</summary>
    public static IReadOnlyList<string[]> Rows() => [.. File.ReadLines(Path).Select(line => line.Split(','))];
}
