using System.ComponentModel;
using BtbScheduler.Planning.Editions;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Tracing;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace BtbScheduler.Worker.Web.Views;

/// <summary>Which incident is wanted.</summary>
internal sealed record IncidentQuery
{
    [FromQuery(Name = "plan"), Description("The first, by default.")]
    public string? Plan { get; init; }

    [FromQuery(Name = "herd"), Description("The herd that has it.")]
    public string? Herd { get; init; }

    [FromQuery(Name = "start"), Description("The day on which it opened. The herd's latest, by default.")]
    public string? Start { get; init; }

    /// <summary>Finds the incident among a plan's, by any spelling of its herd's id.</summary>
    public IncidentCase Find(Store store, string plan)
    {
        bool isDay = string.IsNullOrEmpty(Start) || DateOnly.TryParseExact(Start, "O", out _);
        if (string.IsNullOrWhiteSpace(Herd) || !isDay)
        {
            throw new RequestException(
                StatusCodes.Status400BadRequest,
                "Give the herd's id as 'herd', and any 'start' as in 2026-10-12."
            );
        }

        return ListedHerd
            .IdsFor(Herd)
            .SelectMany(id => store.Incidents.Of(plan, id))
            .FirstOrDefault(incident => string.IsNullOrEmpty(Start) || $"{incident.Summary.Start:O}" == Start)
            ?? throw new RequestException(
                StatusCodes.Status404NotFound,
                $"The last run of {plan} found no such live incident in {Wording.Quote(Herd)}. "
                    + "Choose one from the incidents."
            );
    }
}

/// <summary>An incident in one line. The API gives these records as they are, so they can only be added to.</summary>
internal sealed record IncidentRow(
    string HerdId,
    string? Area,
    DateOnly StartDate,
    DateOnly? EndDate,
    bool Confirmed,
    string FoundBy,
    int TestsOwed,
    int TestsDone
)
{
    public static IncidentRow Of(IncidentSummary each) =>
        new(
            each.HerdId,
            each.Area,
            each.Start,
            each.End,
            each.IsConfirmed,
            DueReports.Spell(each.FoundBy),
            each.TestsOwed,
            each.TestsDone
        );
}

/// <summary>One page of a plan's live incidents, the newest first.</summary>
internal sealed record IncidentsView(
    string Plan,
    int Total,
    int Page,
    int PageSize,
    IReadOnlyList<IncidentRow> Incidents
)
{
    public static IncidentsView Of(Store store, string plan, ReviewQuery query)
    {
        IReadOnlyList<IncidentSummary> all = store.Incidents.Summaries(plan);
        (int page, int size) = query.AsListQuery().Paging();
        int skipped = (int)Math.Min(all.Count, (page - 1L) * size);
        return new IncidentsView(plan, all.Count, page, size, [.. all.Skip(skipped).Take(size).Select(IncidentRow.Of)]);
    }
}

internal sealed record ContactView(string Direction, string? HerdId, DateOnly FirstDate, int Animals, bool Unsure);

internal sealed record NearbyView(
    string HerdId,
    double? Latitude,
    double? Longitude,
    double? DistanceKm,
    bool Neighbour,
    string? HerdStatus
);

internal sealed record CausedTestView(
    string TestId,
    string HerdId,
    string Purpose,
    DateOnly WindowStart,
    DateOnly DueDate,
    string Status,
    DateOnly? TestedOn
);

/// <summary>One incident, with its contacts, the herds around it and the tests that it has caused.</summary>
internal sealed record IncidentView(
    string Plan,
    DateOnly AsOf,
    IncidentRow Incident,
    double? Latitude,
    double? Longitude,
    double ZoneKm,
    DateOnly? TracedFrom,
    IReadOnlyList<ContactView> Contacts,
    IReadOnlyList<NearbyView> Nearby,
    IReadOnlyList<CausedTestView> Tests
)
{
    public static IncidentView Of(string plan, IncidentCase incident) =>
        new(
            plan,
            incident.AsOf,
            IncidentRow.Of(incident.Summary),
            incident.Latitude,
            incident.Longitude,
            incident.ZoneKm,
            incident.TracedFrom,
            [.. incident.Contacts.Select(ViewOf)],
            [.. incident.Around.Select(ViewOf)],
            [.. incident.Tests.Select(ViewOf)]
        );

    private static ContactView ViewOf(HerdContact each) =>
        new(TraceReports.Spell(each.Direction), each.HerdId, each.FirstDate, each.Animals, each.IsUnsure);

    private static NearbyView ViewOf(HerdInZone each) =>
        new(each.HerdId, each.Latitude, each.Longitude, each.DistanceKm, each.IsNeighbour, ListRow.Spell(each.Status));

    private static CausedTestView ViewOf(CausedTest each) =>
        new(
            each.TestId,
            each.HerdId,
            each.Purpose,
            each.WindowStart,
            each.DueDate,
            each.Status is { } status ? DueReports.Spell(status) : "done",
            each.DoneOn
        );
}
