using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Workloads;

/// <summary>Moves tests into the season, and out of full months. None is dropped, and none is put after its interval.</summary>
internal sealed class Booking(Diary diary, PlanYear plan, Schedule schedule)
{
    private readonly List<HerdPlan> overflow = [];

    /// <summary>Herds with the least choice go first. Those that fit nowhere stay where they were.</summary>
    public void Book(IEnumerable<HerdPlan> herds)
    {
        ILookup<Leeway, HerdPlan> byLeeway =
            herds.Where(herd => herd.Windows.Length > 0).OrderBy(herd => herd.Windows[0].Due).ToLookup(LeewayOf);
        Book(byLeeway[Leeway.None].Select(herd => new[] { herd }));
        Book(byLeeway[Leeway.Earlier].Select(herd => new[] { herd }));
        Book(byLeeway[Leeway.Any].GroupBy(herd => herd.Neighbourhood).Select(parish => parish.ToArray()));
        foreach (HerdPlan herd in overflow)
        {
            herd.Windows = Array.ConvertAll(herd.Windows, window =>
            {
                int month = window.DoneOn is null ? window.Months().MinBy(each => diary.Strain(herd, each)) : window.Month;
                diary.Enter(herd, month, +1);
                return window with { Month = month };
            });
        }
    }

    private static Leeway LeewayOf(HerdPlan herd) => Array.Exists(herd.Windows, window => window.IsFixed) ? Leeway.None
        : herd.Windows[0].Timing == Timing.Turn ? Leeway.Any
        : Leeway.Earlier;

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
        Try(group, herd => herd.Windows, (herd, window) => MonthWithRoom(herd, window, inSeason: true, anyMonth: false));

    private bool TryElsewhere(HerdPlan[] group)
    {
        HerdPlan first = group[0];
        bool forSeason = !Suits(first, first.Windows[0].Month);
        IEnumerable<int> earlier =
            Enumerable.Range(1, LeewayOf(first) == Leeway.None ? 0 : first.Windows[0].Due.Month - 1).Select(by => -by);

        // A summer's tests would all land in the last month of the season, so they take its lightest instead.
        earlier = forSeason ? earlier.OrderBy(by => diary.CattleIn(first.Windows[0].Due.Month + by)) : earlier;

        // A herd with no test on record has no date to keep, so as a last resort it may take a later turn in the year.
        int[] shifts = [0, .. earlier, .. Enumerable.Range(1, LeewayOf(first) == Leeway.Any ? 12 - first.Windows[0].Due.Month : 0)];
        return TryShifts(inSeason: true) || (schedule.Season != Season.AllYear && TryShifts(inSeason: false));

        bool TryShifts(bool inSeason) => shifts.Any(by => Try(
            group,
            herd => by == 0 ? herd.Windows : Shifted(herd, by, forSeason && inSeason ? Timing.Season : Timing.Capacity),
            (herd, window) => MonthWithRoom(herd, window, inSeason, anyMonth: by == 0 || group.Length > 1)));
    }

    /// <summary>Books every test of a group, or none.</summary>
    private bool Try(HerdPlan[] group, Func<HerdPlan, TestWindow[]?> windowsOf, Func<HerdPlan, TestWindow, int?> monthOf)
    {
        List<(HerdPlan Herd, int Index, TestWindow Window)> booked = [];
        if (!Array.TrueForAll(group, herd => windowsOf(herd)?.Index().All(window => Enter(herd, window.Index, window.Item)) == true))
        {
            booked.ForEach(test => diary.Enter(test.Herd, test.Window.Month, -1));
            return false;
        }

        booked.ForEach(test => test.Herd.Windows[test.Index] = test.Window);
        return true;

        bool Enter(HerdPlan herd, int index, TestWindow window)
        {
            if (monthOf(herd, window) is not { } month)
            {
                return false;
            }

            diary.Enter(herd, month, +1);
            booked.Add((herd, index, month == window.Month ? window : window with { Month = month }));
            return true;
        }
    }

    // A six-monthly herd cannot have both its tests in one season.
    private bool Suits(HerdPlan herd, int month) => herd.Months < 12 || schedule.Season.Contains(month);

    /// <summary>The window's own month or, if allowed, another of its months. Null if none will do.</summary>
    private int? MonthWithRoom(HerdPlan herd, TestWindow window, bool inSeason, bool anyMonth)
    {
        bool Fits(int month) => (!inSeason || Suits(herd, month)) && diary.Strain(herd, month) <= 1;
        return window.DoneOn is not null || Fits(window.Month) ? window.Month
            : anyMonth && Array.Find(window.Months(), Fits) is var other and > 0 ? other
            : null;
    }

    /// <summary>All of a herd's windows, closing some months earlier or later. Null where they would not all fit the year.</summary>
    private TestWindow[]? Shifted(HerdPlan herd, int by, Timing why)
    {
        List<TestWindow> moved = [];
        foreach (TestWindow window in herd.Windows.Where(window => window.Due.Month + by is >= 1 and <= 12))
        {
            DateOnly due = YearRange.EndOf(plan.Year, window.Due.Month + by);
            due = moved is [.., var before] && before.Due.AddMonths(herd.Months) is var limit && limit < due ? limit : due;
            if (due.AddDays(1 - TestWindow.DaysToBook) is var notice && (notice < plan.FirstDay || notice < herd.Herd.Holding.StartDate))
            {
                return null;
            }

            moved.Add(plan.WindowUpTo(due, why, schedule, herd.Herd) with { Month = due.Month, WasDue = window.Due });
        }

        return moved.Count == herd.Windows.Length && moved[^1].Due.AddMonths(herd.Months) > plan.LastDay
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
