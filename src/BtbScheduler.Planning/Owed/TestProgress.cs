using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Editions;

public enum TestState
{
    Done,
    Due,
    Overdue,

    /// <summary>The herd closed before the test was due.</summary>
    Closed,

    /// <summary>
    /// An incident or a follow-up has taken its place, or it passed while the herd was late with the test before.
    /// </summary>
    Lapsed,
}

/// <summary>How one published test stands on a day.</summary>
public sealed record TestProgress(ListedHerd Herd, TestWindow Window, TestState State, DateOnly AsOf)
{
    /// <summary>The days from its own due date to its test, or to the as-of date; 0 if it is in time.</summary>
    public int DaysLate =>
        State is TestState.Closed or TestState.Lapsed
            ? 0
            : Math.Max(0, (Window.DoneOn ?? AsOf).DayNumber - Window.OwedBy().DayNumber);

    /// <summary>By the herd's incidents, and the edition's tests that are overdue.</summary>
    public HerdStatus HerdStatus { get; init; }
}
