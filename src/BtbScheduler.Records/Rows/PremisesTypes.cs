using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Records.Rows;

/// <summary>The kinds of holding, and the Cattle Tracing System's codes for them.</summary>
internal static class PremisesTypes
{
    public const string Herd = "herd";
    public const string Abattoir = "abattoir";
    public const string External = "external";

    /// <summary>
    /// Stands in for the type where a British extract gives none, but the id has a slaughterhouse's four digits.
    /// </summary>
    public const string FourDigits = "four_digits";

    /// <summary>The word for each kind of holding, in the order of <see cref="HoldingKind"/>.</summary>
    public static readonly string[] Kinds = [Herd, "market", "show", Abattoir, External];

    /// <summary>Makes a field that holds a premises type.</summary>
    public static RecordField MakeField(int slot, string name, params string[] synonyms) =>
        new(slot, name, FieldType.Word)
        {
            Words = [.. Kinds, FourDigits],
            Decode = Decode,
            Synonyms = synonyms,
        };

    public static HoldingKind? KindOf(string? word)
    {
        int index = Array.IndexOf(Kinds, word);
        return index >= 0 ? (HoldingKind)index : null;
    }

    public static HoldingSigns SignOf(string? word) =>
        word switch
        {
            null => HoldingSigns.None,
            FourDigits => HoldingSigns.FourDigits,
            _ => Register.Called(KindOf(word)),
        };

    /// <summary>
    /// Whether one of two types for a holding beats the other. A herd beats all, so that a second type cannot take it
    /// off the list.
    /// </summary>
    public static bool Outranks(string? word, string? other)
    {
        if (KindOf(word) is not { } kind)
        {
            return false;
        }

        HoldingKind? otherKind = KindOf(other);
        return otherKind is null || kind < otherKind.Value;
    }

    /// <summary>Reads a code, or the long name that the Cattle Tracing System gives it.</summary>
    public static string? Decode(string code) =>
        string.Concat(code.Where(char.IsLetter)) switch
        {
            "AH"
            or "LK"
            or "TH"
            or "AI"
            or "ET"
            or "AR"
            or "FARM"
            or "AGRICULTURALHOLDING"
            or "LANDLESSKEEPER"
            or "TEMPORARYHOLDING"
            or "AISUBCENTRE"
            or "EMBRYOTRANSFERUNIT"
            or "ARTICLEPREMISES" => Herd,
            "MA"
            or "CA"
            or "CC"
            or "EX"
            or "MART"
            or "CALFCOLLECTIONCENTRE"
            or "COLLECTIONCENTRE"
            or "COLLECTIONCENTREFORBSEMATERIAL"
            or "EXPORTASSEMBLYCENTRE" => "market",
            "SG" or "SHOWGROUND" => "show",
            "SR"
            or "SM"
            or "SW"
            or "SLAUGHTERHOUSE"
            or "SLAUGHTERHOUSEREDMEAT"
            or "SLAUGHTERHOUSEWHITEMEAT"
            or "SLAUGHTERHOUSEBOTHMPANDCOLDSTORE" => Abattoir,
            "AG"
            or "CR"
            or "CS"
            or "HB"
            or "HK"
            or "IN"
            or "IP"
            or "KY"
            or "MP"
            or "PP"
            or "SS"
            or "WF"
            or "AGENCY"
            or "CUTTINGROOM"
            or "COLDSTORE"
            or "HEADBONINGPLANT"
            or "HUNTKENNEL"
            or "INCINERATOR"
            or "IMPORTEDPROTEINPREMISES"
            or "KNACKERSYARD"
            or "MEATPRODUCTSPLANT"
            or "PROTEINPROCESSINGPLANT"
            or "SEMENSHOP"
            or "WASTEFOODPREMISES" => External,

            // APHA's cph_type may say how long the number lasts, and not what the place is.
            "ZZ" or "NOPREMISESTYPESPECIFIED" or "PERMANENT" or "TEMPORARY" or "EMERGENCY" => "",
            _ => null,
        };
}
