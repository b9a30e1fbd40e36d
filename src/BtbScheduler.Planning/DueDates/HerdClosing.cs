using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.DueDates;

/// <summary>Compares the last day that the register gives a herd, which most herds lack, with another day.</summary>
internal static class HerdClosing
{
    /// <summary>Whether the herd has an end date, and it is earlier than the day.</summary>
    public static bool ClosesBefore(this Herd herd, DateOnly day) => herd.Holding.EndDate is { } end && end < day;

    /// <summary>Whether the herd has an end date, and it is the day or earlier.</summary>
    public static bool ClosesOnOrBefore(this Herd herd, DateOnly day) => herd.Holding.EndDate is { } end && end <= day;
}
