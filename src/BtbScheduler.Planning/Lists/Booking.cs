using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Lists;

/// <summary>
/// Moves tests into the season, and out of full months. None is dropped, and none is put after its interval.
/// </summary>
internal sealed class Booking(MonthlyWorkload workload, WindowMaker windows)
{
    private readonly PlanYear plan = windows.Plan;
    private readonly Schedule schedule = windows.Schedule;
    private readonly MonthChooser months = new(workload, windows.Plan, windows.Schedule);
    private readonly InternPool<TestWindow> sharedWindows = new();

    /// <summary>The herds whose routine tests fit in no month.</summary>
    private readonly List<HerdPlan> overflow = [];

    /// <summary>How far a herd's windows may move.</summary>
    private enum Leeway
    {
        None,
        Earlier,
        Any,
    }

    /// <summary>
    /// Books the tests that an event has fixed, and then the routine ones. The routine tests of a herd in an incident
    /// take no room.
    /// </summary>
    public void Book(HerdPlan[] herds)
    {
        // Booking the routine tests moves all of a herd's windows, so the others are taken out until it is done.
        List<(HerdPlan Herd, TestWindow[] Tests)> setAside = [];
        foreach (HerdPlan herd in herds.Where(herd => Array.Exists(herd.Windows, test => !test.IsRoutine)))
        {
            setAside.Add((herd, BookEventTests(herd)));
            herd.Windows = Array.FindAll(herd.Windows, test => test.IsRoutine);
        }

        BookRoutineTests(herds.Where(herd => herd.Windows.Length > 0 && herd.BreakdownSince is null));
        foreach ((HerdPlan herd, TestWindow[] tests) in setAside)
        {
            herd.Windows = [.. tests.Concat(herd.Windows).OrderBy(test => test.OwedBy())];
            ShareVisitsWithRoutine(herd);
        }
    }

    /// <summary>Books a herd's tests beyond the routine, once for each visit that they need.</summary>
    private TestWindow[] BookEventTests(HerdPlan herd)
    {
        ILookup<bool, TestWindow> tests = herd.Windows.Where(test => !test.IsRoutine).ToLookup(herd.NeedsVisit);
        List<TestWindow> booked = [.. tests[false].Select(done => BookIn(herd, done, done.WorkMonthIn(plan.Year)))];
        foreach (Visit visit in Visit.For(tests[true]))
        {
            booked.AddRange(BookVisit(herd, visit, inSeason: false));
        }

        return [.. booked];
    }

    /// <summary>Counts a visit once, and returns its tests with their work in its month.</summary>
    private IEnumerable<TestWindow> BookVisit(HerdPlan herd, Visit visit, bool inSeason)
    {
        TestWindow work = visit.AsOneTest();
        int[] possible = work.PossibleWorkMonths(plan.Year, plan.AsOf);
        if (visit.IsShared && !possible.Contains(work.WorkMonthIn(plan.Year)))
        {
            work = work.WithWorkIn(possible[0]);
        }

        int month = months.MonthWithRoom(herd, work, inSeason, anyMonth: true) ?? months.LeastStrainedMonth(herd, work);
        BookIn(herd, work, month);
        return [.. visit.Tests.Select(test => sharedWindows.Share(test.WithWorkIn(month)))];
    }

    /// <summary>Books a herd's visits again, if a routine test has come to share one with its other tests.</summary>
    private void ShareVisitsWithRoutine(HerdPlan herd)
    {
        TestWindow[] toBook = Array.FindAll(herd.Windows, herd.NeedsVisit);
        List<Visit> visits = Visit.For(toBook);
        if (!visits.Exists(visit => visit.IsShared && visit.Tests.Any(test => test.IsRoutine)))
        {
            return;
        }

        IEnumerable<TestWindow> eventVisits = Visit
            .For(toBook.Where(test => !test.IsRoutine))
            .Select(visit => visit.AsOneTest());
        foreach (TestWindow work in eventVisits.Concat(toBook.Where(test => test.IsRoutine)))
        {
            workload.Remove(herd, work);
        }

        IEnumerable<TestWindow> booked = visits.SelectMany(visit =>
            BookVisit(herd, visit, inSeason: visit.Tests.Any(test => test.IsRoutine))
        );
        herd.Windows = [.. herd.Windows.Except(toBook).Concat(booked).OrderBy(test => test.OwedBy())];
    }

    /// <summary>Herds with the least choice go first. Those that fit nowhere keep their windows.</summary>
    private void BookRoutineTests(IEnumerable<HerdPlan> herds)
    {
        ILookup<Leeway, HerdPlan> byLeeway = herds.OrderBy(herd => herd.Windows[0].Due).ToLookup(LeewayOf);
        BookGroups(byLeeway[Leeway.None].Select(herd => new[] { herd }));
        BookGroups(byLeeway[Leeway.Earlier].Select(herd => new[] { herd }));
        BookGroups(byLeeway[Leeway.Any].GroupBy(herd => herd.Neighbourhood).Select(parish => parish.ToArray()));
        foreach (HerdPlan herd in overflow)
        {
            BookOverCapacity(herd);
        }

        foreach (HerdPlan herd in byLeeway[Leeway.Earlier].Concat(byLeeway[Leeway.Any]))
        {
            if (herd.Windows[^1].Timing is Timing.Season or Timing.Capacity)
            {
                CountNextFromMovedTest(herd);
            }
        }
    }

    /// <summary>Books groups of herds, each of which moves as one if it can.</summary>
    private void BookGroups(IEnumerable<HerdPlan[]> groups)
    {
        // All that fit as they are come first, so that one move does not force another.
        List<HerdPlan[]> toMove = [];
        foreach (HerdPlan[] group in groups)
        {
            if (!TryBook(group, new Placement(Shift: 0, InSeason: true, AnyMonth: false)))
            {
                toMove.Add(group);
            }
        }

        foreach (HerdPlan[] group in toMove)
        {
            MoveGroup(group);
        }
    }

    /// <summary>Moves a group together or, failing that, herd by herd.</summary>
    private void MoveGroup(HerdPlan[] group)
    {
        if (TryMove(group))
        {
            return;
        }

        if (group.Length == 1)
        {
            overflow.Add(group[0]);
            return;
        }

        foreach (HerdPlan herd in group)
        {
            MoveGroup([herd]);
        }
    }

    /// <summary>
    /// Books a group at the first shift that fits in the season, or else at the first that fits at all.
    /// </summary>
    private bool TryMove(HerdPlan[] group)
    {
        HerdPlan first = group[0];
        bool isOutOfSeason = !months.SuitsSeason(first, first.Windows[0].Month);
        int[] shifts = ShiftsToTry(first, isOutOfSeason);
        if (TryShifts(group, shifts, inSeason: true, isOutOfSeason ? Timing.Season : Timing.Capacity))
        {
            return true;
        }

        return schedule.Season != Season.AllYear && TryShifts(group, shifts, inSeason: false, Timing.Capacity);
    }

    /// <summary>The months by which a herd's windows could move, the best first. A negative shift is earlier.</summary>
    private int[] ShiftsToTry(HerdPlan herd, bool isOutOfSeason)
    {
        Leeway leeway = LeewayOf(herd);
        if (leeway == Leeway.None)
        {
            return [0];
        }

        int dueMonth = herd.Windows[0].Due.Month;
        IEnumerable<int> earlier = Enumerable.Range(1, dueMonth - 1).Select(count => -count);
        if (isOutOfSeason)
        {
            // A summer's tests would all land in the last month of the season, so they take its lightest instead.
            earlier = earlier.OrderBy(shift => workload.CattleIn(dueMonth + shift));
        }

        if (leeway == Leeway.Earlier)
        {
            return [0, .. earlier];
        }

        // A herd with no test on record has no date to keep, so as a last resort it may take a later turn in the year.
        IEnumerable<int> later = Enumerable.Range(1, 12 - dueMonth);
        return [0, .. earlier, .. later];
    }

    private bool TryShifts(HerdPlan[] group, int[] shifts, bool inSeason, Timing reason)
    {
        foreach (int shift in shifts)
        {
            bool anyMonth = shift == 0 || group.Length > 1;
            if (TryBook(group, new Placement(shift, inSeason, anyMonth, reason)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Books every test of a group, or none.</summary>
    private bool TryBook(HerdPlan[] group, Placement placement)
    {
        List<BookedTest> booked = [];
        foreach (HerdPlan herd in group)
        {
            if (!TryBookHerd(herd, placement, booked))
            {
                Cancel(booked);
                return false;
            }
        }

        foreach (BookedTest test in booked)
        {
            test.Herd.Windows[test.Index] = test.Window;
        }

        return true;
    }

    /// <summary>Books a herd's tests and adds them to <paramref name="booked"/>, until one does not fit.</summary>
    private bool TryBookHerd(HerdPlan herd, Placement placement, List<BookedTest> booked)
    {
        TestWindow[]? tests = placement.Shift == 0 ? herd.Windows : Shifted(herd, placement.Shift, placement.Reason);
        if (tests is null)
        {
            return false;
        }

        for (int index = 0; index < tests.Length; index++)
        {
            if (months.MonthWithRoom(herd, tests[index], placement.InSeason, placement.AnyMonth) is not { } month)
            {
                return false;
            }

            booked.Add(new BookedTest(herd, index, BookIn(herd, tests[index], month)));
        }

        return true;
    }

    private void Cancel(List<BookedTest> booked)
    {
        foreach (BookedTest test in booked)
        {
            workload.Remove(test.Herd, test.Window);
        }
    }

    private void BookOverCapacity(HerdPlan herd)
    {
        var booked = new TestWindow[herd.Windows.Length];
        for (int index = 0; index < booked.Length; index++)
        {
            TestWindow test = herd.Windows[index];
            booked[index] = BookIn(herd, test, months.LeastStrainedMonth(herd, test));
        }

        herd.Windows = booked;
    }

    /// <summary>Adds a test to a month's workload, and returns it with its work in that month.</summary>
    private TestWindow BookIn(HerdPlan herd, TestWindow test, int month)
    {
        TestWindow booked = month == test.WorkMonthIn(plan.Year) ? test : sharedWindows.Share(test.WithWorkIn(month));
        workload.Add(herd, booked);
        return booked;
    }

    private Leeway LeewayOf(HerdPlan herd)
    {
        if (Array.Exists(herd.Windows, IsFixed))
        {
            return Leeway.None;
        }

        return herd.Windows[0].Timing == Timing.Turn ? Leeway.Any : Leeway.Earlier;
    }

    private bool IsFixed(TestWindow test) =>
        test.IsPublished
        || test.Due.Year != plan.Year
        || test.Timing is Timing.CatchUp or Timing.Override or Timing.Shortened;

    /// <summary>
    /// All of a herd's windows, closing some months earlier or later. Null where they would not all fit the year.
    /// </summary>
    private TestWindow[]? Shifted(HerdPlan herd, int shift, Timing reason)
    {
        List<TestWindow> moved = [];
        foreach (TestWindow window in herd.Windows.Where(window => window.Due.Month + shift is >= 1 and <= 12))
        {
            DateOnly due = YearRange.EndOf(plan.Year, window.Due.Month + shift);
            if (moved.Count > 0)
            {
                due = Days.Earlier(due, moved[^1].Due.AddMonths(herd.Months));
            }

            DateOnly lastDayToBook = due.AddDays(1 - TestWindow.DaysToBook);
            if (lastDayToBook < plan.FirstDay || lastDayToBook < herd.Herd.Holding.StartDate)
            {
                return null;
            }

            TestWindow shifted = windows.NotBeforeTheList(windows.UpTo(due, reason, herd.Herd));
            moved.Add(
                sharedWindows.Share(shifted with { Month = due.Month, WasDue = window.Due, Number = window.Number })
            );
        }

        if (moved.Count < herd.Windows.Length)
        {
            return null;
        }

        TestWindow last = moved[^1];
        bool bringsAnotherTestIntoYear = last.Due.AddMonths(herd.Months) <= plan.LastDay;
        return bringsAnotherTestIntoYear || herd.Herd.ClosesBefore(last.Start) ? null : [.. moved];
    }

    /// <summary>Dates the routine test after the list from the herd's last listed one, which has moved.</summary>
    private void CountNextFromMovedTest(HerdPlan herd)
    {
        TestWindow moved = herd.Windows[^1];
        if (new RoutineDates(herd, windows).After(moved.Due) is { } next)
        {
            herd.Unlisted = Array.ConvertAll(herd.Unlisted, test =>
                test.IsRoutine && test.Number == moved.Number + 1 ? next with { Number = test.Number } : test
            );
        }
    }

    /// <summary>One way to try to book a group's tests.</summary>
    /// <param name="Shift">The months by which their windows move; negative for earlier.</param>
    /// <param name="InSeason">Whether the work must fall in the season.</param>
    /// <param name="AnyMonth">Whether the work may go in another month of its window.</param>
    /// <param name="Reason">What a window that has moved gives as the cause.</param>
    private readonly record struct Placement(int Shift, bool InSeason, bool AnyMonth, Timing Reason = Timing.Capacity);

    /// <summary>A test that is in the workload, and its place among its herd's windows.</summary>
    private readonly record struct BookedTest(HerdPlan Herd, int Index, TestWindow Window);
}
