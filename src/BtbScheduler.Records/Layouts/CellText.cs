using System.Globalization;
using System.Text.RegularExpressions;
using BtbScheduler.Core.Names;
using BtbScheduler.Core.Numbers;
using BtbScheduler.Planning;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>Reads the text of one cell as a number, a word or an id.</summary>
internal static partial class CellText
{
    public const int LargestCount = 10_000_000;

    /// <summary>The length of "(null)", which is the longest mark for no value.</summary>
    private const int LongestNoValue = 6;

    /// <summary>
    /// Whether it is empty, or one of the words that R, databases and spreadsheets write for nothing.
    /// </summary>
    public static bool IsBlank(ReadOnlySpan<char> text) =>
        text is "" or "NA" or "N/A" or "n/a" or "#N/A" or "NULL" or "null" or @"\N";

    /// <summary>
    /// Whether it is blank, or a mark that is no id, date or number, though it could be real text in a register's own
    /// column.
    /// </summary>
    public static bool IsNoValue(ReadOnlySpan<char> text) =>
        text.Length <= LongestNoValue
        && (IsBlank(text) || text is "-" or "na" or "Null" or "(null)" or "<NA>" or "NaN" or "nan" or "NaT");

    /// <summary>Whether it is a date that databases write for "no end", such as 9999-12-31.</summary>
    public static bool IsOpenEnd(string text) => OpenEnd().IsMatch(text);

    /// <summary>
    /// Whether it is the last day of the year 99, which is 1999, or the 9999 of an open end with its century cut off.
    /// </summary>
    public static bool MayBeOpenEnd(string text) => LastDayOf99().IsMatch(text);

    /// <summary>Whether it is like 2.000, which is two thousand to some programs and two to others.</summary>
    public static bool MayBeThousands(string text, bool decimalComma)
    {
        string ending = decimalComma ? ",000" : ".000";
        int lettersBefore = text.Length - ending.Length;
        return lettersBefore is >= 1 and <= 3
            && text[0] is >= '1' and <= '9'
            && text.EndsWith(ending, StringComparison.Ordinal);
    }

    /// <summary>
    /// Takes the marks off ="00001" or '00001, which exports write to keep a spreadsheet from dropping the zeros.
    /// </summary>
    public static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> text)
    {
        if (text is ['=', '"', .. var inner, '"'])
        {
            return inner.Trim();
        }

        bool hasLeadingApostrophe =
            text.Length > 1 && text[0] == '\'' && char.IsAsciiDigit(text[1]) && text[^1] != '\'';
        return hasLeadingApostrophe ? text[1..] : text;
    }

    /// <summary>
    /// The digits of a code that a program took for a number, and wrote as 1234.0 or 1,234. Other text is unchanged.
    /// </summary>
    public static ReadOnlySpan<char> Digits(ReadOnlySpan<char> text)
    {
        if (!text.ContainsAny(".,\u00A0") || !FormattedAsNumber().IsMatch(text))
        {
            return text;
        }

        string wholePart = text.ToString().Split('.')[0];
        return string.Concat(wholePart.Where(char.IsAsciiDigit));
    }

    /// <summary>Whether it is what a spreadsheet shows where it has no value to show, such as #REF!.</summary>
    public static bool IsError(ReadOnlySpan<char> text) => text.StartsWith('#') && IsDestroyed(text);

    public static bool IsId(ReadOnlySpan<char> text) =>
        text.Length <= ImportLimits.IdLength && !HasControl(text) && !IsDestroyed(text);

    /// <summary>The field's word; "" for a code that says nothing, and null for text that is no word or code.</summary>
    public static string? ReadWord(RecordField field, string text)
    {
        text = NameComparer.PlainForm(text);
        string code = Digits(text).ToString().ToUpperInvariant();
        bool isWordAlready = field.Words.Contains(text, StringComparer.OrdinalIgnoreCase);
        string meant = isWordAlready ? text : field.Decode(code) ?? text;
        if (meant.Length == 0)
        {
            return "";
        }

        return Array.Find(field.Words, word => word.Equals(meant, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Reads a number of a field's type; null where the text is none.</summary>
    /// <param name="type">A year, count or probability.</param>
    /// <param name="text">A cell that is not blank.</param>
    /// <param name="decimalComma">Whether 1.234,5 is written for 1,234.5, as it is where semicolons separate.</param>
    public static object? ReadNumber(FieldType type, string text, bool decimalComma) =>
        type switch
        {
            FieldType.Year => ReadYear(text, decimalComma),
            FieldType.Count => ReadWhole(text, decimalComma),
            FieldType.CountOrFlag => ReadWhole(text, decimalComma) ?? ReadFlag(text),
            _ => (object?)ReadShare(text),
        };

    /// <summary>Reads yes as 1 and no as 0, however they are written; null for other text.</summary>
    public static int? ReadFlag(string text)
    {
        bool? truth = text switch
        {
            "t" or "T" => true,
            "f" or "F" => false,
            _ => Rules.Conditions.Value.Of(text).Truth,
        };
        return truth switch
        {
            true => 1,
            false => 0,
            null => null,
        };
    }

    /// <summary>A register's further column is text. Only a number that a rule could not read is rewritten.</summary>
    public static string? ReadFurther(string text, bool decimalComma)
    {
        if (IsBlank(text) || IsError(text))
        {
            return null;
        }

        if (text.All(letter => letter is >= '\uFF0C' and <= '\uFF19'))
        {
            // Full-width digits, with their comma and point.
            text = NameComparer.PlainForm(text);
        }

        return decimalComma && ContinentalNumber().IsMatch(text)
            ? text.Replace(".", "", StringComparison.Ordinal).Replace(',', '.')
            : text;
    }

    public static bool HasControl(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('\0', '\x1F') || text.ContainsAnyInRange('\x7F', '\x9F');

    /// <summary>Whether it is an id that a spreadsheet has rounded, as in 1.2E+11, or replaced with an error.</summary>
    public static bool IsDestroyed(ReadOnlySpan<char> text)
    {
        // This quick look spares nearly every id the regular expression.
        bool mayBeDestroyed = text.StartsWith('#') || (text.Length > 1 && text[1] is '.' or ',' or 'e' or 'E');
        return mayBeDestroyed && Destroyed().IsMatch(text);
    }

    private static int? ReadYear(string text, bool decimalComma)
    {
        int? year = ReadWhole(text, decimalComma);
        return year is >= YearRange.Earliest and <= YearRange.Latest ? year : null;
    }

    private static int? ReadWhole(string text, bool decimalComma)
    {
        string digits = WithoutThousandsMarks(NameComparer.PlainForm(text), decimalComma);
        if (ReadDecimal(digits) is not { } number)
        {
            return null;
        }

        return number is >= 0 and <= LargestCount && double.IsInteger(number) ? (int)number : null;
    }

    private static string WithoutThousandsMarks(string text, bool decimalComma)
    {
        if (text.Length <= 3)
        {
            return text;
        }

        string mark = GroupedThousands().Match(text).Groups["mark"].Value;
        string decimalMark = decimalComma ? "," : ".";
        return mark.Length > 0 && mark != decimalMark ? text.Replace(mark, "", StringComparison.Ordinal) : text;
    }

    private static double? ReadShare(string text)
    {
        // Stores hold shares as they are worked out in doubles. Another rounding would make a repeated row differ.
        double? share = Percentages.Read<double>(text.Replace(',', '.'));
        return share is >= 0 and <= 1 ? share : null;
    }

    private static double? ReadDecimal(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;

    [GeneratedRegex(@"^[1-9][0-9]{0,2}((?<mark>[,.'\s])[0-9]{3})+(?![0-9eE])")]
    private static partial Regex GroupedThousands();

    [GeneratedRegex(@"^([0-9]+|[1-9][0-9]{0,2}([,\u00A0][0-9]{3})+)(\.0)?$")]
    private static partial Regex FormattedAsNumber();

    [GeneratedRegex(@"^-?(([0-9]+|[1-9][0-9]{0,2}([.\s][0-9]{3})+),[0-9]+ ?%?|[1-9][0-9]{0,2}(\.[0-9]{3}){1,2})$")]
    private static partial Regex ContinentalNumber();

    // 1E5 may be a real id, but none has a decimal point or a plus sign. The rest are a spreadsheet's errors, such as
    // #REF!.
    [GeneratedRegex(@"^([0-9]([.,][0-9]+[eE]\+?|[eE]\+)[0-9]+|#[A-Z/0]+[!?]|#{3,})$")]
    private static partial Regex Destroyed();

    // Databases write their last day, or their first, for "no end".
    [GeneratedRegex(
        "^((9999|2999|4712)-?12-?31|(31[-/.]12[-/.]|12/31/|31-DEC-)(9999|2999|4712)|2958465$"
            + "|(0001|1753|1900|1970)-01-01|0?1[-/.]0?1[-/.](1900|1970)|1899-12-3[01])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OpenEnd();

    [GeneratedRegex("^(31[-/. ]?(12|DEC)[-/. ]?|12/31/)99(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex LastDayOf99();
}
