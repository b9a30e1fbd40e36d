using System.Globalization;

namespace BtbScheduler.Records.Files;

/// <summary>
/// The envelope of a Cattle Tracing System bulk file: lines tagged H (header), C (columns), D (data) and T (trailer).
/// </summary>
/// <param name="name">The name to give in messages.</param>
internal sealed class BulkFile(string name)
{
    private const string TagHeading = "RECORD_TYPE";

    private const int DigitsOfDate = 8;

    /// <summary>Digits that would be a date before this year are taken for a count.</summary>
    private const int EarliestYearOfTime = 1996;

    private long dataRows;
    private bool ended;

    /// <summary>
    /// Whether an H or C line has been seen. The parts that Defra's loader splits a file into have neither, and only
    /// the last has the T line.
    /// </summary>
    private bool isWhole;

    private string? wrongCount;

    /// <summary>Why the file seems incomplete, once it has all been read; null if it is whole.</summary>
    public string? Problem
    {
        get
        {
            if (wrongCount is not null)
            {
                return wrongCount;
            }

            return isWhole && !ended ? $"{name} does not end with a T line, so it may have been cut short" : null;
        }
    }

    public static bool HasTaggedLines(SourceTable table) => table.Opening.Any(row => row.Cells[0] is "H" or "D" or "T");

    /// <summary>
    /// The headings of a row that names a bulk file's columns, each above its cells in a D line; null for any other
    /// row.
    /// </summary>
    public static string[]? Headings(string[] cells)
    {
        if (cells.Length < 3)
        {
            return null;
        }

        if (cells[0] == "C")
        {
            // RECORD_TYPE names the tag itself, so a D line is then one cell shorter than the C line.
            return IsTagHeading(cells[1]) ? cells[1..] : ["", .. cells[1..]];
        }

        return IsTagHeading(cells[0]) && IsCountHeading(cells[1]) ? cells : null;
    }

    /// <summary>Whether a heading is one of the two that every table of a bulk file begins with.</summary>
    public static bool IsOfEnvelope(string heading) => IsTagHeading(heading) || IsCountHeading(heading);

    /// <summary>
    /// Takes note of a row, and says whether it belongs to the envelope and so holds no record. Every row must be
    /// given, in order.
    /// </summary>
    public bool IsEnvelopeLine(RowReader row)
    {
        if (row[0] is "T")
        {
            CheckTrailer(row);
            dataRows = 0;
            ended = true;
            return true;
        }

        if (row[0] is "H" or "C")
        {
            isWhole = true;
            return true;
        }

        if (row[0] is "D")
        {
            dataRows++;
        }

        ended = false;
        return false;
    }

    private static bool IsCountHeading(string heading) =>
        heading.Equals("RECORD_COUNT", StringComparison.OrdinalIgnoreCase);

    private static bool IsTagHeading(string heading) => heading.Equals(TagHeading, StringComparison.OrdinalIgnoreCase);

    private static bool IsTime(string text) =>
        text.Length >= DigitsOfDate
        && DateOnly.TryParseExact(text[..DigitsOfDate], ["yyyyMMdd", "ddMMyyyy"], out DateOnly day)
        && day.Year >= EarliestYearOfTime;

    private void CheckTrailer(RowReader trailer)
    {
        // The count comes last, after a name and a time that may also be all digits.
        string last = trailer.Cells().Last(cell => cell.Length > 0);
        if (IsTime(last) || !long.TryParse(last, NumberStyles.None, CultureInfo.InvariantCulture, out long stated))
        {
            return;
        }

        // The last part of a split file has a trailer that counts the earlier parts too.
        bool isWrong = isWhole ? stated != dataRows : stated < dataRows;
        if (isWrong)
        {
            wrongCount =
                $"{name}, line {trailer.Line}: the trailer counts {Wording.Count(stated, "row")}, "
                + $"and the file has {dataRows:N0}";
        }
    }
}
