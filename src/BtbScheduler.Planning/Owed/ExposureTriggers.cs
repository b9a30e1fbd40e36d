using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Engine;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Owed;

/// <summary>Turns the events that other herds have caused for one herd into what its follow-ups count from.</summary>
internal sealed class ExposureTriggers(
    Decision decision,
    TestInterval interval,
    TbHistory history,
    PublishedHerd? published,
    ExposureFinder finder
)
{
    private RuleSet Rules => decision.RuleSet;

    public HerdArrivals AllArrivals => field ??= finder.ArrivalsSince(history.Herd.Id, first: null);

    /// <summary>A trigger for each day with an event after which the rules ask for a follow-up.</summary>
    /// <param name="followUp">One that comes straight after such an event.</param>
    public IEnumerable<Trigger> For(FollowUp followUp)
    {
        TestCause[] asked =
        [
            .. published
                ?.Windows.Select(test => test.Cause)
                .OfType<TestCause>()
                .Where(cause => LeadsTo(followUp, cause.Purpose))
                ?? [],
        ];
        if (asked.Length == 0 && decision.Holds(followUp, interval) == false)
        {
            // The herd's own facts rule the test out, whatever the event.
            yield break;
        }

        HerdArrivals? arrivals = followUp.After switch
        {
            HerdEvents.Arrival => finder.ArrivalsSince(
                history.Herd.Id,
                asked.Length > 0 ? null : FirstDayUnsettled(followUp)
            ),
            HerdEvents.Traced => AllArrivals,
            _ => null,
        };
        ILookup<DateOnly, Exposure> byDay = finder
            .CallingFor(followUp, history.Herd, arrivals)
            .ToLookup(each => each.Day);
        List<TestCause> withoutEvent = [.. asked.Where(cause => !byDay.Contains(cause.Origin))];
        foreach (IGrouping<DateOnly, Exposure> ofDay in byDay.OrderBy(day => day.Key))
        {
            DateOnly origin = Array.Exists(asked, cause => cause.Origin == ofDay.Key)
                ? ofDay.Key
                : OriginOf(ofDay, withoutEvent);
            Exposure[] causes = [.. ofDay.Where(exposure => IsAskedFor(followUp, exposure))];

            // Once a keeper has been asked for it, no change in the herd's facts takes it back.
            if (causes.Length == 0 && Array.Exists(asked, cause => cause.Origin == origin))
            {
                causes = [.. ofDay];
            }

            if (causes.Length > 0)
            {
                yield return TriggerOf(
                    ofDay.Key,
                    causes,
                    arrivals,
                    needsDistance: followUp.WithinKilometres is not null
                ) with
                {
                    Origin = origin,
                };
            }
        }
    }

    /// <summary>
    /// A test's id holds the day of its event, and must outlast a correction of that day. So some events take the day
    /// of a published test whose own event has gone, if that was from the same herd at about the same time.
    /// </summary>
    private static DateOnly OriginOf(IGrouping<DateOnly, Exposure> events, List<TestCause> withoutEvent)
    {
        TestCause? redated = withoutEvent.Find(cause =>
            events.Any(each => cause.MayBeRedatedAs(each.Day, each.Source?.Id.Text))
        );
        withoutEvent.RemoveAll(cause => cause.Origin == redated?.Origin);
        return redated?.Origin ?? events.Key;
    }

    private static TestSource SourceOf(Exposure exposure, HerdArrivals? arrivals, bool needsDistance)
    {
        bool isUnsure = arrivals is null
            ? needsDistance && exposure.Kilometres is null
            : exposure.Source is not null && exposure.Cattle.All(cattle => cattle.Is(ContactRoles.Mixed));
        return new TestSource(exposure.Source?.Id.Text)
        {
            IncidentStart = exposure.Incident?.Onset,
            Risk = exposure.Incident is null ? exposure.Risk : null,
            DistanceKm = exposure.Kilometres,
            ArrivedOn = arrivals is null ? null : [.. exposure.Cattle.Select(cattle => cattle.Day).Distinct()],
            Animals = arrivals?.CattleOf(exposure.Cattle),
            IsUnsure = isUnsure ? true : null,
        };
    }

    /// <summary>Whether a purpose is a follow-up's own, or that of one which comes after it.</summary>
    private bool LeadsTo(FollowUp followUp, string purpose) =>
        followUp.Name == purpose || Rules.FollowUps.Any(next => next.After == followUp.Name && LeadsTo(next, purpose));

    private bool IsAskedFor(FollowUp followUp, Exposure exposure) =>
        (Rules.Schedule.ContactTestsFrom is not { } first || first <= exposure.Day)
        && decision.FollowUpsAfter(followUp.After, interval, exposure.Fact).Contains(followUp);

    private static Trigger TriggerOf(DateOnly day, Exposure[] causes, HerdArrivals? arrivals, bool needsDistance)
    {
        Contact[] cattle = [.. causes.SelectMany(each => each.Cattle)];
        return new Trigger(day, Origin: day)
        {
            Cattle = arrivals is null ? null : new ArrivedCattle(arrivals, cattle),
            Sources =
            [
                .. causes
                    .Select(cause => SourceOf(cause, arrivals, needsDistance))
                    .OrderBy(source => source.HerdId, StringComparer.Ordinal),
            ],
        };
    }

    /// <summary>
    /// A herd may have years of arrivals. Those well before its last herd test have been met by it, and need no look
    /// unless another follow-up comes after this one. Null if all need one.
    /// </summary>
    private DateOnly? FirstDayUnsettled(FollowUp followUp)
    {
        // Months differ in length, so going back by one and forward again may not end on the same day.
        const int SpareDays = 7;
        bool leadsToAnother = Rules.FollowUps.Any(other => other.After == followUp.Name);
        if (leadsToAnother || history.LastHerdTest is not { } last)
        {
            return null;
        }

        DateOnly settled = followUp.From.Before(last).AddDays(-SpareDays);
        return followUp.WaitAfterTest?.Before(settled) ?? settled;
    }
}
