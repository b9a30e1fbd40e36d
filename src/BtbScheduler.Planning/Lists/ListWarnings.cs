using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Planning.Workloads;

namespace BtbScheduler.Planning.Lists;

/// <summary>What an officer should know of a list before it is issued.</summary>
internal static class ListWarnings
{
    private const int ShortfallsNamed = 10;

    /// <summary>No policy that tests at all is known to exempt this share of its herds.</summary>
    private const double NearlyAll = 0.9;

    /// <summary>A smaller list is seldom level, and need not be.</summary>
    private const int FewestHerdsToLevel = 500;

    public static void Give(TestList list, Action<string> warn)
    {
        ScheduleWarnings.Give(list.Window.Population, list.Rules, list.Plan, list.Settings, list.Herds, warn);
        OfInputs(list, warn);
        OfHerds(list, warn);
        OfWork(list, warn);
    }

    private static void OfInputs(TestList list, Action<string> warn)
    {
        PlanYear plan = list.Plan;
        foreach (DateOnly day in list.Rules.ChangeDays.Where(day => day > plan.FirstDay && day <= plan.LastDay).Take(1))
        {
            warn(
                $"a parameter of {list.Rules.Name} changes on {day:O}, and this list has the values of {plan.FirstDay:O}. "
                    + $"For the rest of the year, plan with --as-of {day.AddDays(-1):O}."
            );
        }

        if (list.Rules.Facts.ContainsKey("area_risk") && FirstChangeOfRisk(list) is { } change)
        {
            warn(
                $"the risk of an area changes on {change:O}, and this list has the risks of {list.Window.RiskOn:O}. "
                    + $"For the rest of the year, plan with --as-of {change:O}."
            );
        }

        if (list.Settings.EditionToFollow(list.Rules) is { } edition)
        {
            WarnIfKept("window", list.Settings.Window is null, edition.Window, $"{list.Rules.Schedule.Window}");
            WarnIfKept("season", list.Settings.Season is null, edition.Season, $"{list.Rules.Schedule.Season}");
        }

        void WarnIfKept(string name, bool isKept, string published, string inRules)
        {
            if (isKept && published != inRules)
            {
                warn(
                    $"this keeps the {name} of the year's edition, {published}, where the rules give {inRules}. "
                        + $"Give --{name} to change it."
                );
            }
        }
    }

    private static DateOnly? FirstChangeOfRisk(TestList list)
    {
        RiskMap risks = list.Window.Population.Risks;
        DateOnly today = list.Window.RiskOn;
        return risks
            .ChangeDays.Where(day => day > today && day <= list.Plan.LastDay)
            .Cast<DateOnly?>()
            .FirstOrDefault(day =>
                Array.Exists(list.Herds, herd => herd.Herd.RiskOn(day!.Value, risks) != herd.Herd.RiskOn(today, risks))
            );
    }

    private static void OfHerds(TestList list, Action<string> warn)
    {
        if (list.Herds.Count(herd => herd is { Windows.Length: > 0, Animals: 0 }) is var empty and > 0)
        {
            warn(
                $"the list has {Wording.Count(empty, "herd")} with no cattle on {list.Plan.AsOf:O}. "
                    + "An end_date in the register closes a herd."
            );
        }

        int exempt = list.Herds.Count(herd => herd.Assignment.Decision.Interval.IsExempt);
        if (
            exempt > 0
            && exempt >= NearlyAll * list.Herds.Length
            && list.Rules.Intervals.Any(choice => !choice.Every.IsExempt)
        )
        {
            warn(
                $"{list.Rules.Name} exempts {(exempt == list.Herds.Length ? "every herd" : "nearly every herd")}: {exempt:N0} of "
                    + $"{list.Herds.Length:N0}. If that is not meant, 'btb rules check' and 'btb explain' show why."
            );
        }
    }

    private static void OfWork(TestList list, Action<string> warn)
    {
        MonthOfWork[] over = [.. list.Workload.Where(month => month.TestsOver + month.CattleOver > 0)];
        foreach (MonthOfWork month in over.Take(ShortfallsNamed))
        {
            string[] none = [];
            string[] excess =
            [
                .. month.TestsOver > 0
                    ? [$"{Wording.Count(month.TestsOver, "test")} ({month.Tests:N0} for {month.MostTests:N0})"]
                    : none,
                .. month.CattleOver > 0
                    ? [$"{month.CattleOver:N0} cattle ({month.Cattle:N0} for {month.MostCattle:N0})"]
                    : none,
            ];
            warn(
                $"{(month.Column is null ? "the whole list" : $"{month.Column} {month.Team}")} is over capacity in "
                    + $"{month.Year ?? list.Plan.Year}-{month.Month:00} by {Wording.List(excess, "and")}."
            );
        }

        if (over.Length > 0)
        {
            warn(
                $"capacity is not met in {Wording.Count(over.Length, "case")}, and no herd is dropped or delayed for it. "
                    + "'plan --workload' shows every month."
            );
        }

        if (
            list.Herds.Count(herd => herd.Months >= 12 && Array.Exists(herd.Windows, IsOutOfSeason))
            is var outside
                and > 0
        )
        {
            warn(
                $"{Wording.Count(outside, "herd")} cannot be tested in {list.Schedule.Season} without a delay or a changed notice."
            );
        }

        if (
            list.Settings is { Capacity.Count: 0, Published: null }
            && list.Plan.AsOf.Year < list.Plan.Year
            && Unevenness(list) is > 0.1 and var gap
        )
        {
            warn(
                $"with parishes kept together, the months differ by {gap:P0} in the cattle of herds with no test on record."
            );
        }

        bool IsOutOfSeason(TestWindow window) =>
            window is { DoneOn: null, IsRoutine: true } && !list.Schedule.Season.Contains(window.Month);
    }

    private static double Unevenness(TestList list)
    {
        (int Month, int Weight)[] tests =
        [
            .. from herd in list.Herds
            from test in herd.Windows
            where test.Timing == Timing.Turn
            select (test.Month, herd.Weight),
        ];
        long[] cattle =
        [
            .. list.Schedule.Season.Months.Select(month => tests.Sum(test => test.Month == month ? test.Weight : 0L)),
        ];
        return tests.Length < FewestHerdsToLevel ? 0 : Levelling.Spread(cattle.Select(load => (double)load));
    }
}
