using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Reports.Lists;

/// <summary>One event as a calendar last had it.</summary>
/// <param name="HerdId">Whose test it is.</param>
/// <param name="Start">The first day of its window.</param>
/// <param name="Due">The last.</param>
/// <param name="Sequence">The number of the edition that last added, moved or cancelled it.</param>
/// <param name="IsCancelled">Whether that edition dropped it.</param>
internal sealed record SentEvent(string HerdId, DateOnly Start, DateOnly Due, int Sequence, bool IsCancelled = false);

/// <summary>
/// The events that a year's earlier editions have put in calendars, so that a later one can move or cancel them.
/// </summary>
internal sealed class CalendarHistory
{
    private readonly Dictionary<string, SentEvent> events = [];
    private readonly int lastEdition;

    /// <param name="earlier">Oldest first.</param>
    public CalendarHistory(IEnumerable<Edition> earlier)
    {
        foreach (Edition edition in earlier)
        {
            events = After(edition);
            lastEdition = edition.Heading.Number ?? lastEdition;
        }
    }

    /// <summary>The id by which a calendar knows a test's event.</summary>
    public static string UidOf(EditionHeading heading, ListedHerd herd, TestWindow window)
    {
        if (heading.Incidents is not null)
        {
            return $"btb-{Uri.EscapeDataString(window.IdFor(herd.HerdId))}";
        }

        // An edition of store format 4 or earlier has no test ids, so a test is known by its place in the herd's year.
        int place = herd.Windows.Count(other => other.Due <= window.Due);
        return $"btb-{heading.Year}-{place}-{Uri.EscapeDataString(herd.HerdId)}";
    }

    /// <summary>
    /// Every event by its UID, once an edition has been sent too. One whose test is done is left out.
    /// </summary>
    public Dictionary<string, SentEvent> After(Edition edition)
    {
        int sequenceOfDraft = lastEdition == 0 ? 0 : lastEdition + 1;
        int sequence = edition.Heading.Number ?? sequenceOfDraft;

        // Every event is taken as cancelled, until the edition is found to have it still.
        Dictionary<string, SentEvent> now = events.ToDictionary(
            sent => sent.Key,
            sent => sent.Value.IsCancelled ? sent.Value : sent.Value with { Sequence = sequence, IsCancelled = true }
        );
        foreach (ListedHerd herd in edition.Herds)
        {
            foreach (TestWindow window in herd.Windows)
            {
                string uid = UidOf(edition.Heading, herd, window);
                SentEvent? before = events.GetValueOrDefault(uid);
                bool isUnchanged =
                    before is { IsCancelled: false } && before.Start == window.Start && before.Due == window.Due;
                if (herd.IsToBeBooked(window))
                {
                    now[uid] = isUnchanged ? before! : new SentEvent(herd.HerdId, window.Start, window.Due, sequence);
                }
                else if (window.DoneOn is not null)
                {
                    now.Remove(uid);
                }
            }
        }

        return now;
    }
}
