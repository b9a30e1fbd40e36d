using System.Globalization;
using System.Text.RegularExpressions;

namespace BtbScheduler.Planning.Locations;

/// <summary>The lettered squares of the National Grid, each 100 km across, and the references that use them.</summary>
internal static partial class GridSquares
{
    private const int Side = 100_000;
    private const int DigitsOfMetre = 5;

    /// <summary>The letters fill a square of five by five from its top left, and have no I.</summary>
    private const string Letters = "ABCDEFGHJKLMNOPQRSTUVWXYZ";

    /// <summary>
    /// The south-west corners of the squares that have any land of Great Britain, or the Isle of Man.
    /// </summary>
    private static readonly HashSet<GridPoint> WithLand =
    [
        .. (
            "HP HT HU HW HX HY HZ NA NB NC ND NF NG NH NJ NK NL NM NN NO NR NS NT NU NW NX NY NZ "
            + "OV SC SD SE SH SJ SK SM SN SO SP SR SS ST SU SV SW SX SY SZ TA TF TG TL TM TQ TR TV"
        )
            .Split(' ')
            .Select(CornerOf),
    ];

    /// <summary>Whether a point's square has any land.</summary>
    public static bool HasLand(GridPoint point) =>
        WithLand.Contains(
            new GridPoint(Math.Floor(point.Easting / Side) * Side, Math.Floor(point.Northing / Side) * Side)
        );

    /// <summary>
    /// Reads a reference such as SO 123 456 as the south-west corner that it names; null for other text.
    /// </summary>
    public static GridPoint? Read(string reference)
    {
        Match match = Pattern().Match(reference.Trim().ToUpperInvariant());
        string first = match.Groups["first"].Value;
        string second = match.Groups["second"].Value;
        string digits = first + second;
        bool areHalvesEqual = digits.Length % 2 == 0 && (second.Length == 0 || second.Length == first.Length);
        if (!match.Success || !areHalvesEqual || digits.Length is < 4 or > 2 * DigitsOfMetre)
        {
            return null;
        }

        GridPoint corner = CornerOf(match.Groups["square"].Value);
        int half = digits.Length / 2;
        return new GridPoint(corner.Easting + Metres(digits[..half]), corner.Northing + Metres(digits[half..]));
    }

    private static int Metres(string digits) =>
        int.Parse(digits.PadRight(DigitsOfMetre, '0'), CultureInfo.InvariantCulture);

    // The first letter is a square of 500 km, of which S is at the origin. The second is a square within it.
    private static GridPoint CornerOf(string square)
    {
        (int largeRow, int largeColumn) = Math.DivRem(Letters.IndexOf(square[0]), 5);
        (int row, int column) = Math.DivRem(Letters.IndexOf(square[1]), 5);
        return new GridPoint(Side * ((5 * (largeColumn - 2)) + column), Side * ((5 * (3 - largeRow)) + 4 - row));
    }

    [GeneratedRegex(@"^(?<square>[A-HJ-Z]{2})\s*(?<first>[0-9]+)([\s,]+(?<second>[0-9]+))?$")]
    private static partial Regex Pattern();
}
