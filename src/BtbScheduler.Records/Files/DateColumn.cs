using System.Globalization;
using System.Text.RegularExpressions;
using BtbScheduler.Planning;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Files;

/// <summary>Reads the dates of one column. Whether day or month comes first is settled once, from the whole column.</summary>
/// <param name="file">The name to give in messages.</param>
/// <param name="name">The column's name.</param>
/// <param name="cells">Every cell of the column. They are read only if the order is in doubt.</param>
/// <param name="warn">Told when the order is not the default, or is not proven.</param>
internal sealed partial class DateColumn(string file, string name, IEnumerable<(long Line, string Text)> cells, Action<string> warn)
{
    private static readonly string[] PlainForms =
    [
        "yyyy-M-d", "yyyy'/'M'/'d", "yyyy.M.d", "yyyyMMdd",
        "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMM yy", "dMMMyyyy", "d MMMM yyyy", "MMM d, yyyy", "MMMM d, yyyy",
    ];

    private static readonly DateOnly SpreadsheetDayZero = new(1899, 12, 30);

    private bool? monthFirst;

    /// <summary>Null where the text is no date, or none within the believable years.</summary>
    public DateOnly? Read(string text)
    {
        DateOnly? date = DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly iso)
            ? iso
            : ReadOtherForm(WithoutTime(text));
        return date?.Year is >= YearRange.Earliest and <= YearRange.Latest ? date : null;
    }

    private static string WithoutTime(string text) => Time().Replace(text, "");

    private static DateOnly? Exactly(string text, params string[] forms) =>
        DateOnly.TryParseExact(text, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) ? date : null;

    private static DateOnly? InOrder(string text, bool monthFirst) =>
        Exactly(text.Replace('/', '-').Replace('.', '-'), monthFirst ? ["M-d-yyyy", "M-d-yy"] : ["d-M-yyyy", "d-M-yy"]);

    [GeneratedRegex(
        @"[T ] *[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)? *([AP]M|Z|UTC|[+-][0-9]{2}(:?[0-9]{2})?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Time();

    [GeneratedRegex(@"^[0-9]{1,2}[-/.][0-9]{1,2}[-/.]([0-9]{2}){1,2}$")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"^[0-9]{5}([.,][0-9]+)?$")]
    private static partial Regex Serial();

    private DateOnly? ReadOtherForm(string text) =>
        YearLast().IsMatch(text) ? InOrder(text, monthFirst ??= ProvesMonthFirst())
        : Serial().IsMatch(text) ? SpreadsheetDayZero.AddDays(int.Parse(text.AsSpan(0, 5), provider: null))
        : Exactly(text, PlainForms);

    private bool ProvesMonthFirst()
    {
        (long Line, string Text)? dayProof = null, monthProof = null;
        foreach ((long line, string cell) in cells)
        {
            string text = WithoutTime(cell);
            switch (InOrder(text, monthFirst: false), InOrder(text, monthFirst: true))
            {
                case (not null, null):
                    dayProof ??= (line, text);
                    break;
                case (null, not null):
                    monthProof ??= (line, text);
                    break;
            }
        }

        switch (dayProof, monthProof)
        {
            case ({ } day, { } month):
                throw new BadInputException(
                    $"{file}: {name} has the day first on line {day.Line} ({day.Text}) "
                    + $"and the month first on line {month.Line} ({month.Text}). "
                    + "Write every date as year-month-day.");
            case (null, { } month):
                warn($"{file}: {name} is read month first, because line {month.Line} has {month.Text}.");
                break;
            case (null, null):
                warn(
                    $"{file}: {name} could be day first or month first, and is read day first. "
                    + "If that is wrong, write the dates as year-month-day.");
                break;
        }

        return monthProof is not null;
    }
}
