using System.Buffers;
using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace BtbScheduler.Core.Names;

/// <summary>
/// The one way in which the names of areas, holdings, teams and other text of the records are compared.
/// </summary>
/// <remarks>
/// Case, spaces, Unicode form, leading zeros and thousands separators make no difference. Accents and other letters do.
/// </remarks>
public sealed partial class NameComparer : IEqualityComparer<string?>
{
    /// <summary>Enough for every area and holding of a country, and a bound on memory.</summary>
    private const int MostRemembered = 200_000;

    private const int ParishesInCounty = 1000;
    private const int FullWidthOffset = '\uFF01' - '!';

    private static readonly SearchValues<char> CapitalsAndDigits = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
    );
    private static readonly ConcurrentDictionary<string, string> Keys = new();
    private static int remembered;

    private NameComparer() { }

    public static NameComparer Instance { get; } = new();

    /// <summary>
    /// Text that is equal for any two spellings of one name: "MIDDEVON" for Mid Devon, and "8002" for parish 08/002.
    /// </summary>
    public static string KeyOf(string name)
    {
        bool isOwnKey = !name.StartsWith('0') && !name.AsSpan().ContainsAnyExcept(CapitalsAndDigits);
        if (isOwnKey)
        {
            return name;
        }

        if (IsStandardCode(name))
        {
            return WithoutLeadingZeros(name.Replace("/", "", StringComparison.Ordinal));
        }

        if (Keys.TryGetValue(name, out string? key))
        {
            return key;
        }

        key = WorkOutKey(name);
        if (remembered < MostRemembered && Keys.TryAdd(name, key))
        {
            Interlocked.Increment(ref remembered);
        }

        return key;
    }

    /// <summary>
    /// The same letters in one Unicode form, with plain spaces, hyphens and apostrophes, and nothing invisible.
    /// </summary>
    public static string PlainForm(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        IEnumerable<char> visible = Accents
            .Join(text)
            .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.Format);
        return string.Concat(visible.Select(PlainLetter));
    }

    /// <summary>
    /// Gives 1200 for "1,200", "1 200" and "1200.0". Text that is no such number is returned as it is.
    /// </summary>
    public static string PlainNumber(string text)
    {
        if (text.Length < 3 || (!char.IsAsciiDigit(text[^1]) && text[^1] != '%'))
        {
            return text;
        }

        string ungrouped = Grouped().IsMatch(text) ? GroupMark().Replace(text, "") : text;
        return WholeWithPoint().IsMatch(ungrouped) ? ungrouped[..ungrouped.IndexOf('.')] : ungrouped;
    }

    public bool Equals(string? x, string? y)
    {
        if (x is null || y is null)
        {
            return x == y;
        }

        return x.Equals(y, StringComparison.OrdinalIgnoreCase) || KeyOf(x) == KeyOf(y);
    }

    public int GetHashCode(string? obj) => KeyOf(obj ?? "").GetHashCode(StringComparison.Ordinal);

    private static char PlainLetter(char letter) =>
        letter switch
        {
            >= '\uFF01' and <= '\uFF5E' => (char)(letter - FullWidthOffset),
            '\u2018' or '\u2019' or '\u02BC' or '\u00B4' => '\'',
            (>= '\u2010' and <= '\u2015') or '\u2212' => '-',
            _ => char.IsWhiteSpace(letter) ? ' ' : letter,
        };

    private static string WorkOutKey(string name)
    {
        string plain = PlainForm(name).Trim();
        if (CphSpellings.Standard(plain) is { } cph)
        {
            return WithoutLeadingZeros(cph.Replace("/", "", StringComparison.Ordinal));
        }

        string key = string.Concat(PlainNumber(plain).Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
        Match parish = Parish().Match(key);
        if (parish.Success)
        {
            int county = int.Parse(parish.Groups["county"].ValueSpan, CultureInfo.InvariantCulture);
            int withinCounty = int.Parse(parish.Groups["parish"].ValueSpan, CultureInfo.InvariantCulture);
            return $"{(county * ParishesInCounty) + withinCounty}";
        }

        return key.Length > 0 && key.All(char.IsAsciiDigit) ? WithoutLeadingZeros(key) : key;
    }

    /// <summary>
    /// Whether a name is a parish or a CPH as we write them. Most are, and those need none of the slow steps.
    /// </summary>
    private static bool IsStandardCode(string name)
    {
        bool isLikeParish = name.Length == "08/002".Length && name[2] == '/';
        bool isLikeCph = name.Length == "08/002/0001".Length && name[2] == '/' && name[6] == '/';
        if (!isLikeParish && !isLikeCph)
        {
            return false;
        }

        // The slash comes just before 0 in Unicode, so this range is the slash and the digits.
        int slashes = isLikeCph ? 2 : 1;
        return name.AsSpan().Count('/') == slashes && !name.AsSpan().ContainsAnyExceptInRange('/', '9');
    }

    private static string WithoutLeadingZeros(string digits)
    {
        string rest = digits.TrimStart('0');
        return rest.Length > 0 ? rest : "0";
    }

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}(?<mark>[,'\u2019\s])[0-9]{3}(\k<mark>[0-9]{3})*(\.[0-9]+)?%?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"[,'\u2019\s]")]
    private static partial Regex GroupMark();

    [GeneratedRegex(@"^-?[0-9]+\.0$")]
    private static partial Regex WholeWithPoint();

    // Only a slash excuses missing zeros, since 1-2 is more likely a range.
    [GeneratedRegex("^(?<county>[0-9]{1,2})(/(?<parish>[0-9]{1,3})|[-_](?<parish>[0-9]{3}))$")]
    private static partial Regex Parish();
}
