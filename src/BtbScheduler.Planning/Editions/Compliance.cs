using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Editions;

public enum TestState
{
    Done,
    Due,
    Overdue,

    /// <summary>The herd closed before the test was due.</summary>
    Closed,
}

/// <summary>How one published test stands on a day.</summary>
public sealed record TestProgress(ListedHerd Herd, TestWindow Window, TestState State, DateOnly AsOf)
{
    /// <summary>The days from its due date to its test, or to the as-of date; 0 if it is in time.</summary>
    public int DaysLate => State == TestState.Closed ? 0 : Math.Max(0, (Window.DoneOn ?? AsOf).DayNumber - Window.Due.DayNumber);
}

/// <summary>Sets the tests on record against those that an edition asked for.</summary>
public static class Compliance
{
    /// <summary>A test is still due on its due date, and overdue from the next day.</summary>
    public static IEnumerable<TestProgress> Of(Edition edition, Population population, DateOnly asOf)
    {
        var published = new PublishedWindows(edition.Heading, []);
        return
            from listed in edition.Herds
            where listed.Windows.Count > 0
            let herd = population.TryFind(listed.HerdId)
            from window in new Promise(published, listed).Progress(herd, asOf)
            let closed = herd?.Holding.EndDate is { } end && end < window.Due && end <= asOf
            select new TestProgress(
                listed,
                window,
                window.DoneOn is not null ? TestState.Done
                    : closed ? TestState.Closed
                    : window.Due < asOf ? TestState.Overdue : TestState.Due,
                asOf);
    }
}
