using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Turns;

/// <summary>
/// Gives each parish of untested herds one window for every year, and each herd a month of it, so that cattle are
/// level.
/// </summary>
internal static class WindowSpread
{
    /// <summary>Half of the 10% that months may differ by, since herds do not divide evenly within a window.</summary>
    private const double Tolerance = 0.05;

    /// <summary>Sets the <see cref="HerdPlan.Slot"/> of each herd: its first turn in the plan year or after.</summary>
    public static void GiveSlots(Turn[] turns, PlanYear plan, Schedule schedule)
    {
        int[][] windows = [.. WindowsOfSeason(schedule)];
        int years = YearsUntilCyclesRepeat(turns);
        Turn[][] parishes =
        [
            .. turns.GroupBy(turn => turn.Order).OrderBy(parish => parish.Key).Select(parish => parish.ToArray()),
        ];
        int[] windowOfParish = ChooseWindows(parishes, windows, years);
        foreach (int year in Enumerable.Range(plan.Year, years))
        {
            List<(HerdPlan Herd, int[] Months)> due = [];
            for (int parish = 0; parish < parishes.Length; parish++)
            {
                int[] months = windows[windowOfParish[parish]];
                foreach (Turn turn in parishes[parish].Where(turn => IsFirstDueIn(turn, year)))
                {
                    due.AddRange(turn.Herds.Select(herd => (herd, months)));
                }
            }

            GiveMonths(due, year);
        }

        bool IsFirstDueIn(Turn turn, int year) => turn.FallsIn(year) && year < plan.Year + turn.Cycle;
    }

    /// <summary>The season's months in runs that one window can fill, so that windows do not overlap.</summary>
    private static IEnumerable<int[]> WindowsOfSeason(Schedule schedule)
    {
        // Along a run of consecutive months, the month less its index stays the same.
        IEnumerable<IEnumerable<int>> runs = schedule
            .Season.Months.Index()
            .GroupBy(month => month.Item - month.Index, month => month.Item);
        return runs.SelectMany(run => run.Chunk(schedule.Window.WholeMonths));
    }

    /// <summary>The least common multiple of the cycles, which are of one to four years.</summary>
    private static int YearsUntilCyclesRepeat(Turn[] turns) =>
        Enumerable.Range(1, 12).First(years => Array.TrueForAll(turns, turn => years % turn.Cycle == 0));

    /// <summary>The index of each parish's window.</summary>
    private static int[] ChooseWindows(Turn[][] parishes, int[][] windows, int years)
    {
        int[] shares = Array.ConvertAll(windows, months => months.Length);
        ParishLoad[] loads = Array.ConvertAll(parishes, parish => LoadOf(parish, years));

        // Parishes that are due in the same years are cut among themselves.
        int[] windowOfParish = new int[parishes.Length];
        IEnumerable<int> allParishes = Enumerable.Range(0, parishes.Length);
        foreach (IEnumerable<int> dueTogether in allParishes.GroupBy(parish => PatternOfYears(loads[parish])))
        {
            long[] weights = [.. dueTogether.Select(parish => loads[parish].Total)];
            foreach ((int parish, int window) in dueTogether.Zip(Levelling.Cut(weights, shares)))
            {
                windowOfParish[parish] = window;
            }
        }

        // A herd that is tested twice a year also brings work to the window six months away.
        int[] oppositeWindows = Array.ConvertAll(windows, months => WindowHolding(OppositeMonth(months[^1]), windows));
        new Levelling(shares, oppositeWindows, years).Rebalance(loads, windowOfParish, Tolerance);
        return windowOfParish;
    }

    private static int WindowHolding(int month, int[][] windows)
    {
        int index = Array.FindIndex(windows, months => months.Contains(month));
        return index >= 0 ? index : Levelling.NoPart;
    }

    /// <summary>The month that is six months away.</summary>
    private static int OppositeMonth(int month) => month > 6 ? month - 6 : month + 6;

    private static ParishLoad LoadOf(Turn[] parish, int years)
    {
        long[] byYear = new long[years];
        long twiceYearly = 0;
        foreach (Turn turn in parish)
        {
            long cattle = turn.Herds.Sum(herd => (long)herd.Weight);
            if (turn.Herds[0].Months < 12)
            {
                twiceYearly += cattle;
                continue;
            }

            for (int year = turn.Phase; year < years; year += turn.Cycle)
            {
                byYear[year] += cattle;
            }
        }

        return new ParishLoad(byYear, twiceYearly);
    }

    /// <summary>
    /// A bit that is set if a parish has a twice-yearly load, and then one for each year in which it is due.
    /// </summary>
    private static int PatternOfYears(ParishLoad load)
    {
        int bits = Math.Sign(load.TwiceYearly);
        foreach (long cattle in load.ByYear)
        {
            bits = (2 * bits) + Math.Sign(cattle);
        }

        return bits;
    }

    /// <summary>Puts each herd in the lightest month of its window, the largest herd first.</summary>
    private static void GiveMonths(IEnumerable<(HerdPlan Herd, int[] Months)> due, int year)
    {
        // It is indexed by month, from 1.
        long[] cattle = new long[13];
        foreach ((HerdPlan herd, int[] months) in due.OrderByDescending(each => each.Herd.Weight))
        {
            bool isTwiceYearly = herd.Months < 12;
            int month = months.MinBy(each => isTwiceYearly ? cattle[each] + cattle[OppositeMonth(each)] : cattle[each]);
            cattle[month] += herd.Weight;
            if (isTwiceYearly)
            {
                cattle[OppositeMonth(month)] += herd.Weight;
            }

            // A herd that is tested more than once a year may be due some whole intervals before its parish's window.
            int closingMonth = months[^1];
            int firstDueMonth = ((closingMonth - 1) % Math.Min(12, herd.Months)) + 1;
            herd.Slot = new TurnSlot(YearRange.EndOf(year, firstDueMonth), MonthsBefore: closingMonth - month);
        }
    }
}
