using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Lists;

/// <summary>
/// What is owed now and soon, in whichever year it falls. It needs no edition, and follows one if there is one.
/// </summary>
public sealed class DueList
{
    public const int DefaultDays = RoutineProgress.DaysShownAhead;

    private readonly RunningSchedule schedule;
    private readonly HerdPlan[] herds;

    private DueList(RunningSchedule schedule, HerdPlan[] herds, DueTotals totals, IReadOnlyList<DueTest> tests)
    {
        this.schedule = schedule;
        this.herds = herds;
        Totals = totals;
        Tests = tests;
    }

    public DueTotals Totals { get; }

    internal RunningSchedule Schedule => schedule;

    /// <summary>Every open herd, with all the tests that it owes.</summary>
    internal IReadOnlyList<HerdPlan> Herds => herds;

    /// <summary>The overdue, the open and then the waiting, each by due date.</summary>
    public IReadOnlyList<DueTest> Tests { get; }

    /// <param name="population">The herds.</param>
    /// <param name="rules">The policy.</param>
    /// <param name="asOf">The records count up to the end of this day.</param>
    /// <param name="withinDays">A test is included if its window opens no more than this many days later.</param>
    /// <param name="settings">The overrides and editions, as for a list of that day's year.</param>
    /// <param name="warn">Is given each warning.</param>
    /// <param name="cancellation">Stops it.</param>
    public static DueList Make(
        Population population,
        RuleSet rules,
        DateOnly asOf,
        int withinDays,
        ListSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default
    )
    {
        var plan = new PlanYear(asOf.Year, asOf);
        DateOnly horizon = asOf.AddDays(withinDays);
        FactWindow window = plan.Window(population, rules, refusesOldRecords: false, warn);
        var schedule = RunningSchedule.For(rules, plan, window, settings, horizon);
        HerdPlan[] herds = schedule.Make(warn, cancellation);
        OwedTest[] owed =
        [
            .. herds
                .SelectMany(herd => herd.Owed, (herd, test) => new OwedTest(herd, test))
                .Where(each => each.Test.OwedFrom() <= horizon)
                .OrderBy(each => (StatusOf(each.Test, asOf), each.Test.OwedBy())),
        ];
        ScheduleWarnings.Give(population, rules, plan, settings, herds, warn);
        ExposureWarnings.Give(rules.On(window.InForceOn), schedule.Exposures, warn);
        WarnOfWhatIsUnpublished(herds, owed.Count(each => IsUnasked(each.Test)), warn);

        var totals = new DueTotals(
            rules.Name,
            asOf,
            withinDays,
            Overdue: Count(DueStatus.Overdue),
            Open: Count(DueStatus.Open),
            Waiting: Count(DueStatus.Waiting),
            HerdsNotFree: herds.Count(herd => herd.Status != HerdStatus.Free)
        );
        var tests = new ProjectedList<OwedTest, DueTest>(owed, each => Describe(each.Herd, each.Test, asOf));
        return new DueList(schedule, herds, totals, tests);

        int Count(DueStatus status) => owed.Count(each => StatusOf(each.Test, asOf) == status);
    }

    /// <summary>
    /// The list for the as-of date's own year, made without putting every herd before the rules again.
    /// </summary>
    public TestList ListOfItsYear(Action<string> warn, CancellationToken cancellation = default)
    {
        RunningSchedule forList = schedule.ForList();
        Assignment[] assignments = Array.ConvertAll(herds, herd => herd.Assignment);
        HerdPlan[] listed = forList.LayOut(assignments, cancellation);
        return TestList.Book(forList, listed, warn);
    }

    private static void WarnOfWhatIsUnpublished(HerdPlan[] herds, int unasked, Action<string> warn)
    {
        if (unasked > 0)
        {
            warn(
                $"{Wording.Count(unasked, "overdue test")} may never have been asked for, "
                    + "or were due before the test records begin. "
                    + "None restricts its herd until a list is published. If they were done, import them."
            );
        }

        string[] untold = [.. herds.Where(herd => herd.NeedsNewEdition).Select(herd => herd.Herd.Id.Text)];
        if (untold.Length > 0)
        {
            warn(
                $"a test of {Wording.Some(untold)} is not on the published list, or is due sooner than that says. "
                    + $"Publish a new edition.{Wording.RestIn(untold, "btb diff")}"
            );
        }
    }

    /// <summary>Whether only a catch-up window that no edition has yet fixed could restrict the herd.</summary>
    private static bool IsUnasked(TestWindow test) => test is { IsWithoutBlame: true, IsPublished: false };

    /// <summary>
    /// Whether another herd has caused a test that is still to come, and no edition has asked for it.
    /// </summary>
    private static bool IsUnknownToKeeper(TestWindow test, DateOnly asOf) =>
        test is { Cause.Sources: not null, IsPublished: false } && test.OwedBy() >= asOf;

    internal static DueStatus StatusOf(TestWindow test, DateOnly asOf)
    {
        if (test.OwedBy() < asOf)
        {
            return DueStatus.Overdue;
        }

        return test.OwedFrom() <= asOf ? DueStatus.Open : DueStatus.Waiting;
    }

    private static DueTest Describe(HerdPlan herd, TestWindow test, DateOnly asOf)
    {
        Visit? shared = Visit.SharedBy(test, herd.Owed.Where(herd.NeedsVisit));
        return new DueTest
        {
            TestId = test.IdFor(herd.Herd.Id.Text),
            HerdId = herd.Herd.Id.Text,
            Purpose = test.Purpose(),
            WindowStart = test.OwedFrom(),
            DueDate = test.OwedBy(),
            Status = StatusOf(test, asOf),
            DaysLate = Math.Max(0, asOf.DayNumber - test.OwedBy().DayNumber),
            RestrictedFrom = IsUnasked(test) || IsUnknownToKeeper(test, asOf) ? null : test.RestrictedFrom,
            HerdStatus = herd.Status,
            Reasons = test.Cause?.Grounds() ?? herd.Assignment.Reasons,
            Area = herd.Herd.Holding.Attribute("area"),
            Animals = herd.AnimalsIn(test),
            VisitStart = shared?.Start,
            VisitEnd = shared?.End,
        };
    }

    private readonly record struct OwedTest(HerdPlan Herd, TestWindow Test);
}
