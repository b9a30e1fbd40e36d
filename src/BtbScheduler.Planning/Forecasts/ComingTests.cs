using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>The days on which a herd is due after the as-of date, if its list and the lists that follow from it are carried out.</summary>
internal static class ComingTests
{
    public static IEnumerable<DateOnly> Of(HerdPlan herd, PlanYear plan, DateOnly until)
    {
        TestWindow[] listed = Array.FindAll(herd.Windows, window => window.DoneOn is null);
        DateOnly[] later = [.. Later(herd, plan).TakeWhile(day => day <= until)];
        DateOnly? first = listed is [var window, ..] ? window.WasDue ?? window.Due : later is [var day, ..] ? day : null;
        return Earlier(herd, plan, first).Concat(listed.Select(each => each.Due))
            .Concat(later.Where(due => !(herd.Herd.Holding.EndDate < due)));
    }

    /// <summary>Those that belong to earlier lists, which this one takes as met.</summary>
    private static IEnumerable<DateOnly> Earlier(HerdPlan herd, PlanYear plan, DateOnly? first)
    {
        bool pending = herd.LastTest is not null || herd.TurnYear < plan.Year;
        for (DateOnly? day = first; herd.Months > 0 && day > plan.AsOf; day = day.Value.AddMonths(-herd.Months))
        {
            if (day < plan.FirstDay && (pending || day.Value.Year >= plan.ComingYear))
            {
                yield return day.Value;
            }
        }
    }

    private static IEnumerable<DateOnly> Later(HerdPlan herd, PlanYear plan)
    {
        DateOnly? day = herd.Windows is [.., var last] ? last.DoneOn ?? last.Due
            : herd.LastTest ?? (herd.TurnYear is { } year ? YearRange.EndOf(year) : herd.Herd.Holding.StartDate ?? plan.FirstDay);
        bool isTurn = herd is { Windows: [], LastTest: null, TurnYear: not null };
        for (day = isTurn ? day : After(herd, day.Value); day is { } due; day = After(herd, due))
        {
            if (due > plan.LastDay)
            {
                yield return due;
            }
        }
    }

    // As in a list: a stricter override holds to the end of its last year, and a more lenient one to its last day.
    private static DateOnly? After(HerdPlan herd, DateOnly test)
    {
        DateOnly? byRules = herd.Assignment.Decision.Interval is { IsExempt: false } interval ? test.AddMonths(interval.Months) : null;
        if (herd.Assignment.Override is not { } made)
        {
            return byRules;
        }

        DateOnly? byOverride = made.Interval.IsExempt ? null : test.AddMonths(made.IntervalMonths);
        return byOverride <= made.Expires || (byOverride?.Year == made.Expires.Year && !(byOverride > byRules)) ? byOverride
            : byRules <= made.Expires ? made.Expires.AddDays(1)
            : byRules;
    }
}
