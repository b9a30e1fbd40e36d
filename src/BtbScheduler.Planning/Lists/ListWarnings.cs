using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Planning.Turns;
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

    /// <summary>The share by which the busiest month's cattle may exceed the quietest's without a warning.</summary>
    private const double AcceptedUnevenness = 0.1;

    public static void Give(TestList list, Action<string> warn)
    {
        ScheduleWarnings.Give(list.Window.Population, list.Rules, list.Plan, list.Settings, list.Herds, warn);
        WarnOfParameterChange(list, warn);
        WarnOfRiskChange(list, warn);
        WarnOfKeptSettings(list, warn);
        WarnOfEmptyHerds(list, warn);
        WarnIfNearlyAllAreExempt(list, warn);
        WarnOfCapacity(list, warn);
        WarnOfTestsOutOfSeason(list, warn);
        WarnOfUnevenMonths(list, warn);
    }

    private static void WarnOfParameterChange(TestList list, Action<string> warn)
    {
        PlanYear plan = list.Plan;
        DateOnly[] changes = [.. list.Rules.ChangeDays.Where(day => day > plan.FirstDay && day <= plan.LastDay)];
        if (changes.Length > 0)
        {
            warn(
                $"a parameter of {list.Rules.Name} changes on {changes[0]:O}, "
                    + $"and this list has the values of {plan.FirstDay:O}. "
                    + $"For the rest of the year, plan with --as-of {changes[0].AddDays(-1):O}."
            );
        }
    }

    private static void WarnOfRiskChange(TestList list, Action<string> warn)
    {
        if (list.Rules.Facts.ContainsKey("area_risk") && FirstChangeOfRisk(list) is { } change)
        {
            warn(
                $"the risk of an area changes on {change:O}, and this list has the risks of {list.Window.RiskOn:O}. "
                    + $"For the rest of the year, plan with --as-of {change:O}."
            );
        }
    }

    /// <summary>
    /// The first day in the rest of the year on which a listed herd has another risk; null if none has.
    /// </summary>
    private static DateOnly? FirstChangeOfRisk(TestList list)
    {
        RiskMap risks = list.Window.Population.Risks;
        DateOnly today = list.Window.RiskOn;
        foreach (DateOnly day in risks.ChangeDays.Where(day => day > today && day <= list.Plan.LastDay))
        {
            if (Array.Exists(list.Herds, herd => herd.Herd.RiskOn(day, risks) != herd.Herd.RiskOn(today, risks)))
            {
                return day;
            }
        }

        return null;
    }

    private static void WarnOfKeptSettings(TestList list, Action<string> warn)
    {
        if (list.Settings.EditionToFollow(list.Rules) is not { } edition)
        {
            return;
        }

        WarnIfKept("window", list.Settings.Window is null, edition.Window, $"{list.Rules.Schedule.Window}");
        WarnIfKept("season", list.Settings.Season is null, edition.Season, $"{list.Rules.Schedule.Season}");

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

    private static void WarnOfEmptyHerds(TestList list, Action<string> warn)
    {
        int empty = list.Herds.Count(herd => herd.Windows.Length > 0 && herd.Animals == 0);
        if (empty > 0)
        {
            warn(
                $"the list has {Wording.Count(empty, "herd")} with no cattle on {list.Plan.AsOf:O}. "
                    + "An end_date in the register closes a herd."
            );
        }
    }

    private static void WarnIfNearlyAllAreExempt(TestList list, Action<string> warn)
    {
        int exempt = list.Herds.Count(herd => herd.Assignment.Decision.Interval.IsExempt);
        bool exemptsNearlyAll = exempt > 0 && exempt >= NearlyAll * list.Herds.Length;
        bool isMeantToTest = list.Rules.Intervals.Any(choice => !choice.Every.IsExempt);
        if (exemptsNearlyAll && isMeantToTest)
        {
            string which = exempt == list.Herds.Length ? "every herd" : "nearly every herd";
            warn(
                $"{list.Rules.Name} exempts {which}: {exempt:N0} of {list.Herds.Length:N0}. "
                    + "If that is not meant, 'btb rules check' and 'btb explain' show why."
            );
        }
    }

    private static void WarnOfCapacity(TestList list, Action<string> warn)
    {
        MonthOfWork[] overfull = [.. list.Workload.Where(month => month.TestsOver + month.CattleOver > 0)];
        foreach (MonthOfWork month in overfull.Take(ShortfallsNamed))
        {
            string who = month.Column is null ? "the whole list" : $"{month.Column} {month.Team}";
            int year = month.Year ?? list.Plan.Year;
            warn($"{who} is over capacity in {year}-{month.Month:00} by {DescribeExcess(month)}.");
        }

        if (overfull.Length > 0)
        {
            warn(
                $"capacity is not met in {Wording.Count(overfull.Length, "case")}, "
                    + "and no herd is dropped or delayed for it. 'plan --workload' shows every month."
            );
        }
    }

    private static string DescribeExcess(MonthOfWork month)
    {
        List<string> excess = [];
        if (month.TestsOver > 0)
        {
            excess.Add($"{Wording.Count(month.TestsOver, "test")} ({month.Tests:N0} for {month.MostTests:N0})");
        }

        if (month.CattleOver > 0)
        {
            excess.Add($"{month.CattleOver:N0} cattle ({month.Cattle:N0} for {month.MostCattle:N0})");
        }

        return Wording.List(excess, "and");
    }

    private static void WarnOfTestsOutOfSeason(TestList list, Action<string> warn)
    {
        int outside = list.Herds.Count(herd => herd.Months >= 12 && Array.Exists(herd.Windows, IsOutOfSeason));
        if (outside > 0)
        {
            warn(
                $"{Wording.Count(outside, "herd")} cannot be tested in {list.Schedule.Season} "
                    + "without a delay or a changed notice."
            );
        }

        bool IsOutOfSeason(TestWindow window) =>
            window.DoneOn is null && window.IsRoutine && !list.Schedule.Season.Contains(window.Month);
    }

    private static void WarnOfUnevenMonths(TestList list, Action<string> warn)
    {
        // Capacities, published windows and a year under way each make the months uneven for a reason of their own.
        if (
            list.Settings.Capacity.Count > 0
            || list.Settings.Published is not null
            || list.Plan.AsOf.Year >= list.Plan.Year
        )
        {
            return;
        }

        double gap = Unevenness(list);
        if (gap > AcceptedUnevenness)
        {
            warn(
                $"with parishes kept together, the months differ by {gap:P0} "
                    + "in the cattle of herds with no test on record."
            );
        }
    }

    /// <summary>How far the season's months differ in the cattle of the herds that are tested in their turn.</summary>
    private static double Unevenness(TestList list)
    {
        (int Month, int Weight)[] tests =
        [
            .. from herd in list.Herds
            from test in herd.Windows
            where test.Timing == Timing.Turn
            select (test.Month, herd.Weight),
        ];
        if (tests.Length < FewestHerdsToLevel)
        {
            return 0;
        }

        double[] cattleByMonth = [.. list.Schedule.Season.Months.Select(CattleIn)];
        return Levelling.Spread(cattleByMonth);

        double CattleIn(int month) => tests.Where(test => test.Month == month).Sum(test => (long)test.Weight);
    }
}
