using System.Globalization;
using System.Text.RegularExpressions;
using BtbScheduler.Core.Names;
using BtbScheduler.Core.Numbers;
using BtbScheduler.Planning;
using BtbScheduler.Records.Files;
using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Layouts;

/// <summary>Reads the text of one cell as a number, a word or an id.</summary>
internal static partial class Cells
{
    private const int LargestCount = 10_000_000;

    /// <summary>Empty, or one of the words that R, databases and spreadsheets write for nothing.</summary>
    public static bool IsBlank(ReadOnlySpan<char> text) =>
        text is "" or "NA" or "N/A" or "n/a" or "#N/A" or "NULL" or "null" or @"\N";

    /// <summary>Also the marks that could be real text in a register's own column, but are no id, date or number.</summary>
    public static bool IsNoValue(ReadOnlySpan<char> text) =>
        text.Length <= 6
        && (IsBlank(text) || text is "-" or "na" or "Null" or "(null)" or "<NA>" or "NaN" or "nan" or "NaT");

    public static bool IsOpenEnd(string text) => OpenEnd().IsMatch(text);

    /// <summary>Whether it is the last day of the year 99, which is 1999, or the 9999 of an open end with its century cut off.</summary>
    public static bool MayBeOpenEnd(string text) => LastDayOf99().IsMatch(text);

    /// <summary>Whether it is like 2.000, which is two thousand to some programs and two to others.</summary>
    public static bool MayBeThousands(string text, bool decimalComma) =>
        text is [>= '1' and <= '9', .., var mark, '0', '0', '0'] and { Length: <= 7 }
        && mark == (decimalComma ? ',' : '.');

    /// <summary>Exports write ="00001" or '00001 to keep a spreadsheet from dropping the zeros.</summary>
    public static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> text) =>
        text switch
        {
            ['=', '"', .. var inner, '"'] => inner.Trim(),
            ['\'', >= '0' and <= '9', ..] and not [.., '\''] => text[1..],
            _ => text,
        };

    /// <summary>The digits of a code that a program took for a number, and wrote as 1234.0 or 1,234. Other text is unchanged.</summary>
    public static ReadOnlySpan<char> Digits(ReadOnlySpan<char> text) =>
        text.ContainsAny(".,\u00A0") && Formatted().IsMatch(text)
            ? string.Concat(text.ToString().Split('.')[0].Where(char.IsAsciiDigit))
            : text;

    /// <summary>Whether it is what a spreadsheet shows where it has no value to show, such as #REF!.</summary>
    public static bool IsError(ReadOnlySpan<char> text) => text is ['#', ..] && IsDestroyed(text);

    public static bool IsId(ReadOnlySpan<char> text) =>
        text.Length <= Limits.IdLength && !HasControl(text) && !IsDestroyed(text);

    /// <summary>The field's word; "" for a code that says nothing, and null for text that is no word or code.</summary>
    public static string? Word(Field field, string text)
    {
        text = NameComparer.PlainForm(text);
        string code = Digits(text).ToString().ToUpperInvariant();
        string meant =
            field.Decode(code) is { } decoded && !field.Words.Contains(text, StringComparer.OrdinalIgnoreCase)
                ? decoded
                : text;
        return meant.Length == 0
            ? ""
            : Array.Find(field.Words, word => word.Equals(meant, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Null where the text is not a number of the field's type.</summary>
    /// <param name="type">A year, count or probability.</param>
    /// <param name="text">Not blank.</param>
    /// <param name="decimalComma">Whether 1.234,5 is written for 1,234.5, as it is where semicolons separate.</param>
    public static object? Number(FieldType type, string text, bool decimalComma) =>
        type switch
        {
            FieldType.Year => Whole(text, decimalComma) is { } year and >= YearRange.Earliest and <= YearRange.Latest
                ? year
                : null,
            FieldType.Count => Whole(text, decimalComma),
            FieldType.CountOrFlag => Whole(text, decimalComma) ?? Flag(text),
            _ => (object?)Share(text),
        };

    public static int? Flag(string text) =>
        (
            text is "t" or "T" ? true
            : text is "f" or "F" ? false
            : Rules.Conditions.Value.Of(text).Truth
        )
            is { } truth
            ? (truth ? 1 : 0)
            : null;

    /// <summary>What is wrong with a cell that cannot be read, and the remedy.</summary>
    public static Rejection Complain(Field field, string text)
    {
        bool id = field.Type is FieldType.Id or FieldType.Animal or FieldType.Herd or FieldType.Holding;
        if (text == SheetXml.Uncalculated)
        {
            return RowFault.Unreadable.Because(
                $"{field.Name} is a formula that has no value yet. "
                    + "Open the workbook in a spreadsheet and save it, so that it is calculated"
            );
        }

        RowFault fault = id && IsDestroyed(text) ? RowFault.DestroyedId : RowFault.Unreadable;
        return fault.Because(
            $"{field.Name} is {Wording.Quote(text)}, "
                + field.Type switch
                {
                    _ when fault == RowFault.DestroyedId =>
                        $"an identifier that a spreadsheet has {(text[0] == '#' ? "lost" : "rounded")}. Export it again with the column as text",
                    _ when id && HasControl(text) => "which holds a control character. Remove it",
                    _ when id =>
                        $"which is longer than {Limits.IdLength} characters. Check that the column holds identifiers",
                    FieldType.Text => "which is a spreadsheet's error. Correct it, or leave it empty",
                    FieldType.Word => $"which is not {Wording.List(field.Words.Except([PremisesTypes.FourDigits]))}. "
                        + "Correct it, or translate it under 'values' in a map file",
                    FieldType.EndDate when MayBeOpenEnd(text) =>
                        "which may be 1999 or no end. Write the year in four digits, or translate it to NA under 'values' in a map file",
                    FieldType.Date or FieldType.EndDate =>
                        "which is not a date. Write it as year-month-day, such as 2015-12-31",
                    FieldType.Year => "which is not a year. Write it in four digits",
                    FieldType.Probability => "which is not a probability. Give a number from 0 to 1",
                    FieldType.CountOrFlag =>
                        "which is neither a count nor yes or no. Correct it, or translate it under 'values' in a map file",
                    _ =>
                        $"which is not a whole number from 0 to {LargestCount:N0}. Correct it, or leave it empty if it is unknown",
                }
        );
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

    private static bool HasControl(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('\0', '\x1F') || text.ContainsAnyInRange('\x7F', '\x9F');

    private static bool IsDestroyed(ReadOnlySpan<char> text) =>
        text is ['#', ..] or [_, '.' or ',' or 'e' or 'E', ..] && Destroyed().IsMatch(text);

    private static int? Whole(string text, bool decimalComma)
    {
        text = NameComparer.PlainForm(text);
        if (
            text.Length > 3
            && Grouped().Match(text).Groups["mark"].Value is [_, ..] mark
            && mark != (decimalComma ? "," : ".")
        )
        {
            text = text.Replace(mark, "", StringComparison.Ordinal);
        }

        return Decimal(text) is { } number and >= 0 and <= LargestCount && double.IsInteger(number)
            ? (int)number
            : null;
    }

    private static double? Share(string text)
    {
        // Stores hold shares as they are worked out in doubles. Another rounding would make a repeated row differ.
        double? share = Percentages.Read<double>(text.Replace(',', '.'));
        return share is >= 0 and <= 1 ? share : null;
    }

    private static double? Decimal(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;

    [GeneratedRegex(@"^[1-9][0-9]{0,2}((?<mark>[,.'\s])[0-9]{3})+(?![0-9eE])")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^([0-9]+|[1-9][0-9]{0,2}([,\u00A0][0-9]{3})+)(\.0)?$")]
    private static partial Regex Formatted();

    [GeneratedRegex(@"^-?(([0-9]+|[1-9][0-9]{0,2}([.\s][0-9]{3})+),[0-9]+ ?%?|[1-9][0-9]{0,2}(\.[0-9]{3}){1,2})$")]
    private static partial Regex ContinentalNumber();

    // 1E5 may be a real id, but none has a decimal point or a plus sign. The rest are a spreadsheet's errors, such as #REF!.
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
