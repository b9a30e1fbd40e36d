using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Exposures;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Planning.Tracing;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Nights;

/// <summary>Gathers each live incident's contacts, the herds around it, and the tests that it has caused.</summary>
internal sealed class IncidentCases
{
    /// <summary>England's radial tests go this far. It is shown where the rules give no distance.</summary>
    private const double UsualZoneKilometres = 3;

    /// <summary>
    /// A map shows the herds up to this many times as far as the zone, so that its edge can be judged.
    /// </summary>
    private const double MapBeyondZone = 1.5;

    private readonly Population population;
    private readonly DateOnly asOf;
    private readonly double zoneKilometres;
    private readonly Dictionary<HoldingId, HerdStatus> statuses;
    private readonly ILookup<(string HerdId, DateOnly Onset), CausedTest> testsByIncident;

    private IncidentCases(DueList due)
    {
        population = due.Schedule.Exposures.Population;
        asOf = due.Totals.AsOf;
        IEnumerable<FollowUp> followUps = due.Schedule.Rules.On(due.Schedule.Window.InForceOn).FollowUps;
        zoneKilometres = followUps.Max(followUp => followUp.WithinKilometres) ?? UsualZoneKilometres;
        statuses = due.Herds.ToDictionary(herd => herd.Herd.Id, herd => herd.Status);
        KnownIncidents incidents = due.Schedule.Exposures.Incidents;
        testsByIncident = (
            from herd in due.Herds
            from test in herd.Owed.Concat(herd.MetForOtherHerds)
            from incident in IncidentsBehind(test, herd.Herd, incidents)
            select (Incident: incident, Test: Describe(test, herd.Herd))
        ).ToLookup(each => each.Incident, each => each.Test);
    }

    /// <summary>
    /// The incidents that are open, or that have caused a test which another herd still owes. The newest come first.
    /// </summary>
    public static IncidentCase[] Of(DueList due)
    {
        var cases = new IncidentCases(due);
        KnownIncidents incidents = due.Schedule.Exposures.Incidents;
        SourceIncident[] live = [.. incidents.All.Where(cases.IsLive).OrderByDescending(each => each.Onset)];
        if (live.Length == 0)
        {
            return [];
        }

        ILookup<SourceIncident, HerdContact> receivers = cases.FindReceivers(live, incidents);
        var herds = new HerdFinder(cases.population.Register, cases.population.Locations, cases.asOf);
        return
        [
            .. live.AsParallel().AsOrdered().Select(incident => cases.CaseOf(incident, receivers[incident], herds)),
        ];
    }

    /// <summary>Other herds' incidents, or else the herd's own.</summary>
    private static IEnumerable<(string HerdId, DateOnly Onset)> IncidentsBehind(
        TestWindow test,
        Herd herd,
        KnownIncidents incidents
    )
    {
        if (test.Cause is not { } cause)
        {
            return [];
        }

        if (cause.Sources is null)
        {
            return incidents
                .Of(herd)
                .Where(own => own.Incident.FirstSign == cause.Origin)
                .Select(own => (herd.Id.Text, own.Onset));
        }

        return cause
            .Sources.Where(source => source.IncidentStart is not null)
            .Select(source => (source.HerdId!, source.IncidentStart!.Value))
            .Distinct();
    }

    private static HerdContact ContactOf(
        Direction direction,
        IndexedHolding? herd,
        IReadOnlyCollection<Contact> cattle,
        HerdArrivals arrivals
    ) =>
        new(
            direction,
            herd?.Id.Text,
            herd?.Kind ?? HoldingKind.External,
            cattle.Min(each => each.Day),
            arrivals.CattleOf(cattle),
            IsUnsure: cattle.All(each => each.Is(ContactRoles.Mixed))
        );

    private CausedTest Describe(TestWindow test, Herd herd) =>
        new(
            test.IdFor(herd.Id.Text),
            herd.Id.Text,
            test.Purpose(),
            test.OwedFrom(),
            test.OwedBy(),
            test.DoneOn is null ? DueList.StatusOf(test, asOf) : null,
            test.DoneOn
        );

    private IEnumerable<CausedTest> TestsOf(SourceIncident incident) =>
        testsByIncident[(incident.Herd.Id.Text, incident.Onset)];

    private bool IsLive(SourceIncident incident) =>
        (incident.Incident.End is null && statuses.ContainsKey(incident.Herd.Id))
        || TestsOf(incident).Any(test => test.DoneOn is null && test.HerdId != incident.Herd.Id.Text);

    private DateRange DaysTraced(DateOnly? first, DateOnly? last) =>
        new(first ?? DateRange.Always.First, Days.Earlier(asOf, last));

    /// <summary>Finds every herd that has had the incidents' cattle, however many hands they passed through.</summary>
    private ILookup<SourceIncident, HerdContact> FindReceivers(SourceIncident[] live, KnownIncidents incidents)
    {
        HashSet<SourceIncident> wanted = [.. live];
        DateRange days = DaysTraced(live.Min(incident => incident.TracedFrom ?? DateRange.Always.First), last: null);
        return (
            from number in ParallelEnumerable.Range(1, population.Contacts.Count)
            let receiver = population.Contacts.HoldingAt(number)
            where receiver.Kind is HoldingKind.Herd or HoldingKind.External
            let arrivals = new HerdArrivals(population, receiver.Id, days)
            from cattle in ByIncident(arrivals)
            select (Incident: cattle.Key, Contact: ContactOf(Direction.Out, receiver, [.. cattle], arrivals))
        ).ToLookup(each => each.Incident, each => each.Contact);

        IEnumerable<IGrouping<SourceIncident, Contact>> ByIncident(HerdArrivals arrivals) =>
            from origin in arrivals.Origins
            from incident in incidents.Exposing(origin)
            where wanted.Contains(incident)
            group origin by incident;
    }

    /// <summary>The herds that the incident's herd had cattle from, in the time that is traced.</summary>
    private IEnumerable<HerdContact> FindSuppliers(SourceIncident incident)
    {
        var arrivals = new HerdArrivals(
            population,
            incident.Herd.Id,
            DaysTraced(incident.TracedFrom, incident.Incident.End)
        );
        return from origin in arrivals.Origins
            group origin by origin.Other into cattle
            let supplier = cattle.Key == Contact.Unknown ? null : population.Contacts.HoldingAt(cattle.Key)
            select ContactOf(Direction.In, supplier, [.. cattle], arrivals);
    }

    private IncidentCase CaseOf(SourceIncident source, IEnumerable<HerdContact> receivers, HerdFinder herds)
    {
        Herd herd = source.Herd;
        CausedTest[] tests =
        [
            .. TestsOf(source).DistinctBy(test => test.TestId).OrderBy(test => (test.DoneOn is not null, test.DueDate)),
        ];
        int owed = tests.Count(test => test.DoneOn is null);
        var summary = new IncidentSummary(
            herd.Id.Text,
            herd.Holding.Attribute("area"),
            source.Onset,
            source.Incident.End,
            source.Incident.IsConfirmed,
            source.Incident.FoundBy,
            owed,
            TestsDone: tests.Length - owed
        );
        HerdContact[] contacts =
        [
            .. FindSuppliers(source)
                .Concat(receivers)
                .OrderBy(each => (each.Direction, each.FirstDate))
                .ThenBy(each => each.HerdId, StringComparer.Ordinal),
        ];
        Location? place = population.Locations.Of(herd.Id);
        return new IncidentCase(
            summary,
            asOf,
            source.TracedFrom,
            contacts,
            place?.Latitude,
            place?.Longitude,
            zoneKilometres,
            HerdsAround(source, herds),
            tests
        );
    }

    private HerdInZone[] HerdsAround(SourceIncident source, HerdFinder herds)
    {
        Holding centre = source.Herd.Holding;
        HoldingId[] neighbours =
        [
            .. population
                .Neighbours.Of(centre.Id, new DateRange(source.Onset, source.Onset))
                .Select(pair => pair.Other),
        ];
        IEnumerable<HoldingId> near = herds
            .Within(centre, MapBeyondZone * zoneKilometres)
            .Select(each => each.Holding.Id);
        IEnumerable<HoldingId> unlocated = herds.MayBeWithin(centre, zoneKilometres).Select(each => each.Id);
        return [.. near.Union(neighbours).Union(unlocated).Select(InZone)];

        HerdInZone InZone(HoldingId id)
        {
            Location? place = population.Locations.Of(id);
            double? distance = place is { } there ? population.Locations.Of(centre.Id)?.KilometresTo(there) : null;
            HerdStatus? status = statuses.TryGetValue(id, out HerdStatus known) ? known : null;
            return new HerdInZone(
                id.Text,
                place?.Latitude,
                place?.Longitude,
                distance,
                neighbours.Contains(id),
                status
            );
        }
    }
}
