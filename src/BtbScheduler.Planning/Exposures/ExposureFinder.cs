using System.Collections.Concurrent;
using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Exposures;

/// <summary>Finds the events that other herds have caused for each herd. Many threads may use it at once.</summary>
/// <param name="population">The records.</param>
/// <param name="asOf">Later records are not known.</param>
/// <param name="rules">What ends an incident, and how far back it is traced.</param>
internal sealed class ExposureFinder(Population population, DateOnly asOf, IncidentRules rules)
{
    private readonly Lazy<KnownIncidents> incidents = new(() => new KnownIncidents(population, asOf, rules));
    private readonly ConcurrentDictionary<HoldingId, (Holding Holding, RiskRating Rating)> sources = new();

    public Population Population => population;

    public DateOnly AsOf => asOf;

    public KnownIncidents Incidents => incidents.Value;

    /// <summary>The cattle that reached a herd from a day up to the as-of date.</summary>
    public HerdArrivals ArrivalsSince(HoldingId herd, DateOnly? first) =>
        new(population, herd, new DateRange(Days.Earlier(asOf, first ?? DateRange.Always.First), asOf));

    /// <summary>
    /// A herd's events of the kind that a follow-up comes straight after, whatever its condition says.
    /// </summary>
    /// <param name="followUp">The follow-up.</param>
    /// <param name="herd">The herd.</param>
    /// <param name="arrivals">Those to look through, if the event is about cattle.</param>
    public IEnumerable<Exposure> CallingFor(FollowUp followUp, Herd herd, HerdArrivals? arrivals) =>
        followUp.After switch
        {
            HerdEvents.Arrival => OfArrivals(arrivals!),
            HerdEvents.Traced => OfTracing(herd, arrivals!),
            HerdEvents.NearbyIncident => OfNearbyIncidents(herd, followUp.WithinKilometres!.Value),
            _ => OfNeighbours(herd),
        };

    /// <summary>An event for each day and each home, or dealer, that cattle came from.</summary>
    /// <remarks>Its animals are all of that day's that came with the same risk from the same country.</remarks>
    private IEnumerable<Exposure> OfArrivals(HerdArrivals arrivals)
    {
        IEnumerable<Exposure> bySource = arrivals
            .Origins.Where(origin => origin.Is(ContactRoles.Home | ContactRoles.Dealer))
            .GroupBy(origin => (origin.Day, origin.Other))
            .Select(cattle => From(IdOf(cattle.Key.Other), cattle.Key.Day) with { Cattle = [.. cattle] });
        return from alike in bySource.GroupBy(each => (each.Day, each.Risk, each.Source?.Country))
            let animals = arrivals.CattleOf(alike.SelectMany(each => each.Cattle))
            from exposure in alike
            select exposure with
            {
                Animals = animals,
            };
    }

    /// <summary>
    /// An event for each incident in a herd that its cattle had been in while they may have been infected.
    /// </summary>
    /// <remarks>
    /// Cattle that arrive after the incident has opened are traced from the day on which they arrive.
    /// </remarks>
    private IEnumerable<Exposure> OfTracing(Herd herd, HerdArrivals arrivals) =>
        from origin in arrivals.Origins
        from incident in Incidents.Exposing(origin)
        where incident.Herd != herd
        group origin by (Incident: incident, Day: Days.Later(incident.Onset, origin.Day)) into cattle
        select From(cattle.Key.Incident, cattle.Key.Day) with
        {
            Cattle = [.. cattle],
            Animals = arrivals.CattleOf(cattle),
        };

    /// <remarks>
    /// With no location in the whole register, every herd of a county might be near each of its incidents. Testing them
    /// all is no policy's aim, so none is given, and the review names those herds instead.
    /// </remarks>
    private IEnumerable<Exposure> OfNearbyIncidents(Herd herd, double kilometres) =>
        population.Locations.AreLoaded
            ? from near in Incidents.Near(herd, kilometres)
            where WasOpen(herd, near.Incident)
            select From(near.Incident, near.Incident.Onset) with
            {
                Kilometres = near.Kilometres,
            }
            : [];

    private IEnumerable<Exposure> OfNeighbours(Herd herd) =>
        from incident in Incidents.Adjoining(herd)
        where WasOpen(herd, incident)
        select From(incident, incident.Onset);

    /// <summary>
    /// False for a herd that the register opens after an incident began, and that had no cattle then.
    /// </summary>
    private static bool WasOpen(Herd herd, SourceIncident incident) =>
        herd.Holding.StartDate is not { } opened || opened <= incident.Onset || herd.SizeAt(incident.Onset) > 0;

    private HoldingId? IdOf(int number) => number == Contact.Unknown ? null : population.Contacts.HoldingAt(number).Id;

    private Exposure From(SourceIncident incident, DateOnly day) =>
        From(incident.Herd.Id, day) with
        {
            Incident = incident,
        };

    private Exposure From(HoldingId? id, DateOnly day)
    {
        if (id is null)
        {
            return new Exposure(day, Source: null, Risk: null);
        }

        (Holding holding, RiskRating rating) = sources.GetOrAdd(id, Describe);
        AreaRisk? row = Array.Find(rating.Rows, each => each.Covers(day));
        bool isSure = row is not null && (row.IsHigh || !rating.IsInDoubt);
        return new Exposure(day, holding, isSure ? row!.Risk : null);
    }

    private (Holding, RiskRating) Describe(HoldingId id) =>
        (population.Register.Describe(id), population.Risks.RatingOf(id));
}
