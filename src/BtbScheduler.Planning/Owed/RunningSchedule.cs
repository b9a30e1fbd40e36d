using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Planning.Turns;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Owed;

/// <summary>
/// The one schedule of the tests that herds owe, in whatever year. A year's list and 'due' are both views of it.
/// </summary>
internal sealed class RunningSchedule
{
    private readonly PlanYear plan;
    private readonly PublishedLists published;
    private readonly PastIntervals past;
    private readonly InternPool<TestWindow> sharedWindows = new();

    private RunningSchedule(
        RuleSet rules,
        PlanYear plan,
        FactWindow window,
        ListSettings settings,
        PublishedLists published,
        PastIntervals past,
        ExposureFinder exposures
    )
    {
        this.plan = plan;
        this.published = published;
        this.past = past;
        Exposures = exposures;
        Rules = rules;
        Window = window;
        Settings = settings;
        Windows = new WindowMaker(plan, settings.ScheduleFor(rules));
    }

    public ListSettings Settings { get; }

    public RuleSet Rules { get; }

    /// <summary>Where the facts came from.</summary>
    public FactWindow Window { get; private set; }

    public WindowMaker Windows { get; }

    public ExposureFinder Exposures { get; }

    /// <summary>For 'due': the last day on which a window of interest may open. Null for a year's list.</summary>
    public DateOnly? Horizon { get; private init; }

    public static RunningSchedule For(
        RuleSet rules,
        PlanYear plan,
        FactWindow window,
        ListSettings settings,
        DateOnly? horizon = null
    )
    {
        var published = new PublishedLists(window.Population, plan, settings);
        var past = new PastIntervals(rules, window, plan, settings.Overrides);
        var exposures = new ExposureFinder(window.Population, plan.AsOf, rules.On(window.InForceOn).Incidents);
        return new RunningSchedule(rules, plan, window, settings, published, past, exposures) { Horizon = horizon };
    }

    /// <summary>Gives every herd that has not closed its interval, its status and its tests, in order of id.</summary>
    public HerdPlan[] Make(Action<string> warn, CancellationToken cancellation)
    {
        HerdPlan[] herds = LayOut(Assign(warn, cancellation), cancellation);
        HashSet<Herd> restricted = [.. herds.Where(herd => herd.IsRestricted).Select(herd => herd.Herd)];
        if (restricted.Count == 0 || !Rules.Facts.ContainsKey("herd_status"))
        {
            return herds;
        }

        // Rules that read a herd's status can know of an overdue test only once the dates have been worked out.
        Window = new FactWindow(Window.Population, Window.Years, Window.AsOf)
        {
            InForceOn = Window.InForceOn,
            RiskOn = Window.RiskOn,
            Restricted = restricted,
        }.SharingCachesWith(Window);
        return LayOut(Assign(warn: _ => { }, cancellation), cancellation);
    }

    /// <summary>Gives herds their status and tests, from intervals that have been decided for the same day.</summary>
    public HerdPlan[] LayOut(IReadOnlyList<Assignment> assignments, CancellationToken cancellation)
    {
        var herds = new HerdPlan[assignments.Count];
        var options = new ParallelOptions { CancellationToken = cancellation };
        Parallel.For(0, herds.Length, options, index =>
        {
            TbHistory history = HistoryOf(assignments[index]);
            herds[index] = new HerdPlan(assignments[index], history);
            if (history.LastHerdTest is not null)
            {
                GiveTests(herds[index], history);
            }
        });

        // A herd with no test on record waits for its turn, which depends on all the others.
        Turn[] turns = CycleTurns.Assign(herds.Where(herd => herd.Months > 0), plan, published.TurnOf);
        WindowSpread.GiveSlots(turns, plan, Windows.Schedule);
        Parallel.ForEach(herds.Where(herd => herd.LastTest is null), options, herd =>
            GiveTests(herd, HistoryOf(herd.Assignment))
        );
        return herds;
    }

    /// <summary>
    /// The schedule for a list of the same year and day. It shares what this one has read and worked out.
    /// </summary>
    public RunningSchedule ForList() => new(Rules, plan, Window, Settings, published, past, Exposures);

    /// <summary>Decides each open herd's interval, by the rules or by its override.</summary>
    private Assignment[] Assign(Action<string> warn, CancellationToken cancellation)
    {
        Dictionary<Herd, HerdOverride> overrides = HerdOverride.InForce(
            Settings.Overrides,
            Window.Population,
            plan.FirstDay,
            warn
        );

        // Judged at the as-of date, so that the lists of consecutive years spread the same herds.
        Herd[] open = [.. Window.Population.Herds.Where(herd => !herd.ClosesOnOrBefore(plan.AsOf))];
        return [.. Assignment.Make(Rules, Window, open, warn, cancellation).Select(WithOverride)];

        Assignment WithOverride(Assignment byRules) =>
            overrides.TryGetValue(byRules.Herd, out HerdOverride? made) ? byRules.Under(made, plan.LastDay) : byRules;
    }

    private TbHistory HistoryOf(Assignment assignment) =>
        new(assignment.Herd, plan.AsOf, assignment.Decision.RuleSet.Incidents);

    /// <summary>Works out all that one herd owes, and writes it into the herd's plan.</summary>
    private void GiveTests(HerdPlan herd, TbHistory history)
    {
        PublishedHerd? latest = published.Latest(history);

        // The tests that events call for come first, since the routine ones may have to wait for them.
        var events = new EventTests(herd.Assignment, history, latest, Windows, Exposures);
        List<TestWindow> owed = events.Owed();
        List<ExpectedTest> expected = [.. owed.SelectMany(test => events.ExpectedAfter(test.Purpose(), test.Due))];
        var inPlace = FollowUpsInPlace.Among(owed, expected);

        var progress = RoutineProgress.Of(history, latest, Windows.Schedule, herd.Months);
        var routineTests = new RoutineTests(herd, progress, latest, Windows);
        List<TestWindow> routine = routineTests.LayOut(past, inPlace, KeepsIfExempt, Horizon ?? plan.AsOf);
        if (latest is null && Horizon is null)
        {
            routine = routine.ConvertAll(Windows.NotBeforeTheList);
        }

        owed.AddRange(routine);
        owed.RemoveAll(test => herd.Herd.ClosesBefore(test.Start));

        herd.NextNumber = progress.NextNumber;
        herd.CountedFrom = progress.CountedFrom == herd.LastTest ? null : progress.CountedFrom;
        herd.NeedsNewEdition = routineTests.IsSoonerThanPublished || owed.Exists(IsMissingFromItsEdition);
        herd.IsRestricted = owed.Exists(test => test.RestrictedFrom <= plan.AsOf);
        herd.Expected = [.. expected.Select(test => test.Due)];
        herd.MetForOtherHerds = [.. events.MetForOtherHerds];
        SortOntoList(herd, history, owed, events);
    }

    /// <summary>Divides a herd's tests into those on the year's list, with any that are done, and the rest.</summary>
    private void SortOntoList(HerdPlan herd, TbHistory history, List<TestWindow> owed, EventTests events)
    {
        PublishedHerd? ownYear = published.OwnYear(history);
        IEnumerable<TestWindow> done = DoneThisYear(ownYear, history, events)
            .Where(test => !owed.Exists(test.IsSameTest));
        herd.Windows = InOrder(owed.Where(test => IsOnList(test, ownYear)).Concat(done));
        herd.Unlisted = InOrder(owed.Where(test => !IsOnList(test, ownYear)));
    }

    /// <summary>Whether the year in which a test is to be done has an edition, and no edition holds the test.</summary>
    private bool IsMissingFromItsEdition(TestWindow test)
    {
        int year = Math.Max(test.OwedBy().Year, plan.AsOf.Year);
        return !test.IsPublished && published.HasEditionOf(year);
    }

    private TestWindow[] InOrder(IEnumerable<TestWindow> tests) =>
        [.. tests.OrderBy(test => test.OwedBy()).Select(sharedWindows.Share)];

    // A list can withdraw only the tests of its own year and later. 'due' withdraws none, since the keeper still holds
    // the notice.
    private bool KeepsIfExempt(TestWindow window) => Horizon is not null || window.Due.Year < plan.Year;

    private bool IsOnList(TestWindow test, PublishedHerd? ownYear)
    {
        DateOnly due = test.OwedBy();
        bool isComingList = plan.ComingYear == plan.Year;
        if (due <= plan.AsOf)
        {
            return isComingList;
        }

        if (due.Year >= plan.Year)
        {
            return due.Year == plan.Year;
        }

        if (
            ownYear is not null
            && ownYear.Windows.Any(listed => !listed.IsLeftToEarlierList && listed.IsSameTest(test))
        )
        {
            return true;
        }

        // It is left to the earlier list only if that year has no edition, or its edition holds the test.
        bool cannotBeForeseen = !test.IsRoutine || test.Timing == Timing.Shortened;
        return !test.IsPublished && isComingList && (cannotBeForeseen || published.HasEditionOf(due.Year));
    }

    /// <summary>The tests that the year's edition lists, and that have been done.</summary>
    private IEnumerable<TestWindow> DoneThisYear(PublishedHerd? own, TbHistory history, EventTests events)
    {
        if (own is null)
        {
            return [];
        }

        List<TestWindow> routine = RoutineProgress.Of(history, own, Windows.Schedule, own.Months).Done;
        IEnumerable<TestWindow> others = own
            .Windows.Where(test => !test.IsRoutine)
            .Select(test => test with { DoneOn = events.DoneOn(test) });
        return routine.Concat(others).Where(test => test.DoneOn is not null && !test.IsLeftToEarlierList);
    }
}
