using System.Globalization;
using System.Text.RegularExpressions;
using BtbScheduler.Planning;

namespace BtbScheduler.Records.Files;

/// <summary>The ways in which files write a date.</summary>
internal static partial class DateForms
{
    private const int DaysFrom1900To1904 = 1462;

    private static readonly string[] UnambiguousForms =
    [
        "yyyy-M-d",
        "yyyy'/'M'/'d",
        "yyyy.M.d",
        "yyyyMMdd",
        "d-MMM-yy",
        "d-MMM-yyyy",
        "d MMM yyyy",
        "d MMM yy",
        "dMMMyyyy",
        "dMMMyy",
        "d'/'MMM'/'yyyy",
        "d'/'MMM'/'yy",
        "d MMMM yyyy",
        "d-MMMM-yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
        "MMM d yyyy",
        "yyyy-MMM-dd",
    ];

    private static readonly DateOnly SpreadsheetDayZero = new(1899, 12, 30);

    /// <summary>
    /// The date with the day first, and with the month first. They differ only for forms such as 08/02/2019.
    /// </summary>
    /// <returns>Null for a reading that is no date, or none within the believable years.</returns>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst) Read(string text)
    {
        if (DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly iso))
        {
            return (IfBelievable(iso), IfBelievable(iso));
        }

        text = Time().Replace(text, "");
        if (YearLast().IsMatch(text))
        {
            text = text.Replace('/', '-').Replace('.', '-');
            return (ParseAs(text, "d-M-yyyy", "d-M-yy"), ParseAs(text, "M-d-yyyy", "M-d-yy"));
        }

        DateOnly? date = SpreadsheetDay().IsMatch(text)
            ? IfBelievable(SpreadsheetDayZero.AddDays(DayNumberIn(text)))
            : ParseAs(NeedlessEnding().Replace(text, ""), UnambiguousForms);
        return (date, date);
    }

    /// <summary>
    /// A spreadsheet's number for a day, counted from 1904, as it would be counted from 1900. Other text is unchanged.
    /// </summary>
    public static string From1904(string text) =>
        SpreadsheetDay().IsMatch(text) ? $"{DayNumberIn(text) + DaysFrom1900To1904}" : text;

    /// <summary>Reads the five digits of a <see cref="SpreadsheetDay"/>, without any fraction for the time.</summary>
    private static int DayNumberIn(string text) => int.Parse(text.AsSpan(0, 5), provider: null);

    private static DateOnly? IfBelievable(DateOnly date) =>
        date.Year is >= YearRange.Earliest and <= YearRange.Latest ? date : null;

    private static DateOnly? ParseAs(string text, params string[] forms) =>
        DateOnly.TryParseExact(text, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? IfBelievable(date)
            : null;

    // Oracle writes 13.18.31, and SAS joins the time on with a colon.
    [GeneratedRegex(
        @"([T ] *|(?<=[A-Z]{3}[0-9]{4}):)[0-9]{1,2}(:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?|(\.[0-9]{2}){2}(\.[0-9]+)?)"
            + " *([AP]M|Z|UTC|GMT|BST|[+-][0-9]{2}(:?[0-9]{2})?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Time();

    [GeneratedRegex(@"^[0-9]{1,2}[-/.][0-9]{1,2}[-/.]([0-9]{2}){1,2}$")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"^[0-9]{5}([.,][0-9]+)?$")]
    private static partial Regex SpreadsheetDay();

    // The "th" of 8th, the "t" of Sept, and the ".0" of 20190208 once it has been a float.
    [GeneratedRegex(@"(?<=[0-9])(st|nd|rd|th)\b|(?<=sep)t\b|(?<=^[0-9]{8})\.0$", RegexOptions.IgnoreCase)]
    private static partial Regex NeedlessEnding();
}
