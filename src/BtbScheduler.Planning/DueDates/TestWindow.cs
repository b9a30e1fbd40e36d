using BtbScheduler.Planning.DueDates;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Lists;

/// <summary>What fixed a test's due date. Editions store these names.</summary>
public enum Timing
{
    /// <summary>One interval after the test before.</summary>
    Interval,

    /// <summary>Its parish's turn, as the herd has no test on record.</summary>
    Turn,
    CatchUp,
    Season,
    Capacity,

    /// <summary>The end of an override.</summary>
    Override,

    /// <summary>A time after an event, such as a reactor or the end of an incident.</summary>
    FollowUp,

    /// <summary>The day on which its interval became shorter, by when one such interval had already passed.</summary>
    Shortened,
}

/// <summary>One test that a herd owes, and when it is to be done. Both days are inclusive.</summary>
/// <remarks>Stores hold these properties by name, so they can only be added to.</remarks>
public sealed record TestWindow(DateOnly Start, DateOnly Due, Timing Timing)
{
    /// <summary>With fewer of the window's days than this, a month is no time to plan a visit for.</summary>
    internal const int DaysToBook = 14;

    private const int MonthsInYear = 12;

    /// <summary>The month of the window that the work is counted in, from 1 to 12.</summary>
    public int Month { get; init; }

    /// <summary>The due date that was missed, or that the window was moved from.</summary>
    public DateOnly? WasDue { get; init; }

    /// <summary>For a catch-up test, the first day of the window that was missed.</summary>
    public DateOnly? WasStart { get; init; }

    /// <summary>The edition that first published the window, where an earlier one did.</summary>
    public int? KeptFrom { get; init; }

    /// <summary>The test that has met a published window.</summary>
    public DateOnly? DoneOn { get; init; }

    /// <summary>
    /// The day from which the herd is restricted unless it has been tested; null where the policy does not say.
    /// </summary>
    public DateOnly? RestrictedFrom { get; init; }

    /// <summary>
    /// Counts a herd's routine tests, or an incident's short-interval tests, from 1. It is 0 for a follow-up.
    /// </summary>
    public int Number { get; init; }

    /// <summary>Why it is owed; null for a routine test.</summary>
    public TestCause? Cause { get; init; }

    /// <summary>"routine", "short_interval", or a follow-up's name.</summary>
    public string Purpose() => Cause?.Purpose ?? Purposes.Routine;

    /// <summary>The test's id, which is the same in every draft and edition.</summary>
    public string IdFor(string herdId)
    {
        string origin = Cause is null ? "" : $":{Cause.Origin:O}";
        string number = Number > 0 ? $":{Number}" : "";
        return $"{herdId}:{Purpose()}{origin}{number}";
    }

    /// <summary>The day on which its own window opened. A catch-up window is only when the visit is booked.</summary>
    public DateOnly OwedFrom() => WasStart ?? Start;

    /// <summary>The day from which lateness is counted, whatever catch-up window it has.</summary>
    public DateOnly OwedBy() => Timing == Timing.CatchUp ? WasDue ?? Due : Due;

    /// <summary>The year of <see cref="Month"/>.</summary>
    public int WorkYear() => Month <= Due.Month ? Due.Year : Due.Year - 1;

    /// <summary>Why it closes when it does, as a phrase.</summary>
    public string Grounds() =>
        Timing switch
        {
            Timing.Interval => "one interval after the test before",
            Timing.Turn => "its parish's turn",
            Timing.CatchUp => $"it was due on {WasDue:O}",
            Timing.Season => $"moved from {WasDue:O} into the season",
            Timing.Capacity => $"moved from {WasDue:O} for capacity",
            Timing.FollowUp when Cause?.PutOffBy is { } tested => $"put off by the clear test of {tested:O}",
            Timing.FollowUp => $"counted from {Cause?.Day:O}",
            Timing.Shortened => $"its interval became shorter after {WasDue:O}, when it would have been due",
            _ => $"put off from {WasDue:O} by its override",
        };

    /// <summary>Whether an edition holds it, so that a keeper has been told of it.</summary>
    internal bool IsPublished { get; init; }

    /// <summary>Whether the edition that it was read from left it to an earlier year's.</summary>
    internal bool IsLeftToEarlierList { get; init; }

    /// <summary>
    /// Whether a newer edition knows of a test, or an interval, that the edition which published it did not.
    /// </summary>
    internal bool IsOutOfDate { get; init; }

    /// <summary>Whether its date passed without anyone asking for it, or before the test records begin.</summary>
    internal bool IsWithoutBlame { get; init; }

    internal bool IsRoutine => Cause is null;

    /// <summary>Its month of work, counted from 1 for January of a list's year. The December before is 0.</summary>
    internal int WorkMonthIn(int year) => Month + (MonthsInYear * (WorkYear() - year));

    /// <summary>The same test, with its work in a month as <see cref="WorkMonthIn"/> counts them.</summary>
    internal TestWindow WithWorkIn(int month) => this with { Month = CalendarMonth(month) };

    internal bool IsSameTest(TestWindow other) =>
        Number == other.Number && Purpose() == other.Purpose() && Cause?.Origin == other.Cause?.Origin;

    /// <summary>
    /// The months that the work could be counted in, as <see cref="WorkMonthIn"/> counts them, the latest first.
    /// </summary>
    /// <remarks>Only months with time to book a visit count. If none has, it is the one with the most days.</remarks>
    /// <param name="year">The year of the list.</param>
    /// <param name="asOf">No visit can be booked for this day or before it.</param>
    internal int[] PossibleWorkMonths(int year, DateOnly asOf)
    {
        // Only its last twelve months are looked at, so that a month's number tells its year.
        DateOnly startOfLastTwelveMonths = Due.AddDays(1 - Due.Day).AddMonths(1 - MonthsInYear);
        DateOnly firstDay = Days.Later(Start, startOfLastTwelveMonths);
        firstDay = Days.Later(firstDay, asOf.AddDays(1));
        firstDay = Days.Earlier(Due, firstDay);

        List<int> bookableMonths = [];
        int longestMonth = 0;
        int mostDays = 0;
        DateOnly lastDayInMonth = Due;
        while (lastDayInMonth >= firstDay)
        {
            int month = lastDayInMonth.Month + (MonthsInYear * (lastDayInMonth.Year - year));
            int days = Math.Min(lastDayInMonth.Day, lastDayInMonth.DayNumber - firstDay.DayNumber + 1);
            if (days > mostDays)
            {
                longestMonth = month;
                mostDays = days;
            }

            if (days >= DaysToBook)
            {
                bookableMonths.Add(month);
            }

            // Go back to the last day of the month before.
            lastDayInMonth = lastDayInMonth.AddDays(-lastDayInMonth.Day);
        }

        return bookableMonths.Count > 0 ? [.. bookableMonths] : [longestMonth];
    }

    /// <summary>From 1 to 12, for a month as <see cref="WorkMonthIn"/> counts them.</summary>
    internal static int CalendarMonth(int month)
    {
        // The remainder is negative for a month before the list's year.
        int remainder = (month - 1) % MonthsInYear;
        return ((remainder + MonthsInYear) % MonthsInYear) + 1;
    }
}
