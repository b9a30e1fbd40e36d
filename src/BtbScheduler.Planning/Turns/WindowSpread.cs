using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Workloads;

/// <summary>Gives each parish of untested herds one window for every year, and each herd a month of it, so that cattle are level.</summary>
internal static class WindowSpread
{
    /// <summary>Half of the 10% that months may differ by, since herds do not divide evenly within a window.</summary>
    private const double Tolerance = 0.05;

    /// <summary>Sets the <see cref="HerdPlan.Slot"/> of each herd: its first turn in the plan year or after.</summary>
    public static void GiveSlots(Turn[] turns, PlanYear plan, Schedule schedule)
    {
        int[][] windows = [.. Windows(schedule)];
        int[] shares = Array.ConvertAll(windows, months => months.Length);
        int[] mirrors = Array.ConvertAll(windows, months =>
            Array.FindIndex(windows, other => other.Contains(Opposite(months[^1])))
        );
        int years = Enumerable.Range(1, 12).First(span => Array.TrueForAll(turns, turn => span % turn.Cycle == 0));
        Turn[][] parishes =
        [
            .. turns.GroupBy(turn => turn.Order).OrderBy(parish => parish.Key).Select(parish => parish.ToArray()),
        ];
        Load[] loads = Array.ConvertAll(parishes, parish => LoadOf(parish, years));

        // Parishes that are due in the same years are cut among themselves.
        int[] parts = new int[parishes.Length];
        foreach (
            int[] alike in Enumerable
                .Range(0, loads.Length)
                .GroupBy(each => YearsDue(loads[each]), (_, group) => group.ToArray())
        )
        {
            foreach (
                (int parish, int part) in alike.Zip(
                    Levelling.Cut(Array.ConvertAll(alike, parish => loads[parish].Total), shares)
                )
            )
            {
                parts[parish] = part;
            }
        }

        new Levelling(shares, mirrors, years).Mend(loads, parts, Tolerance);
        foreach (int year in Enumerable.Range(plan.Year, years))
        {
            GiveMonths(
                parishes.SelectMany(
                    (parish, index) =>
                        parish
                            .Where(turn => turn.FallsIn(year) && year < plan.Year + turn.Cycle)
                            .SelectMany(turn => turn.Herds, (_, herd) => (herd, windows[parts[index]]))
                ),
                year
            );
        }
    }

    private static int Opposite(int month) => month > 6 ? month - 6 : month + 6;

    /// <summary>The season's months in runs that one window can fill, so that windows do not overlap.</summary>
    private static IEnumerable<int[]> Windows(Schedule schedule) =>
        schedule
            .Season.Months.Index()
            .GroupBy(month => month.Item - month.Index, month => month.Item)
            .SelectMany(run => run.Chunk(schedule.Window.WholeMonths));

    private static Load LoadOf(Turn[] parish, int years)
    {
        long[] byYear = new long[years];
        long twice = 0;
        foreach (Turn turn in parish)
        {
            long cattle = turn.Herds.Sum(herd => (long)herd.Weight);
            twice += turn.Herds[0].Months < 12 ? cattle : 0;
            for (int year = turn.Phase; year < years && turn.Herds[0].Months >= 12; year += turn.Cycle)
            {
                byYear[year] += cattle;
            }
        }

        return new Load(byYear, twice);
    }

    private static int YearsDue(Load load) =>
        load.ByYear.Aggregate(Math.Sign(load.Twice), (bits, cattle) => (2 * bits) + Math.Sign(cattle));

    // The largest herd first, each to the lightest month of its window.
    private static void GiveMonths(IEnumerable<(HerdPlan Herd, int[] Months)> due, int year)
    {
        long[] cattle = new long[13];
        foreach ((HerdPlan herd, int[] months) in due.OrderByDescending(each => each.Herd.Weight))
        {
            bool twice = herd.Months < 12;
            int month = months.MinBy(each => cattle[each] + (twice ? cattle[Opposite(each)] : 0));
            cattle[month] += herd.Weight;
            cattle[Opposite(month)] += twice ? herd.Weight : 0;
            int firstDueMonth = ((months[^1] - 1) % Math.Min(12, herd.Months)) + 1;
            herd.Slot = (YearRange.EndOf(year, firstDueMonth), months[^1] - month);
        }
    }
}
