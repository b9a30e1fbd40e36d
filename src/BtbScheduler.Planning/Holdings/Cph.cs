using System.Text.RegularExpressions;
using BtbScheduler.Core.Names;

namespace BtbScheduler.Planning.Holdings;

/// <summary>The spellings of a British county/parish/holding number.</summary>
internal static partial class Cph
{
    private const int HoldingLength = 11;
    private const int HerdLength = 14;

    /// <summary>
    /// Returns 06/345/6789, or 06/345/6789/01 for a herd on that holding; null where the text is no CPH written in
    /// parts.
    /// </summary>
    public static string? FromParts(string text) =>
        IsStandard(text) ? text : CphSpellings.Standard(NameComparer.PlainForm(text));

    /// <summary>
    /// Reads 063456789, and 63456789 once a spreadsheet has dropped the zero. Null for any other text.
    /// </summary>
    public static string? FromDigits(string text)
    {
        ReadOnlySpan<char> number = text.EndsWith(".0", StringComparison.Ordinal) ? text.AsSpan(..^2) : text;
        if (number.Length is not (8 or 9) || number.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        string digits = number.ToString().PadLeft(9, '0');
        bool hasCounty = !digits.StartsWith("00", StringComparison.Ordinal);
        return hasCounty ? $"{digits[..2]}/{digits[2..5]}/{digits[5..]}" : null;
    }

    /// <summary>The ids that typed text may mean, the likeliest first.</summary>
    public static IEnumerable<string> Readings(string text)
    {
        string trimmed = text.Trim();
        string?[] readings = [trimmed, FromParts(trimmed), FromDigits(trimmed)];
        return readings.OfType<string>().Where(id => id.Length > 0);
    }

    /// <summary>Whether the text is a CPH as <see cref="FromParts"/> writes it.</summary>
    public static bool IsStandard(string text) =>
        text.Length is HoldingLength or HerdLength && Standard().IsMatch(text);

    /// <summary>The holding of a herd number such as 06/345/6789/01; null for any other id.</summary>
    public static HoldingId? HoldingOfHerd(HoldingId id) =>
        id.Text.Length == HerdLength && IsStandard(id.Text) ? new HoldingId(id.Text[..HoldingLength]) : null;

    [GeneratedRegex("^[0-9]{2}/[0-9]{3}/[0-9]{4}(/[0-9]{2})?$")]
    private static partial Regex Standard();
}
