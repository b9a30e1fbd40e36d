using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.DueDates;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.TbStatus;
using BtbScheduler.Rules;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Owed;

/// <summary>Turns the events that other herds have caused for one herd into what its follow-ups count from.</summary>
internal sealed class ExposureTriggers(Assignment assignment, TbHistory history, ExposureFinder finder)
{
    private RuleSet Rules => assignment.Decision.RuleSet;

    private HerdArrivals AllArrivals => field ??= finder.ArrivalsSince(history.Herd.Id, first: null);

    /// <summary>Whether a test is of some cattle that came from elsewhere, and they have all died since.</summary>
    public static bool HaveAllDied(TestCause cause, Herd herd, Population population, DateOnly asOf)
    {
        TestSource[] sources = [.. cause.Sources?.Where(source => source.ArrivedOn is not null) ?? []];
        if (cause.Covers != TestCover.Animals || sources.Length == 0)
        {
            return false;
        }

        Contact[] cattle =
        [
            .. from origin in new HerdArrivals(population, herd.Id, DateRange.Always).Origins
            let id = origin.Other == Contact.Unknown ? null : population.Contacts.HoldingAt(origin.Other).Id.Text
            where Array.Exists(sources, source => source.HerdId == id && source.ArrivedOn!.Contains(origin.Day))
            select origin,
        ];
        return cattle.Length > 0 && !Array.Exists(cattle, each => each.AreAliveOn(asOf));
    }

    /// <summary>A trigger for each day with an event after which the rules ask for a follow-up.</summary>
    /// <param name="followUp">One that comes straight after such an event.</param>
    /// <param name="isPublished">Whether a keeper has been asked for it after the events of a day.</param>
    public IEnumerable<Trigger> For(FollowUp followUp, Func<DateOnly, bool> isPublished)
    {
        HerdArrivals? arrivals = followUp.After switch
        {
            HerdEvents.Arrival => finder.ArrivalsSince(history.Herd.Id, FirstDayUnsettled(followUp)),
            HerdEvents.Traced => AllArrivals,
            _ => null,
        };
        IEnumerable<Exposure> exposures = followUp.After switch
        {
            HerdEvents.Arrival => finder.OfArrivals(arrivals!),
            HerdEvents.Traced => finder.OfTracing(history.Herd, arrivals!),
            HerdEvents.NearbyIncident => finder.OfNearbyIncidents(history.Herd, followUp.WithinKilometres!.Value),
            _ => finder.OfNeighbours(history.Herd),
        };
        foreach (IGrouping<DateOnly, Exposure> ofDay in exposures.GroupBy(each => each.Day).OrderBy(day => day.Key))
        {
            Exposure[] causes = [.. ofDay.Where(exposure => IsAskedFor(followUp, exposure))];

            // Once a keeper has been asked for it, no change in the herd's facts takes it back.
            if (causes.Length == 0 && isPublished(ofDay.Key))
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
                );
            }
        }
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

    private bool IsAskedFor(FollowUp followUp, Exposure exposure) =>
        (Rules.Schedule.ContactTestsFrom is not { } first || first <= exposure.Day)
        && assignment.Decision.FollowUpsAfter(followUp.After, assignment.Interval, exposure.Fact).Contains(followUp);

    private Trigger TriggerOf(DateOnly day, Exposure[] causes, HerdArrivals? arrivals, bool needsDistance)
    {
        IEnumerable<Contact> living = causes
            .SelectMany(each => each.Cattle)
            .Where(each => each.AreAliveOn(history.AsOf));
        return new Trigger(day, Origin: day)
        {
            Animals = arrivals?.CattleOf(living),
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
