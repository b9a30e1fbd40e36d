using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.FollowUps;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Planning.Editions;

/// <summary>Sets the tests on record against those that an edition asked for.</summary>
public static class Compliance
{
    /// <summary>A test is still due on its due date, and overdue from the next day.</summary>
    public static IEnumerable<TestProgress> Of(Edition edition, Population population, DateOnly asOf)
    {
        IncidentRules rules = RulesOf(edition);
        var schedule = new Schedule { Window = WindowLength.Parse(edition.Heading.Window) };
        Dictionary<string, DateOnly> waiting = WaitingForCheckTest(edition, population, asOf);
        var eventTests = new PublishedEventTests(edition, population, asOf);
        foreach (ListedHerd listed in edition.Herds.Where(herd => herd.Windows.Count > 0))
        {
            Herd? herd = population.TryFind(listed.HerdId);
            TbHistory? history = herd is null ? null : new TbHistory(herd, asOf, rules);
            PublishedHerd published = PublishedHerd
                .Of(edition.Heading, listed, share: windows => windows)
                .BroughtUpToDate(history, yearBefore: null);
            bool isWaiting = waiting.TryGetValue(listed.HerdId, out DateOnly waitsSince);
            IEnumerable<(TestWindow, bool)> others = history is null
                ? published.Windows.Where(test => !test.IsRoutine).Select(test => (test with { DoneOn = null }, false))
                : eventTests.Of(published, listed.HerdId, history);
            List<(TestWindow Window, TestState State)> tests = [];
            foreach ((TestWindow window, bool hasLapsed) in WithRoutineTests(others, published, history, schedule))
            {
                bool isReplaced = isWaiting && window.IsRoutine && window.OwedBy() >= waitsSince;
                tests.Add((window, StateOf(window, hasLapsed || isReplaced, herd, asOf)));
            }

            bool isRestricted = tests.Exists(test =>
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

    /// <summary>
    /// Warns of the herds whose incident the edition does not know of, since it lists none of their tests for it.
    /// </summary>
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
                .Herds.Where(herd => herd.HasSignOfTb && !known.Contains(herd) && !herd.ClosesOnOrBefore(asOf))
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

    /// <summary>
    /// Warns of the overrides that have been made or removed since the edition, whose tests do not show them.
    /// </summary>
    public static void WarnOfNewOverrides(Edition edition, IEnumerable<HerdOverride> standing, Action<string> warn)
    {
        DateOnly firstDay = edition.Heading.Plan().FirstDay;
        ILookup<string, long?> idsInForce = standing
            .Where(made => made.Expires >= firstDay)
            .ToLookup(made => made.HerdId, made => (long?)made.Id);
        string[] herds =
        [
            .. edition
                .Herds.Where(herd => herd.Override?.Id != idsInForce[herd.HerdId].LastOrDefault())
                .Select(herd => herd.HerdId),
        ];
        if (herds.Length > 0)
        {
            warn(
                $"the override of {Wording.Some(herds)} has changed since {edition.Heading.Title()}, "
                    + "which still has the old dates. "
                    + $"Publish a new edition.{Wording.RestIn(herds, "btb overrides")}"
            );
        }
    }

    private static IncidentRules RulesOf(Edition edition) =>
        edition.Heading.Incidents?.ToRules() ?? IncidentRules.Default;

    /// <summary>
    /// The herds whose routine test waits for a follow-up, with the day since the edition on which their incident
    /// ended.
    /// </summary>
    private static Dictionary<string, DateOnly> WaitingForCheckTest(
        Edition edition,
        Population population,
        DateOnly asOf
    )
    {
        Dictionary<string, DateOnly> waiting = [];
        EndedIncident[] ended = [.. IncidentsEndedSince(edition, population, asOf)];
        if (ended.Length == 0)
        {
            return waiting;
        }

        IReadOnlyList<Decision> decisions = edition.Decide(ended.Select(incident => incident.Herd));
        foreach ((EndedIncident incident, Decision decision) in ended.Zip(decisions))
        {
            var interval = TestInterval.OfMonths(incident.Herd.IntervalMonths);
            IReadOnlyList<FollowUp> owed = decision.FollowUpsAfter(HerdEvents.IncidentEnded, interval);
            if (owed.Any(followUp => followUp.InPlaceOfRoutine && !incident.HasHad(followUp)))
            {
                waiting[incident.Herd.HerdId] = incident.End;
            }
        }

        return waiting;
    }

    /// <summary>The last incident of each herd with a test on the list, where it has ended since the edition.</summary>
    private static IEnumerable<EndedIncident> IncidentsEndedSince(Edition edition, Population population, DateOnly asOf)
    {
        IncidentRules rules = RulesOf(edition);
        foreach (ListedHerd listed in edition.Herds.Where(herd => herd.Windows.Count > 0))
        {
            Herd? herd = population.TryFind(listed.HerdId);
            if (herd is null || !herd.HasSignOfTb)
            {
                continue;
            }

            var history = new TbHistory(herd, asOf, rules);
            if (history.Incidents.Count > 0 && history.Incidents[^1].End is { } end && end > edition.Heading.AsOf)
            {
                yield return new EndedIncident(listed, end, history.LastHerdTest);
            }
        }
    }

    private static IEnumerable<(TestWindow Window, bool HasLapsed)> WithRoutineTests(
        IEnumerable<(TestWindow, bool)> others,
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
            .. others,
        ];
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

    private sealed record EndedIncident(ListedHerd Herd, DateOnly End, DateOnly? LastHerdTest)
    {
        /// <summary>Whether the herd has been tested since the follow-up's window opened.</summary>
        public bool HasHad(FollowUp followUp) => LastHerdTest is { } last && last >= followUp.From.After(End);
    }
}
