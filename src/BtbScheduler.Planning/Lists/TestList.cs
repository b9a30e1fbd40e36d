using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Planning.Reviews;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Lists;

/// <summary>The tests that a rule set asks for in one year, and the herds that it exempts.</summary>
public sealed class TestList
{
    private TestList(RunningSchedule schedule, HerdPlan[] herds, IReadOnlyList<MonthOfWork> workload)
    {
        Rules = schedule.Rules;
        Plan = schedule.Windows.Plan;
        Window = schedule.Window;
        Windows = schedule.Windows;
        Settings = schedule.Settings;
        Exposures = schedule.Exposures;
        Herds = herds;
        Assignments = new ProjectedList<HerdPlan, Assignment>(herds, herd => herd.Assignment);
        Workload = workload;
    }

    public RuleSet Rules { get; }

    public PlanYear Plan { get; }

    public FactWindow Window { get; }

    /// <summary>Every herd that has not closed by the as-of date, whether or not it is due this year.</summary>
    public IReadOnlyList<Assignment> Assignments { get; }

    /// <summary>Those still to be done. Catch-up tests first, the longest overdue leading; then by due date.</summary>
    public IReadOnlyList<ListedTest> Tests =>
        field ??= [
            .. Herds
                .SelectMany(TestsToBeDone)
                .OrderByDescending(test => test.IsCatchUp)
                .ThenBy(test => test.OverdueSince ?? test.DueDate),
        ];

    /// <summary>The herds with no routine test, no incident and no other test to meet.</summary>
    public IReadOnlyList<Assignment> Exempt =>
        field ??= [
            .. Herds
                .Where(herd => herd.IsExempt && !herd.Herd.ClosesBefore(Plan.FirstDay))
                .Select(herd => herd.Assignment),
        ];

    /// <summary>The list as it would be published.</summary>
    public Edition Draft => field ??= Drafting.Of(this);

    /// <summary>Each herd whose exemption, delay or absence rests on something doubtful, in order of id.</summary>
    public IReadOnlyList<ReviewFinding> Review => field ??= ListReview.Of(Herds, Rules, Window, Plan.AsOf, Exposures);

    internal ListSettings Settings { get; }

    internal WindowMaker Windows { get; }

    internal ExposureFinder Exposures { get; }

    internal Schedule Schedule => Windows.Schedule;

    /// <summary>One for each of <see cref="Assignments"/>.</summary>
    internal HerdPlan[] Herds { get; }

    internal IReadOnlyList<MonthOfWork> Workload { get; }

    public static TestList Make(
        Population population,
        RuleSet rules,
        PlanYear plan,
        Action<string> warn,
        CancellationToken cancellation = default
    ) => Make(population, rules, plan, new ListSettings(), warn, cancellation);

    /// <exception cref="BadInputException">
    /// The records cover other years only, or a capacity names no column of the register.
    /// </exception>
    public static TestList Make(
        Population population,
        RuleSet rules,
        PlanYear plan,
        ListSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default
    )
    {
        FactWindow window = settings.FactsFor(plan, population, rules, warn);
        var schedule = RunningSchedule.For(rules, plan, window, settings);
        return Book(schedule, schedule.Make(warn, cancellation), warn);
    }

    /// <summary>Fits the tests that a schedule has laid out into the season and the capacity.</summary>
    internal static TestList Book(RunningSchedule schedule, HerdPlan[] herds, Action<string> warn)
    {
        IReadOnlyList<CapacityLimit> capacity = schedule.Settings.CapacityFor(schedule.Rules);
        var workload = new MonthlyWorkload(capacity, herds, schedule.Windows.Plan.Year, warn);
        new Booking(workload, schedule.Windows).Book(herds);
        var list = new TestList(schedule, herds, workload.Months());
        ListWarnings.Give(list, warn);
        ExposureWarnings.Give(list.Rules.On(list.Window.InForceOn), list.Exposures, warn);
        return list;
    }

    private static IEnumerable<ListedTest> TestsToBeDone(HerdPlan herd)
    {
        foreach (TestWindow window in herd.Windows.Where(window => window.DoneOn is null))
        {
            DateOnly? overdueSince = window.Timing == Timing.CatchUp ? window.WasDue : null;
            yield return new ListedTest(herd.Assignment, window.Start, window.Due, overdueSince)
            {
                Purpose = window.Purpose(),
            };
        }
    }
}
