using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Lists;

/// <summary>Works out each herd's tests in the plan year, so that none is due more than an interval after the one before.</summary>
internal sealed class DueDates(Population population, PlanYear plan, Schedule schedule, ListSettings settings)
{
    private readonly Dictionary<Herd, Promise> published = settings.Published?.ByHerd(population) ?? [];
    private readonly Dictionary<Herd, Promise> yearBefore = settings.YearBefore?.ByHerd(population) ?? [];

    /// <summary>What the latest edition of this year or the last said of a herd.</summary>
    public Promise? PromisedTo(HerdPlan herd) => published.GetValueOrDefault(herd.Herd) ?? yearBefore.GetValueOrDefault(herd.Herd);

    public TestWindow[] For(HerdPlan herd)
    {
        List<TestWindow> windows = [];
        DateOnly? due = KeepPublished(herd, FirstDue(herd), windows);
        bool byTurn = due is null;
        for (due ??= FirstSlot(herd); due is { } day && Next(herd, day) is { } next; due = next.Due.AddMonths(herd.Months))
        {
            windows.Add(byTurn && next.Timing == Timing.Interval ? InTurn(herd, next) : next);
        }

        return [.. windows.Where(window => !(herd.Herd.Holding.EndDate < window.Start)).OrderBy(window => window.Due)];
    }

    private static DateOnly Earlier(DateOnly day, DateOnly? other) => other < day ? other.Value : day;

    private static DateOnly? FirstSlot(HerdPlan herd)
    {
        DateOnly? due = herd.Slot?.Due;
        while (due < herd.Herd.Holding.StartDate)
        {
            due = due.Value.AddMonths(herd.Months);
        }

        return due;
    }

    private static TestWindow InTurn(HerdPlan herd, TestWindow window) =>
        window with { Timing = Timing.Turn, Month = Math.Max(window.Months()[^1], window.Due.Month - herd.Slot!.Value.MonthsBefore) };

    /// <summary>Null where nothing fixes it but the herd's turn.</summary>
    private DateOnly? FirstDue(HerdPlan herd)
    {
        DateOnly? due = herd.LastTest?.AddMonths(herd.Months);
        foreach (TestWindow window in Progress(yearBefore, herd).Where(window => window.DoneOn is null))
        {
            due = window.Due > plan.AsOf ? window.Due.AddMonths(herd.Months) : due ?? window.Due;
        }

        return due;
    }

    /// <returns>When the test after those added is due.</returns>
    private DateOnly? KeepPublished(HerdPlan herd, DateOnly? due, List<TestWindow> windows)
    {
        // An override made since then is meant to change the herd's dates.
        bool overridden = herd.Assignment.Override is { } made && made.Id != published.GetValueOrDefault(herd.Herd)?.OverrideId;
        foreach (TestWindow window in Progress(published, herd).Where(window => window.DoneOn is not null || !overridden))
        {
            if (window.DoneOn is not null)
            {
                windows.Add(window);
                continue;
            }

            if (window.Due <= plan.AsOf)
            {
                due = Earlier(window.Due, due);
                continue;
            }

            int before = windows.Count;
            for (; due is { } day && Next(herd, day) is { } sooner && sooner.Due < window.Due; due = sooner.Due.AddMonths(herd.Months))
            {
                windows.Add(sooner);
            }

            // After a sooner test, the published window stays only if it can serve as the next one.
            if (windows.Count == before || (due <= plan.LastDay && window.Start > windows[^1].Due))
            {
                windows.Add(window);
                due = window.Due.AddMonths(herd.Months);
            }
        }

        return due;
    }

    private TestWindow[] Progress(Dictionary<Herd, Promise> edition, HerdPlan herd) =>
        edition.GetValueOrDefault(herd.Herd)?.Progress(herd.Herd, plan.AsOf) ?? [];

    /// <summary>The window for a test that is due on a day; null if it falls to a later list.</summary>
    private TestWindow? Next(HerdPlan herd, DateOnly due)
    {
        if (due <= plan.AsOf)
        {
            // An overdue herd takes the first window of the coming list. Lists for later years take that test as done.
            DateOnly start = plan.ComingYear == plan.Year ? plan.FirstDay : YearRange.StartOf(plan.ComingYear);
            if (start.Year == plan.Year)
            {
                var window = new TestWindow(start, Earlier(plan.LastDay, schedule.Window.Closing(start)), Timing.CatchUp) { WasDue = due };
                return Deferred(herd, window with { Month = window.Months()[^1] });
            }

            due = schedule.Window.Closing(start);
        }

        // Dates before the plan year belong to earlier lists, and are taken as met.
        while (due < plan.FirstDay)
        {
            due = due.AddMonths(herd.Months);
        }

        return due <= plan.LastDay ? Deferred(herd, plan.WindowUpTo(due, Timing.Interval, schedule, herd.Herd)) : null;
    }

    /// <summary>While a more lenient override lasts, the rules' test waits, unless the override itself asks for one.</summary>
    private TestWindow Deferred(HerdPlan herd, TestWindow window)
    {
        if (herd.Assignment is not { OverrideLapses: true, Override: { } lenient } || window.Start > lenient.Expires)
        {
            return window;
        }

        DateOnly due = Earlier(
            Earlier(plan.LastDay, schedule.Window.Closing(lenient.Expires.AddDays(1))),
            lenient.IntervalMonths == 0 ? null : herd.LastTest?.AddMonths(lenient.IntervalMonths));
        return due > window.Due
            ? plan.WindowUpTo(due, Timing.Override, schedule, herd.Herd) with { WasDue = window.WasDue ?? window.Due }
            : window;
    }
}
