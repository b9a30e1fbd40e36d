using System.Globalization;

namespace BtbScheduler.Records.Files;

/// <summary>The envelope of a Cattle Tracing System bulk file: lines tagged H (header), C (columns), D (data) and T (trailer).</summary>
/// <param name="name">The name to give in messages.</param>
internal sealed class BulkFile(string name)
{
    private const string TagHeading = "RECORD_TYPE";

    private long dataRows;
    private bool ended;

    /// <summary>The parts that Defra's loader splits a file into have no H or C line, and only the last has the T line.</summary>
    private bool isWhole;

    /// <summary>Why the file seems incomplete, once it has all been read; null if it is whole.</summary>
    public string? Problem
    {
        get =>
            field ?? (ended || !isWhole ? null : $"{name} does not end with a T line, so it may have been cut short");
        private set;
    }

    /// <summary>The headings of a row that names a bulk file's columns, each above its cells in a D line; null for any other row.</summary>
    public static string[]? Headings(string[] cells) =>
        cells switch
        {
            // RECORD_TYPE names the tag itself, so a D line is one cell shorter than the C line.
            ["C", var first, _, ..] when IsTagHeading(first) => cells[1..],
            ["C", _, _, ..] => ["", .. cells[1..]],
            [var first, var second, _, ..] when IsTagHeading(first) && IsCountHeading(second) => cells,
            _ => null,
        };

    /// <summary>Whether a heading is one of the two that every table of a bulk file begins with.</summary>
    public static bool IsOfEnvelope(string heading) => IsTagHeading(heading) || IsCountHeading(heading);

    /// <summary>Whether a row belongs to the envelope, and holds no record.</summary>
    public bool Wraps(RowReader row)
    {
        if (row[0] is "T")
        {
            // The count comes last, after a name and a time that may also be all digits.
            string last = row.Cells().Last(cell => cell.Length > 0);
            bool isTime =
                last.Length >= 8
                && DateOnly.TryParseExact(last[..8], ["yyyyMMdd", "ddMMyyyy"], out DateOnly day)
                && day.Year > 1995;
            if (
                long.TryParse(last, NumberStyles.None, CultureInfo.InvariantCulture, out long stated)
                && !isTime
                && (isWhole ? stated != dataRows : stated < dataRows)
            )
            {
                Problem =
                    $"{name}, line {row.Line}: the trailer counts {Wording.Count(stated, "row")}, and the file has {dataRows:N0}";
            }

            (dataRows, ended) = (0, true);
            return true;
        }

        if (row[0] is "H" or "C")
        {
            isWhole = true;
            return true;
        }

        (dataRows, ended) = (dataRows + (row[0] is "D" ? 1 : 0), false);
        return false;
    }

    private static bool IsCountHeading(string heading) =>
        heading.Equals("RECORD_COUNT", StringComparison.OrdinalIgnoreCase);

    private static bool IsTagHeading(string heading) => heading.Equals(TagHeading, StringComparison.OrdinalIgnoreCase);
}
