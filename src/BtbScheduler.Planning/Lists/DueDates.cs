using BtbScheduler.Planning.Facts;

namespace BtbScheduler.Planning.Lists;

/// <summary>Works out one herd's tests in the plan year.</summary>
internal static class DueDates
{
    public const int WindowMonths = 2;

    /// <summary>The herd is due one interval after its last whole-herd test, and each interval after that.</summary>
    public static IEnumerable<ListedTest> AfterTest(Assignment assignment, DateOnly lastTest, PlanYear plan)
    {
        DateOnly due = lastTest.AddMonths(assignment.Interval.Months);
        return due <= plan.AsOf ? CatchUp(assignment, due, plan) : Recurring(assignment, plan, months => lastTest.AddMonths(months));
    }

    /// <summary>For a herd with no test on record. Its slot is the last day of a month, in or after the plan year.</summary>
    public static IEnumerable<ListedTest> FromSlot(Assignment assignment, DateOnly slot, PlanYear plan)
    {
        DateOnly? opened = assignment.Herd.Holding.StartDate;
        return slot <= plan.AsOf && !(slot < opened)
            ? CatchUp(assignment, slot, plan)
            : Recurring(assignment, plan, months => slot.AddDays(1).AddMonths(months - assignment.Interval.Months).AddDays(-1))
                .Where(test => !(test.DueDate < opened))
                .Select(test => test.WindowStart < opened ? test with { WindowStart = opened.Value } : test);
    }

    // An overdue herd takes the first window of the coming list. Lists for later years take that test as done.
    private static IEnumerable<ListedTest> CatchUp(Assignment assignment, DateOnly missed, PlanYear plan)
    {
        DateOnly start = plan.Year <= plan.AsOf.Year + 1 ? plan.FirstDay : YearRange.StartOf(plan.AsOf.Year + 1);
        DateOnly due = start.AddMonths(WindowMonths).AddDays(-1);
        IEnumerable<ListedTest> later = Recurring(assignment, plan, months => due.AddMonths(months));
        return start.Year == plan.Year
            ? later.Prepend(new ListedTest(assignment, start, due < plan.LastDay ? due : plan.LastDay, missed))
            : later;
    }

    // Dates before the plan year belong to earlier lists, and are taken as met.
    private static IEnumerable<ListedTest> Recurring(Assignment assignment, PlanYear plan, Func<int, DateOnly> dueAfterMonths) =>
        Enumerable.InfiniteSequence(assignment.Interval.Months, assignment.Interval.Months)
            .Select(dueAfterMonths)
            .SkipWhile(due => due < plan.FirstDay)
            .TakeWhile(due => due <= plan.LastDay)
            .Select(due => new ListedTest(assignment, WindowStart(due, plan), due));

    private static DateOnly WindowStart(DateOnly due, PlanYear plan) =>
        due.AddDays(1).AddMonths(-WindowMonths) is var start && start > plan.FirstDay ? start : plan.FirstDay;
}
