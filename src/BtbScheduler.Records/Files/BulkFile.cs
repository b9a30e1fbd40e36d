using System.Globalization;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Records.Files;

/// <summary>The envelope of a Cattle Tracing System bulk file: lines tagged H (header), C (columns), D (data) and T (trailer).</summary>
/// <param name="name">The name to give in messages.</param>
internal sealed class BulkFile(string name)
{
    private long dataRows;
    private bool ended;

    /// <summary>Why the file seems incomplete, once it has all been read; null if it is whole.</summary>
    public string? Problem
    {
        get => field ?? (ended ? null : $"{name} does not end with a T line, so it may have been cut short");
        private set;
    }

    /// <summary>The headings of a C line, each above its cells in a D line; null for any other row.</summary>
    public static string[]? Headings(string[] cells) => cells switch
    {
        // RECORD_TYPE names the tag itself, so a D line is one cell shorter than the C line.
        ["C", var first, _, ..] when first.Equals("RECORD_TYPE", StringComparison.OrdinalIgnoreCase) => cells[1..],
        ["C", _, _, ..] => ["", .. cells[1..]],
        _ => null,
    };

    /// <summary>Whether a row belongs to the envelope, and holds no record.</summary>
    public bool Wraps(RowReader row)
    {
        if (row[0] is "T")
        {
            // The count comes last, after a name and a time that may also be all digits.
            string last = row.Cells().Last(cell => cell.Length > 0);
            bool isTime = last.Length >= 8
                && DateOnly.TryParseExact(last[..8], ["yyyyMMdd", "ddMMyyyy"], out DateOnly day) && day.Year > 1995;
            if (long.TryParse(last, NumberStyles.None, CultureInfo.InvariantCulture, out long stated) && stated != dataRows && !isTime)
            {
                Problem = $"{name}, line {row.Line}: the trailer counts {Wording.Count(stated, "row")}, and the file has {dataRows:N0}";
            }

            (dataRows, ended) = (0, true);
            return true;
        }

        if (row[0] is "H" or "C")
        {
            return true;
        }

        (dataRows, ended) = (dataRows + (row[0] is "D" ? 1 : 0), false);
        return false;
    }
}
