using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Owed;

/// <summary>
/// Gives the routine windows that one herd's rules and override ask for, whatever has been published.
/// </summary>
internal sealed class RoutineDates(HerdPlan herd, WindowMaker windows)
{
    private HerdOverride? Override => herd.Assignment.Override;

    private TestInterval ByRules => herd.Assignment.Decision.Interval;

    /// <summary>The window one interval after a day; null for an exempt herd.</summary>
    /// <remarks>
    /// A stricter override holds to the end of its last year, and a more lenient one to its last day.
    /// </remarks>
    public TestWindow? After(DateOnly day)
    {
        DateOnly? byRules = ByRules.IsExempt ? null : day.AddMonths(ByRules.Months);
        DateOnly? byOverride = Override is { Interval.IsExempt: false } ? day.AddMonths(Override.IntervalMonths) : null;
        if (byOverride is { } due && OverrideHoldsOn(due, byRules))
        {
            return windows.UpTo(due, Timing.Interval, herd.Herd);
        }

        if (byRules is null)
        {
            return null;
        }

        return DeferredByOverride(windows.UpTo(byRules.Value, Timing.Interval, herd.Herd), byOverride);
    }

    /// <summary>
    /// The due date of <see cref="After"/>, without the work of making a window where none is needed.
    /// </summary>
    public DateOnly? DueAfter(DateOnly day) =>
        Override is null && !ByRules.IsExempt ? day.AddMonths(ByRules.Months) : After(day)?.Due;

    /// <summary>
    /// The window after the herd's last real test. If its interval was shortened too late, it has one from then.
    /// </summary>
    public TestWindow? AfterLastTest(DateOnly day, PastIntervals past, PublishedHerd? published)
    {
        TestWindow? window = After(day);
        if (window is not { Timing: Timing.Interval } || herd.Months == 0)
        {
            return window;
        }

        DateOnly due = DueUnder(herd.Months, until: windows.Plan.FirstDay);
        bool wasShortenedTooLate = due > window.Due && window.Due == day.AddMonths(herd.Months);
        if (!wasShortenedTooLate)
        {
            return window;
        }

        return windows.UpTo(due, Timing.Shortened, herd.Herd) with
        {
            WasDue = window.Due,
        };

        // The herd has one window from the shortening, unless the interval that it had before gives an earlier date.
        DateOnly DueUnder(int months, DateOnly until)
        {
            DateOnly byInterval = day.AddMonths(months);
            if (past.FindShortening(herd.Herd, months, byInterval, until, published) is not { } shortening)
            {
                return byInterval;
            }

            DateOnly? byIntervalBefore = null;
            if (shortening.MonthsBefore != PastIntervals.ExemptMonths)
            {
                byIntervalBefore = DueUnder(shortening.MonthsBefore, until: shortening.Day.AddDays(-1));
            }

            return Days.Earlier(windows.Schedule.Window.Closing(shortening.Day), byIntervalBefore);
        }
    }

    /// <summary>The first turn of a herd with no test on record; null for an exempt herd.</summary>
    public TestWindow? FirstTurn()
    {
        if (herd.Slot is not { } slot)
        {
            return null;
        }

        // A list for a year far ahead takes the turns of the lists before it as met.
        int cycle = Math.Max(1, herd.Months / 12);
        DateOnly due = slot.Due;
        while (due.Year - cycle >= windows.Plan.ComingYear)
        {
            due = due.AddYears(-cycle);
        }

        // A later year's edition may have begun the cycle, so that this year has no turn in it.
        bool isLeftToLaterCycle = herd.TurnYear >= windows.Plan.Year + cycle;
        while (due < herd.Herd.Holding.StartDate || (isLeftToLaterCycle && due.Year < herd.TurnYear))
        {
            due = due.AddMonths(herd.Months);
        }

        TestWindow window = windows.UpTo(due, Timing.Interval, herd.Herd);
        return InTurn(DeferredByOverride(window, byOverride: null));
    }

    /// <summary>Puts the work of an untested herd in the month of its parish's window that levelling gave it.</summary>
    public TestWindow InTurn(TestWindow window)
    {
        if (window.Timing != Timing.Interval || herd.Slot is not { } slot)
        {
            return window;
        }

        // February's turn closes on the 28th in every year, which must not make it open in December in a leap year.
        DateOnly newYear = YearRange.StartOf(window.Due.Year);
        if (
            window.Start < newYear
            && windows.Schedule.Window.Opening(window.Due.AddDays(1)) == newYear
            && window.Due.Month == 2
        )
        {
            window = window with { Start = newYear };
        }

        int earliestMonth = window.PossibleWorkMonths(window.Due.Year, windows.Plan.AsOf)[^1];
        int month = Math.Max(earliestMonth, window.Due.Month - slot.MonthsBefore);
        return window.WithWorkIn(month) with { Timing = Timing.Turn };
    }

    /// <summary>Whether the override is still in force for the test that it gives a due date for.</summary>
    private bool OverrideHoldsOn(DateOnly byOverride, DateOnly? byRules)
    {
        DateOnly expires = Override!.Expires;
        bool isAtLeastAsStrict = byRules is null || byOverride <= byRules;
        return byOverride <= expires || (isAtLeastAsStrict && byOverride.Year == expires.Year);
    }

    /// <summary>
    /// While a more lenient override lasts, the rules' test waits, unless the override itself asks for one.
    /// </summary>
    private TestWindow DeferredByOverride(TestWindow window, DateOnly? byOverride)
    {
        if (Override is null || ByRules.IsExempt)
        {
            return window;
        }

        bool isLenient = Override.Interval.IsExempt || Override.IntervalMonths > ByRules.Months;
        bool hasTurnByOverride = herd.LastTest is null && !herd.Assignment.OverrideLapses;
        if (!isLenient || window.Start > Override.Expires || hasTurnByOverride)
        {
            return window;
        }

        DateOnly oneWindowAfterExpiry = windows.Schedule.Window.Closing(Override.Expires.AddDays(1));
        DateOnly due = Days.Earlier(oneWindowAfterExpiry, byOverride);
        if (due <= window.Due)
        {
            return window;
        }

        return windows.UpTo(due, Timing.Override, herd.Herd) with
        {
            WasDue = window.Due,
        };
    }
}
