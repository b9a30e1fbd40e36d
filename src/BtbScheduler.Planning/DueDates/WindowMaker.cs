using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.DueDates;

/// <summary>Turns due dates into windows, and missed windows into catch-up visits.</summary>
internal sealed class WindowMaker(PlanYear plan, Schedule schedule)
{
    public PlanYear Plan => plan;

    public Schedule Schedule => schedule;

    /// <summary>The window of full length that closes on a day. It opens no sooner than the herd does.</summary>
    public TestWindow UpTo(DateOnly due, Timing timing, Herd herd)
    {
        DateOnly start = schedule.Window.Opening(due);
        if (herd.Holding.StartDate <= due)
        {
            start = Days.Later(start, herd.Holding.StartDate);
        }

        return Between(start, due, timing);
    }

    /// <summary>
    /// The window between two days. Its work goes in its last month in the season, or else in its last.
    /// </summary>
    public TestWindow Between(DateOnly start, DateOnly due, Timing timing)
    {
        var window = new TestWindow(start, due, timing) { RestrictedFrom = RestrictionAfter(due) };
        int[] latestFirst = window.PossibleWorkMonths(plan.Year, plan.AsOf);
        foreach (int month in latestFirst)
        {
            if (schedule.Season.Contains(TestWindow.CalendarMonth(month)))
            {
                return window.WithWorkIn(month);
            }
        }

        return window.WithWorkIn(latestFirst[0]);
    }

    /// <summary>The same test, with its work in the first month that has room for a visit.</summary>
    public TestWindow Soonest(TestWindow window) =>
        window.WithWorkIn(window.PossibleWorkMonths(plan.Year, plan.AsOf)[^1]);

    /// <summary>A window that is new to the keeper cannot open before the list is made.</summary>
    public TestWindow NotBeforeTheList(TestWindow window)
    {
        bool isAlreadyOpen = window.Start <= plan.AsOf && window.Due > plan.AsOf;
        return isAlreadyOpen ? window with { Start = plan.AsOf.AddDays(1) } : window;
    }

    /// <summary>
    /// Gives a test whose window has closed a catch-up window. It keeps its own due date and its day of restriction.
    /// </summary>
    public TestWindow CatchUpIfMissed(TestWindow window)
    {
        // A routine test takes the first window of the coming list. No other test can wait for that.
        DateOnly tomorrow = plan.AsOf.AddDays(1);
        DateOnly start = window.IsRoutine ? Days.Later(tomorrow, YearRange.StartOf(plan.ComingYear)) : tomorrow;
        bool isBookedForNextYear =
            window.Timing == Timing.CatchUp && window.Start > start && window.Start.Year > plan.Year;
        if (window.Due > plan.AsOf && !isBookedForNextYear)
        {
            return window;
        }

        return Soonest(
            window with
            {
                Start = start,
                Due = schedule.Window.Closing(start),
                Timing = Timing.CatchUp,
                WasStart = window.OwedFrom(),
                WasDue = window.OwedBy(),
                KeptFrom = null,
            }
        );
    }

    /// <summary>
    /// Gives a catch-up window to a missed test that nobody asked for, or that the records could not show. The herd is
    /// restricted only if it misses the catch-up too.
    /// </summary>
    public TestWindow CatchUpWithoutBlame(TestWindow window)
    {
        TestWindow booked = CatchUpIfMissed(window);
        return booked with
        {
            RestrictedFrom = RestrictionAfter(booked.Due),
            IsWithoutBlame = booked.Timing == Timing.CatchUp,
        };
    }

    private DateOnly? RestrictionAfter(DateOnly due) =>
        schedule.RestrictedAfterDays is { } days ? due.AddDays(days) : null;
}
