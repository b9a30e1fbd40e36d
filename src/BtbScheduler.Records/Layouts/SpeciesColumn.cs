using BtbScheduler.Records.Files;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>The column that says whether a row is of cattle, in an extract that holds other livestock too.</summary>
/// <param name="Column">Its place among the columns.</param>
/// <param name="SetsAside">False in a user's own register, where a species is a fact that rules may read.</param>
internal sealed record SpeciesColumn(int Column, bool SetsAside)
{
    public const string Name = "species";

    private static readonly string[] Headings = [HerdRows.AphaSpeciesColumn, Name, "species_code", "animal_species"];

    // A code that is not here counts as cattle, so that no herd is lost to an unfamiliar one.
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> OtherSpecies = new HashSet<string>(
        [
            "SHP",
            "sheep",
            "ovine",
            "GT",
            "goat",
            "goats",
            "caprine",
            "PG",
            "pig",
            "pigs",
            "porcine",
            "swine",
            "deer",
            "cervid",
            "camelid",
            "camelids",
            "alpaca",
            "llama",
            "horse",
            "horses",
            "equine",
            "poultry",
            "CHK",
            "chicken",
            "turkey",
            "duck",
        ],
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    public static SpeciesColumn? In(Header header, RecordKind kind)
    {
        string? heading = Array.Find(Headings, header.Columns.Contains);
        bool isOwnRegister = kind == RecordKind.Herds && heading != HerdRows.AphaSpeciesColumn;
        return heading is null
            ? null
            : new SpeciesColumn(Array.IndexOf(header.Columns, heading), SetsAside: !isOwnRegister);
    }

    /// <summary>Rejects a row of another species; null for a row of cattle.</summary>
    public Rejection? Read(RowReader cells) =>
        OtherSpecies.Contains(cells[Column])
            ? RowFault.OtherSpecies.Because($"the species is {Wording.Quote(cells[Column].ToString())}, and not cattle")
            : null;
}
