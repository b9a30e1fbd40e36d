using System.Text;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Reports.Lists;

/// <summary>A list as iCalendar (RFC 5545), with an all-day event for each window that is still open.</summary>
/// <remarks>It is written here because a library's output changes with its version, and an edition's bytes must not.</remarks>
internal static class CalendarExport
{
    private const int LongestLine = 75;

    public static void Write(Edition edition, TextWriter output)
    {
        EditionHeading heading = edition.Heading;
        DateTime stamp = heading.PublishedAt?.UtcDateTime ?? heading.AsOf.ToDateTime(TimeOnly.MinValue);
        Lines(output, "BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//BtbScheduler//Test list//EN", $"X-WR-CALNAME:TB tests {heading.Year}");
        foreach ((ListedHerd herd, TestWindow window) in edition.Tests().Where(test => test.Herd.IsToBeBooked(test.Window)))
        {
            string cattle = herd.Animals is { } animals ? $" {animals:N0} cattle." : "";

            // A later edition has the same ids and a higher sequence, so a calendar updates its events.
            Lines(
                output,
                "BEGIN:VEVENT",
                $"UID:btb-{heading.Year}-{herd.Windows.Count(other => other.Due <= window.Due)}-{Uri.EscapeDataString(herd.HerdId)}",
                $"DTSTAMP:{stamp:yyyyMMdd'T'HHmmss'Z'}",
                $"SEQUENCE:{heading.Number ?? 0}",
                $"STATUS:{(heading.Number is null ? "TENTATIVE" : "CONFIRMED")}",
                $"DTSTART;VALUE=DATE:{window.Start:yyyyMMdd}",
                $"DTEND;VALUE=DATE:{window.Due.AddDays(1):yyyyMMdd}",
                "TRANSP:TRANSPARENT",
                $"SUMMARY:{Escaped($"TB test: {herd.HerdId}")}",
                "DESCRIPTION:" + Escaped(
                    $"Due by {window.Due:O}; planned for {heading.Year}-{window.Month:00}.{cattle} From {heading.Title()}: {herd.Reasons}"),
                "END:VEVENT");
        }

        Lines(output, "END:VCALENDAR");
    }

    private static string Escaped(string text) =>
        new StringBuilder(Wording.OneLine(text)).Replace(@"\", @"\\").Replace(";", @"\;").Replace(",", @"\,").ToString();

    // Lines are folded by their bytes, and never within a character.
    private static void Lines(TextWriter output, params string[] lines)
    {
        Span<char> letters = stackalloc char[2];
        foreach (string line in lines)
        {
            int bytes = 0;
            foreach (Rune letter in line.EnumerateRunes())
            {
                if ((bytes += letter.Utf8SequenceLength) > LongestLine)
                {
                    output.Write("\r\n ");
                    bytes = 1 + letter.Utf8SequenceLength;
                }

                output.Write(letters[..letter.EncodeToUtf16(letters)]);
            }

            output.Write("\r\n");
        }
    }
}
