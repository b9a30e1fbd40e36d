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
}

/// <summary>When one test is to be done. Both days are inclusive, and lie in the plan year.</summary>
public sealed record TestWindow(DateOnly Start, DateOnly Due, Timing Timing)
{
    /// <summary>With fewer of the window's days than this, a month is no time to plan a visit for.</summary>
    internal const int DaysToBook = 14;

    /// <summary>The month of the window that the work is counted in, from 1 to 12.</summary>
    public int Month { get; init; }

    /// <summary>The due date that was missed, or that the window was moved from.</summary>
    public DateOnly? WasDue { get; init; }

    /// <summary>The edition that first published the window, where an earlier one did.</summary>
    public int? KeptFrom { get; init; }

    /// <summary>The test that has met a published window.</summary>
    public DateOnly? DoneOn { get; init; }

    internal bool IsFixed => KeptFrom is not null || Timing is Timing.CatchUp or Timing.Override;

    /// <summary>Why it closes when it does, as a phrase.</summary>
    public string Grounds() => Timing switch
    {
        Timing.Interval => "one interval after the test before",
        Timing.Turn => "its parish's turn",
        Timing.CatchUp => $"it was due on {WasDue:O}",
        Timing.Season => $"moved from {WasDue:O} into the season",
        Timing.Capacity => $"moved from {WasDue:O} for capacity",
        _ => $"put off from {WasDue:O} by its override",
    };

    /// <summary>The months that the work could be counted in, the latest first.</summary>
    internal int[] Months()
    {
        int[] all = [.. Enumerable.Range(Start.Month, Due.Month - Start.Month + 1).Reverse()];
        return Array.FindAll(all, month => DaysIn(month) >= DaysToBook) is [_, ..] roomy ? roomy : [all.MaxBy(DaysIn)];
    }

    private int DaysIn(int month) =>
        (month == Due.Month ? Due.Day : DateTime.DaysInMonth(Due.Year, month)) - (month == Start.Month ? Start.Day - 1 : 0);
}
