using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Editions;

public enum TestState
{
    Done,
    Due,
    Overdue,

    /// <summary>The herd closed before the test was due.</summary>
    Closed,

    /// <summary>An incident or a follow-up has taken its place, or it passed while the herd was late with the test before.</summary>
    Lapsed,
}

/// <summary>How one published test stands on a day.</summary>
public sealed record TestProgress(ListedHerd Herd, TestWindow Window, TestState State, DateOnly AsOf)
{
    /// <summary>The days from its own due date to its test, or to the as-of date; 0 if it is in time.</summary>
    public int DaysLate =>
        State is TestState.Closed or TestState.Lapsed
            ? 0
            : Math.Max(0, (Window.DoneOn ?? AsOf).DayNumber - Window.OwedBy().DayNumber);

    /// <summary>By the herd's incidents, and the edition's tests that are overdue.</summary>
    public HerdStatus HerdStatus { get; init; }
}

/// <summary>Sets the tests on record against those that an edition asked for.</summary>
public static class Compliance
{
    /// <summary>A test is still due on its due date, and overdue from the next day.</summary>
    public static IEnumerable<TestProgress> Of(Edition edition, Population population, DateOnly asOf)
    {
        IncidentRules rules = RulesOf(edition);
        var schedule = new Schedule { Window = WindowLength.Parse(edition.Heading.Window) };
        Dictionary<string, DateOnly> waiting = WaitingForCheckTest(edition, population, asOf);
        foreach (ListedHerd listed in edition.Herds.Where(herd => herd.Windows.Count > 0))
        {
            Herd? herd = population.TryFind(listed.HerdId);
            TbHistory? history = herd is null ? null : new TbHistory(herd, asOf, rules);
            PublishedHerd published = PublishedHerd
                .Of(edition.Heading, listed, windows => windows)
                .BroughtUpToDate(history, null);
            DateOnly? waitsSince = waiting.TryGetValue(listed.HerdId, out DateOnly day) ? day : null;
            (TestWindow Window, TestState State)[] tests =
            [
                .. from test in Outcomes(published, history, schedule)
                let isReplaced = test.Window.IsRoutine && test.Window.OwedBy() >= waitsSince
                select (test.Window, StateOf(test.Window, test.HasLapsed || isReplaced, herd, asOf)),
            ];
            bool isRestricted = Array.Exists(tests, test =>
                test.State == TestState.Overdue && test.Window.RestrictedFrom <= asOf
            );
            HerdStatus status = history?.Status(isRestricted)
                ?? (isRestricted ? HerdStatus.Suspended : HerdStatus.Free);
            foreach ((TestWindow window, TestState state) in tests.Where(test => !test.Window.IsLeftToEarlierList))
            {
                yield return new TestProgress(listed, window, state, asOf) { HerdStatus = status };
            }
        }
    }

    /// <summary>Warns of the herds whose incident the edition does not know of, since it lists none of their tests for it.</summary>
    public static void WarnOfNewIncidents(Edition edition, Population population, DateOnly asOf, Action<string> warn)
    {
        IncidentRules rules = RulesOf(edition);
        HashSet<Herd?> known =
        [
            .. edition
                .Herds.Where(herd => herd.BreakdownSince is not null)
                .Select(herd => population.TryFind(herd.HerdId)),
        ];
        string[] herds =
        [
            .. population
                .Herds.Where(herd => herd.HasSignOfTb && !known.Contains(herd) && !(herd.Holding.EndDate <= asOf))
                .Where(herd => new TbHistory(herd, asOf, rules).OpenIncident is not null)
                .Select(herd => herd.Id.Text),
        ];
        if (herds.Length > 0)
        {
            warn(
                $"an incident is open in {Wording.Some(herds)}, which {edition.Heading.Title()} does not know of. "
                    + $"'btb due {edition.Heading.RuleSet}' shows every test that is owed."
            );
        }
    }

    /// <summary>Warns of the overrides that have been made or removed since the edition, whose tests do not show them.</summary>
    public static void WarnOfNewOverrides(Edition edition, IEnumerable<HerdOverride> standing, Action<string> warn)
    {
        DateOnly firstDay = edition.Heading.Plan().FirstDay;
        ILookup<string, long?> now = standing
            .Where(made => made.Expires >= firstDay)
            .ToLookup(made => made.HerdId, made => (long?)made.Id);
        string[] herds =
        [
            .. edition
                .Herds.Where(herd => herd.Override?.Id != now[herd.HerdId].LastOrDefault())
                .Select(herd => herd.HerdId),
        ];
        if (herds.Length > 0)
        {
            warn(
                $"the override of {Wording.Some(herds)} has changed since {edition.Heading.Title()}, which still has the old dates. "
                    + $"Publish a new edition.{Wording.RestIn(herds, "btb overrides")}"
            );
        }
    }

    private static IncidentRules RulesOf(Edition edition) =>
        edition.Heading.Incidents?.ToRules() ?? IncidentRules.Default;

    /// <summary>The herds whose routine test waits for a follow-up, with the day since the edition on which their incident ended.</summary>
    private static Dictionary<string, DateOnly> WaitingForCheckTest(
        Edition edition,
        Population population,
        DateOnly asOf
    )
    {
        IncidentRules rules = RulesOf(edition);
        (ListedHerd Listed, TbHistory History, DateOnly End)[] ended =
        [
            .. from listed in edition.Herds
            let herd = listed.Windows.Count > 0 ? population.TryFind(listed.HerdId) : null
            where herd?.HasSignOfTb == true
            let history = new TbHistory(herd, asOf, rules)
            let end = history.Incidents.Count > 0 ? history.Incidents[^1].End : null
            where end > edition.Heading.AsOf
            select (listed, history, end.Value),
        ];
        IReadOnlyList<Decision> decisions = ended.Length == 0 ? [] : edition.Decide(ended.Select(each => each.Listed));
        Dictionary<string, DateOnly> waiting = [];
        foreach (((ListedHerd listed, TbHistory history, DateOnly end), Decision decision) in ended.Zip(decisions))
        {
            IReadOnlyList<FollowUp> owed = decision.FollowUpsAfter(
                HerdEvents.IncidentEnded,
                TestInterval.OfMonths(listed.IntervalMonths)
            );
            if (owed.Any(test => test.InPlaceOfRoutine && !(history.LastHerdTest >= test.From.After(end))))
            {
                waiting[listed.HerdId] = end;
            }
        }

        return waiting;
    }

    private static IEnumerable<(TestWindow Window, bool HasLapsed)> Outcomes(
        PublishedHerd published,
        TbHistory? history,
        Schedule schedule
    )
    {
        var routine = RoutineProgress.Of(history, published, schedule, published.Months);
        List<(TestWindow Window, bool HasLapsed)> all =
        [
            .. routine.Done.Concat(routine.Pending).Select(test => (test, false)),
            .. routine.Lapsed.Select(test => (test, true)),
        ];
        foreach (TestWindow test in published.Windows.Where(test => !test.IsRoutine))
        {
            (DateOnly? doneOn, bool hasLapsed) = history is null ? (null, false) : EventTests.OutcomeOf(test, history);
            all.Add((test with { DoneOn = doneOn }, hasLapsed));
        }

        return all.OrderBy(test => test.Window.OwedBy());
    }

    private static TestState StateOf(TestWindow window, bool hasLapsed, Herd? herd, DateOnly asOf)
    {
        if (window.DoneOn is not null)
        {
            return TestState.Done;
        }

        if (hasLapsed)
        {
            return TestState.Lapsed;
        }

        if (herd?.Holding.EndDate is { } end && end < window.Due && end <= asOf)
        {
            return TestState.Closed;
        }

        return window.OwedBy() < asOf ? TestState.Overdue : TestState.Due;
    }
}
