using System.Text;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Reports.Lists;

/// <summary>A list as iCalendar (RFC 5545), with an all-day event for each window that is still open.</summary>
/// <remarks>
/// It is written here because a library's output changes with its version, and an edition's bytes must not.
/// </remarks>
internal static class CalendarExport
{
    private const int LongestLine = 75;

    public static void Write(Edition edition, CalendarHistory history, TextWriter output)
    {
        EditionHeading heading = edition.Heading;
        Dictionary<string, SentEvent> events = history.After(edition);
        WriteLines(
            output,
            "BEGIN:VCALENDAR",
            "VERSION:2.0",
            "PRODID:-//BtbScheduler//Test list//EN",
            $"X-WR-CALNAME:TB tests {heading.Year}"
        );
        IEnumerable<(ListedHerd Herd, TestWindow Window)> tests = edition.Tests();
        foreach ((ListedHerd herd, TestWindow window) in tests.Where(test => test.Herd.IsToBeBooked(test.Window)))
        {
            string uid = CalendarHistory.UidOf(heading, herd, window);
            SentEvent sent = events[uid] with { Start = window.Start, Due = window.Due };
            string title = window.Cause is null ? "TB test" : $"TB test ({window.Purpose().Replace('_', ' ')})";
            WriteEvent(heading, uid, sent, $"{title}: {herd.HerdId}", Describe(heading, herd, window), output);
        }

        IEnumerable<KeyValuePair<string, SentEvent>> cancelled = events.Where(each => each.Value.IsCancelled);
        foreach ((string uid, SentEvent sent) in cancelled.OrderBy(each => each.Key, StringComparer.Ordinal))
        {
            WriteEvent(
                heading,
                uid,
                sent,
                $"Cancelled TB test: {sent.HerdId}",
                $"It is not to be booked under {heading.Title()}.",
                output
            );
        }

        if (events.Count == 0)
        {
            // A calendar must have a component, and a time zone is one that shows nothing.
            WriteLines(output, "BEGIN:VTIMEZONE", "TZID:UTC", "BEGIN:STANDARD", "DTSTART:19700101T000000");
            WriteLines(output, "TZOFFSETFROM:+0000", "TZOFFSETTO:+0000", "END:STANDARD", "END:VTIMEZONE");
        }

        WriteLines(output, "END:VCALENDAR");
    }

    private static string Describe(EditionHeading heading, ListedHerd herd, TestWindow window)
    {
        string cattle = herd.AnimalsIn(window) is { } animals ? $" {animals:N0} cattle." : "";
        string missed =
            heading.Incidents is not null && window.Timing == Timing.CatchUp
                ? $" It was due on {window.WasDue:O}."
                : "";
        return $"Due by {window.Due:O}; planned for {window.WorkYear()}-{window.Month:00}.{missed}{cattle} "
            + $"From {heading.Title()}: {herd.ReasonsFor(window)}";
    }

    private static void WriteEvent(
        EditionHeading heading,
        string uid,
        SentEvent sent,
        string summary,
        string description,
        TextWriter output
    )
    {
        DateTime stamp = heading.PublishedAt?.UtcDateTime ?? heading.AsOf.ToDateTime(TimeOnly.MinValue);
        string status = heading.Number is null ? "TENTATIVE" : "CONFIRMED";
        WriteLines(
            output,
            "BEGIN:VEVENT",
            $"UID:{uid}",
            $"DTSTAMP:{stamp:yyyyMMdd'T'HHmmss'Z'}",
            $"SEQUENCE:{sent.Sequence}",
            $"STATUS:{(sent.IsCancelled ? "CANCELLED" : status)}",
            $"DTSTART;VALUE=DATE:{sent.Start:yyyyMMdd}",
            $"DTEND;VALUE=DATE:{sent.Due.AddDays(1):yyyyMMdd}",
            "TRANSP:TRANSPARENT",
            $"SUMMARY:{Escaped(summary)}",
            $"DESCRIPTION:{Escaped(description)}",
            "END:VEVENT"
        );
    }

    private static string Escaped(string text) =>
        new StringBuilder(Wording.OneLine(text))
            .Replace(@"\", @"\\")
            .Replace(";", @"\;")
            .Replace(",", @"\,")
            .ToString();

    // Lines are folded by their bytes, and never within a character.
    private static void WriteLines(TextWriter output, params string[] lines)
    {
        Span<char> letters = stackalloc char[2];
        foreach (string line in lines)
        {
            int bytes = 0;
            foreach (Rune letter in line.EnumerateRunes())
            {
                bytes += letter.Utf8SequenceLength;
                if (bytes > LongestLine)
                {
                    output.Write("\r\n ");
                    bytes = 1 + letter.Utf8SequenceLength;
                }

                int length = letter.EncodeToUtf16(letters);
                output.Write(letters[..length]);
            }

            output.Write("\r\n");
        }
    }
}
