using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Workloads;

/// <summary>Moves tests into the season, and out of full months. None is dropped, and none is put after its interval.</summary>
internal sealed class Booking(Diary diary, WindowMaker windows)
{
    private readonly PlanYear plan = windows.Plan;
    private readonly Schedule schedule = windows.Schedule;
    private readonly Pool<TestWindow> alike = new();
    private readonly List<HerdPlan> overflow = [];

    /// <summary>Tests that an event has fixed go first, and then the routine ones. Those of a herd in an incident take no room.</summary>
    public void Book(HerdPlan[] herds)
    {
        List<(HerdPlan Herd, TestWindow[] Tests)> setAside = [];
        foreach (HerdPlan herd in herds.Where(herd => !Array.TrueForAll(herd.Windows, test => test.IsRoutine)))
        {
            setAside.Add(
                (herd, [.. herd.Windows.Where(test => !test.IsRoutine).Select(test => BookWithinItsWindow(herd, test))])
            );
            herd.Windows = Array.FindAll(herd.Windows, test => test.IsRoutine);
        }

        BookRoutine(herds.Where(herd => herd.Windows.Length > 0 && herd.BreakdownSince is null));
        foreach ((HerdPlan herd, TestWindow[] tests) in setAside)
        {
            herd.Windows = [.. tests.Concat(herd.Windows).OrderBy(test => test.OwedBy())];
        }
    }

    /// <summary>Herds with the least choice go first. Those that fit nowhere stay where they were.</summary>
    private void BookRoutine(IEnumerable<HerdPlan> herds)
    {
        ILookup<Leeway, HerdPlan> byLeeway = herds.OrderBy(herd => herd.Windows[0].Due).ToLookup(LeewayOf);
        Book(byLeeway[Leeway.None].Select(herd => new[] { herd }));
        Book(byLeeway[Leeway.Earlier].Select(herd => new[] { herd }));
        Book(byLeeway[Leeway.Any].GroupBy(herd => herd.Neighbourhood).Select(parish => parish.ToArray()));
        foreach (HerdPlan herd in overflow)
        {
            herd.Windows = Array.ConvertAll(herd.Windows, test => Enter(herd, test, LeastStrained(herd, test)));
        }

        foreach (HerdPlan herd in byLeeway[Leeway.Earlier].Concat(byLeeway[Leeway.Any]))
        {
            if (herd.Windows[^1].Timing is Timing.Season or Timing.Capacity)
            {
                CountNextFromMovedTest(herd);
            }
        }
    }

    private TestWindow BookWithinItsWindow(HerdPlan herd, TestWindow test) =>
        Enter(herd, test, MonthWithRoom(herd, test, inSeason: false, anyMonth: true) ?? LeastStrained(herd, test));

    private int LeastStrained(HerdPlan herd, TestWindow test) =>
        test.DoneOn is null ? MonthsOf(test).MinBy(month => diary.Strain(herd, test, month)) : test.MonthOf(plan.Year);

    private TestWindow Enter(HerdPlan herd, TestWindow test, int month)
    {
        TestWindow booked = month == test.MonthOf(plan.Year) ? test : alike.Share(test.In(month));
        diary.Enter(herd, booked, +1);
        return booked;
    }

    /// <summary>A test is never moved into another year's month, whose room that year's list has used.</summary>
    private int[] MonthsOf(TestWindow test)
    {
        int[] all = test.Months(plan.Year, plan.AsOf);
        int[] inYear = Array.FindAll(all, month => month is >= 1 and <= 12);
        return inYear.Length > 0 ? inYear : all;
    }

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

    private Leeway LeewayOf(HerdPlan herd) =>
        Array.Exists(herd.Windows, IsFixed) ? Leeway.None
        : herd.Windows[0].Timing == Timing.Turn ? Leeway.Any
        : Leeway.Earlier;

    private bool IsFixed(TestWindow test) =>
        test.IsPublished
        || test.Due.Year != plan.Year
        || test.Timing is Timing.CatchUp or Timing.Override or Timing.Shortened;

    // All that fit as they are come first, so that one move does not force another.
    private void Book(IEnumerable<HerdPlan[]> groups)
    {
        foreach (HerdPlan[] group in groups.Where(group => !TryAsTheyAre(group)).ToArray())
        {
            if (!TryElsewhere(group))
            {
                overflow.AddRange(group.Length == 1 ? group : group.Where(herd => !TryElsewhere([herd])));
            }
        }
    }

    private bool TryAsTheyAre(HerdPlan[] group) =>
        Try(
            group,
            herd => herd.Windows,
            (herd, window) => MonthWithRoom(herd, window, inSeason: true, anyMonth: false)
        );

    private bool TryElsewhere(HerdPlan[] group)
    {
        HerdPlan first = group[0];
        bool forSeason = !Suits(first, first.Windows[0].Month);
        IEnumerable<int> earlier = Enumerable
            .Range(1, LeewayOf(first) == Leeway.None ? 0 : first.Windows[0].Due.Month - 1)
            .Select(by => -by);

        // A summer's tests would all land in the last month of the season, so they take its lightest instead.
        earlier = forSeason ? earlier.OrderBy(by => diary.CattleIn(first.Windows[0].Due.Month + by)) : earlier;

        // A herd with no test on record has no date to keep, so as a last resort it may take a later turn in the year.
        int[] shifts =
        [
            0,
            .. earlier,
            .. Enumerable.Range(1, LeewayOf(first) == Leeway.Any ? 12 - first.Windows[0].Due.Month : 0),
        ];
        return TryShifts(inSeason: true) || (schedule.Season != Season.AllYear && TryShifts(inSeason: false));

        bool TryShifts(bool inSeason) =>
            shifts.Any(by =>
                Try(
                    group,
                    herd =>
                        by == 0
                            ? herd.Windows
                            : Shifted(herd, by, forSeason && inSeason ? Timing.Season : Timing.Capacity),
                    (herd, window) => MonthWithRoom(herd, window, inSeason, anyMonth: by == 0 || group.Length > 1)
                )
            );
    }

    /// <summary>Books every test of a group, or none.</summary>
    private bool Try(
        HerdPlan[] group,
        Func<HerdPlan, TestWindow[]?> windowsOf,
        Func<HerdPlan, TestWindow, int?> monthOf
    )
    {
        List<(HerdPlan Herd, int Index, TestWindow Window)> booked = [];
        if (
            !Array.TrueForAll(group, herd =>
                windowsOf(herd)?.Index().All(window => TryOne(herd, window.Index, window.Item)) == true
            )
        )
        {
            booked.ForEach(test => diary.Enter(test.Herd, test.Window, -1));
            return false;
        }

        booked.ForEach(test => test.Herd.Windows[test.Index] = test.Window);
        return true;

        bool TryOne(HerdPlan herd, int index, TestWindow window)
        {
            if (monthOf(herd, window) is not { } month)
            {
                return false;
            }

            booked.Add((herd, index, Enter(herd, window, month)));
            return true;
        }
    }

    // A six-monthly herd cannot have both its tests in one season.
    private bool Suits(HerdPlan herd, int month) =>
        herd.Months < 12 || schedule.Season.Contains(TestWindow.CalendarMonth(month));

    /// <summary>The window's own month or, if allowed, another of its months. Null if none will do.</summary>
    private int? MonthWithRoom(HerdPlan herd, TestWindow window, bool inSeason, bool anyMonth)
    {
        int own = window.MonthOf(plan.Year);
        if (window.DoneOn is not null || Fits(own))
        {
            return own;
        }

        return anyMonth ? MonthsOf(window).Where(Fits).Cast<int?>().FirstOrDefault() : null;

        bool Fits(int month) => (!inSeason || Suits(herd, month)) && diary.Strain(herd, window, month) <= 1;
    }

    /// <summary>All of a herd's windows, closing some months earlier or later. Null where they would not all fit the year.</summary>
    private TestWindow[]? Shifted(HerdPlan herd, int by, Timing why)
    {
        List<TestWindow> moved = [];
        foreach (TestWindow window in herd.Windows.Where(window => window.Due.Month + by is >= 1 and <= 12))
        {
            DateOnly due = YearRange.EndOf(plan.Year, window.Due.Month + by);
            due =
                moved is [.., var before] && before.Due.AddMonths(herd.Months) is var limit && limit < due
                    ? limit
                    : due;
            if (
                due.AddDays(1 - TestWindow.DaysToBook) is var notice
                && (notice < plan.FirstDay || notice < herd.Herd.Holding.StartDate)
            )
            {
                return null;
            }

            TestWindow sooner = windows.NotBeforeTheList(windows.UpTo(due, why, herd.Herd));
            moved.Add(alike.Share(sooner with { Month = due.Month, WasDue = window.Due, Number = window.Number }));
        }

        return
            moved.Count == herd.Windows.Length
            && moved[^1].Due.AddMonths(herd.Months) > plan.LastDay
            && !(herd.Herd.Holding.EndDate < moved[^1].Start)
            ? [.. moved]
            : null;
    }

    /// <summary>How far a herd's windows may move.</summary>
    private enum Leeway
    {
        None,
        Earlier,
        Any,
    }
}
