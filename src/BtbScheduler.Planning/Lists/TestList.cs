using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Workloads;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Input;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Lists;

/// <summary>One test to be done, between two dates that are both inclusive.</summary>
/// <param name="Assignment">The herd, its interval and the reasons.</param>
/// <param name="WindowStart">The earliest day.</param>
/// <param name="DueDate">The latest day.</param>
/// <param name="OverdueSince">For a catch-up test, the due date that was missed.</param>
public sealed record ListedTest(Assignment Assignment, DateOnly WindowStart, DateOnly DueDate, DateOnly? OverdueSince = null)
{
    public bool IsCatchUp => OverdueSince is not null;
}

/// <summary>The tests that a rule set asks for in one year, and the herds that it exempts.</summary>
public sealed class TestList
{
    private TestList(
        RuleSet rules, PlanYear plan, FactWindow window, IReadOnlyList<Assignment> open, ListSettings settings, Action<string> warn)
    {
        (Rules, Plan, Window, Assignments, Settings) = (rules, plan, window, open, settings);
        Schedule = settings.Over(rules.Schedule);
        Herds = [.. open.AsParallel().AsOrdered().Select(assignment => new HerdPlan(assignment, plan.AsOf))];
        HerdPlan[] routine = [.. Herds.Where(herd => herd.Months > 0)];
        var dates = new DueDates(window.Population, plan, Schedule, settings);
        WindowSpread.GiveSlots(CycleTurns.Of(routine, plan, dates.PromisedTo), plan, Schedule);
        var windows = new Pool<TestWindow>();
        Parallel.ForEach(routine, herd => herd.Windows = Array.ConvertAll(dates.For(herd), windows.Share));

        var diary = new Diary(settings.Capacity, Herds, plan.Year, warn);
        new Booking(diary, plan, Schedule).Book(routine.Where(herd => herd.BreakdownSince is null));
        foreach (TestWindow[] booked in routine.Select(herd => herd.Windows))
        {
            Array.ConvertAll(booked, windows.Share).CopyTo(booked, 0);
        }

        Workload = diary.Months();
    }

    public RuleSet Rules { get; }

    public PlanYear Plan { get; }

    public FactWindow Window { get; }

    /// <summary>Every herd that has not closed by the as-of date, whether or not it is due this year.</summary>
    public IReadOnlyList<Assignment> Assignments { get; }

    /// <summary>Those still to be done. Catch-up tests first, the longest overdue leading; then by due date.</summary>
    public IReadOnlyList<ListedTest> Tests => field ??=
    [
        .. Herds.SelectMany(herd => herd.Windows.Where(window => window.DoneOn is null).Select(window =>
                new ListedTest(herd.Assignment, window.Start, window.Due, window.Timing == Timing.CatchUp ? window.WasDue : null)))
            .OrderByDescending(test => test.IsCatchUp)
            .ThenBy(test => test.OverdueSince ?? test.DueDate),
    ];

    public IReadOnlyList<Assignment> Exempt => field ??=
        [.. Assignments.Where(assignment => assignment.Interval.IsExempt && !(assignment.Herd.Holding.EndDate < Plan.FirstDay))];

    /// <summary>The list as it would be published.</summary>
    public Edition Draft => field ??= Drafting.Of(this);

    internal ListSettings Settings { get; }

    internal Schedule Schedule { get; }

    /// <summary>One for each of <see cref="Assignments"/>.</summary>
    internal HerdPlan[] Herds { get; }

    internal IReadOnlyList<MonthOfWork> Workload { get; }

    public static TestList Make(
        Population population, RuleSet rules, PlanYear plan, Action<string> warn, CancellationToken cancellation = default) =>
        Make(population, rules, plan, new ListSettings(), warn, cancellation);

    /// <exception cref="BadInputException">The records cover other years only, or a capacity names no column of the register.</exception>
    public static TestList Make(
        Population population,
        RuleSet rules,
        PlanYear plan,
        ListSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default)
    {
        FactWindow window = plan.Window(population, rules, warn);
        Dictionary<Herd, HerdOverride> overrides = HerdOverride.InForce(settings.Overrides, population, plan.FirstDay, warn);

        // Judged at the as-of date, so that the lists of consecutive years spread the same herds.
        Herd[] open = [.. population.Herds.Where(herd => !(herd.Holding.EndDate <= plan.AsOf))];
        Assignment[] assignments =
        [
            .. Assignment.Make(rules, window, open, warn, cancellation)
                .Select(each => overrides.GetValueOrDefault(each.Herd) is { } made ? each.Under(made, plan.LastDay) : each),
        ];
        var list = new TestList(rules, plan, window, assignments, settings, warn);
        ListWarnings.Give(list, warn);
        return list;
    }
}
