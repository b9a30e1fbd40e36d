using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Lists;

/// <summary>Chooses the month of a test's window that its work goes in, by the season and the room left.</summary>
internal sealed class MonthChooser(MonthlyWorkload workload, PlanYear plan, Schedule schedule)
{
    /// <summary>The window's own month or, if allowed, another of its months. Null if none will do.</summary>
    public int? MonthWithRoom(HerdPlan herd, TestWindow window, bool inSeason, bool anyMonth)
    {
        int ownMonth = window.WorkMonthIn(plan.Year);
        if (window.DoneOn is not null || Fits(ownMonth))
        {
            return ownMonth;
        }

        if (!anyMonth)
        {
            return null;
        }

        foreach (int month in BookableMonths(window))
        {
            if (Fits(month))
            {
                return month;
            }
        }

        return null;

        bool Fits(int month) => (!inSeason || SuitsSeason(herd, month)) && workload.Strain(herd, window, month) <= 1;
    }

    /// <summary>The month of its window in which a test would use the least share of any capacity.</summary>
    public int LeastStrainedMonth(HerdPlan herd, TestWindow test) =>
        test.DoneOn is null
            ? BookableMonths(test).MinBy(month => workload.Strain(herd, test, month))
            : test.WorkMonthIn(plan.Year);

    /// <summary>Any month suits a six-monthly herd, which cannot have both its tests in one season.</summary>
    public bool SuitsSeason(HerdPlan herd, int month) =>
        herd.Months < 12 || schedule.Season.Contains(TestWindow.CalendarMonth(month));

    /// <summary>A test is never moved into another year's month, whose room that year's list has used.</summary>
    private int[] BookableMonths(TestWindow test)
    {
        int[] all = test.PossibleWorkMonths(plan.Year, plan.AsOf);
        int[] inYear = Array.FindAll(all, month => month is >= 1 and <= 12);
        return inYear.Length > 0 ? inYear : all;
    }
}
