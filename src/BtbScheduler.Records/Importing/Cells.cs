using System.Globalization;
using System.Text.RegularExpressions;
using BtbScheduler.Planning;
using BtbScheduler.Records.Files;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Importing;

/// <summary>Turns the text of a cell into the value of its field.</summary>
internal static partial class Cells
{
    private const int LargestCount = 10_000_000;

    /// <summary>Empty, or one of the words that R, databases and spreadsheets write for nothing.</summary>
    public static bool IsBlank(string text) => text is "" or "NA" or "N/A" or "n/a" or "#N/A" or "NULL" or "null" or @"\N";

    /// <summary>Null where the text is not a value of the field.</summary>
    /// <param name="field">The column's field.</param>
    /// <param name="text">Not blank.</param>
    /// <param name="dates">The column's own reader of dates.</param>
    /// <param name="decimalComma">Whether 1.234,5 is written for 1,234.5, as it is where semicolons separate.</param>
    public static object? Read(Field field, string text, DateColumn dates, bool decimalComma) => field.Type switch
    {
        FieldType.Id => RoundedBySpreadsheet().IsMatch(text) || text.Any(char.IsControl) ? null : text,
        FieldType.Word => Array.Find(field.Words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)),
        FieldType.Date or FieldType.EndDate => dates.Read(text)?.ToString("O", CultureInfo.InvariantCulture),
        FieldType.Year => Whole(text, decimalComma) is { } year and >= YearRange.Earliest and <= YearRange.Latest ? year : null,
        FieldType.Count => Whole(text, decimalComma),
        FieldType.CountOrFlag => Whole(text, decimalComma) ?? Flag(text),
        FieldType.Probability => Share(text),
        _ => text,
    };

    public static bool IsOpenEnd(Field field, string text) => field.Type == FieldType.EndDate && OpenEnd().IsMatch(text);

    /// <summary>What is wrong with a cell that <see cref="Read"/> could not read, and the remedy.</summary>
    public static string Complain(Field field, string text) => $"{field.Name} is {Wording.Quote(text)}, " + field.Type switch
    {
        FieldType.Id when text.Any(char.IsControl) => "which holds a control character. Remove it",
        FieldType.Id => "an identifier that a spreadsheet has rounded. Export it again with the column as text",
        FieldType.Word => $"which is not {Wording.List(field.Words)}. Correct it, or translate it under 'values' in a map file",
        FieldType.Date or FieldType.EndDate => "which is not a date. Write it as year-month-day, such as 2015-12-31",
        FieldType.Year => "which is not a year. Write it in four digits",
        FieldType.Probability => "which is not a probability. Give a number from 0 to 1",
        FieldType.CountOrFlag => "which is neither a count nor yes or no. Correct it, or translate it under 'values' in a map file",
        _ => $"which is not a whole number from 0 to {LargestCount:N0}. Correct it, or leave it empty if it is unknown",
    };

    /// <summary>A register's further column is text; only a decimal comma is rewritten, so that rules can read the number.</summary>
    public static string? ReadFurther(string text, bool decimalComma) =>
        IsBlank(text) ? null : decimalComma && CommaDecimal().IsMatch(text) ? text.Replace(',', '.') : text;

    private static long? Whole(string text, bool decimalComma)
    {
        string mark = Grouped().Match(text).Groups["mark"].Value;
        if (mark.Length > 0 && mark != (decimalComma ? "," : "."))
        {
            text = text.Replace(mark, "", StringComparison.Ordinal);
        }

        return Number(text) is { } number and >= 0 and <= LargestCount && double.IsInteger(number) ? (long)number : null;
    }

    private static long? Flag(string text) => Rules.Conditions.Value.Of(text).Truth is { } truth ? (truth ? 1 : 0) : null;

    private static double? Share(string text) =>
        (text.EndsWith('%') ? Number(text[..^1]) / 100 : Number(text)) is { } share and >= 0 and <= 1 ? share : null;

    private static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    [GeneratedRegex(@"^[1-9][0-9]{0,2}((?<mark>[,.'\s])[0-9]{3})+(?![0-9eE])")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^-?[0-9]+,[0-9]+ ?%?$")]
    private static partial Regex CommaDecimal();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[eE]\+[0-9]+$")]
    private static partial Regex RoundedBySpreadsheet();

    [GeneratedRegex("^(9999-?12-?31|31[-/.]12[-/.]9999|12/31/9999)")]
    private static partial Regex OpenEnd();
}
