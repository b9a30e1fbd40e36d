using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Lists;

namespace BtbScheduler.Planning.Nights;

/// <summary>
/// An incident in one line. Stores hold the properties of these records by name, so they can only be added to.
/// </summary>
/// <param name="HerdId">The herd that has it.</param>
/// <param name="Area">The register's area, or else the county.</param>
/// <param name="Start">The day on which it opened.</param>
/// <param name="End">Null while it is open.</param>
/// <param name="IsConfirmed">Whether it is confirmed.</param>
/// <param name="FoundBy">What first showed it.</param>
/// <param name="TestsOwed">The tests that it has caused and that are not met, in any herd.</param>
/// <param name="TestsDone">Those that it caused in other herds and that are met.</param>
internal sealed record IncidentSummary(
    string HerdId,
    string? Area,
    DateOnly Start,
    DateOnly? End,
    bool IsConfirmed,
    FoundBy FoundBy,
    int TestsOwed,
    int TestsDone
);

/// <summary>A herd that cattle came from, or that has had the cattle of an incident's herd.</summary>
/// <param name="Direction">In for the first, and out for the second.</param>
/// <param name="HerdId">Null for cattle whose origin no record names.</param>
/// <param name="Kind">Whether it is ours to test.</param>
/// <param name="FirstDate">The day on which the first of the cattle arrived.</param>
/// <param name="Animals">How many did.</param>
/// <param name="IsUnsure">Whether they came unnamed through a market, and so may have been other cattle.</param>
internal sealed record HerdContact(
    Direction Direction,
    string? HerdId,
    HoldingKind Kind,
    DateOnly FirstDate,
    int Animals,
    bool IsUnsure
);

/// <summary>A herd near an incident, or that adjoins its herd.</summary>
/// <param name="HerdId">The herd.</param>
/// <param name="Latitude">Null, like the next two, where a location is missing.</param>
/// <param name="Longitude">In degrees east.</param>
/// <param name="DistanceKm">From the incident's herd.</param>
/// <param name="IsNeighbour">Whether the neighbours pair the two.</param>
/// <param name="Status">Null for a herd that is not ours to test.</param>
internal sealed record HerdInZone(
    string HerdId,
    double? Latitude,
    double? Longitude,
    double? DistanceKm,
    bool IsNeighbour,
    HerdStatus? Status
);

/// <summary>A test that an incident has called for. Its status is null once it has been done.</summary>
internal sealed record CausedTest(
    string TestId,
    string HerdId,
    string Purpose,
    DateOnly WindowStart,
    DateOnly DueDate,
    DueStatus? Status,
    DateOnly? DoneOn
);

/// <summary>All that a night found of one incident.</summary>
/// <param name="Summary">The incident.</param>
/// <param name="AsOf">The day of the records.</param>
/// <param name="TracedFrom">The first day that is traced; null for all the records.</param>
/// <param name="Contacts">Those that cattle came from, and then those that they went to, by date.</param>
/// <param name="Latitude">Null, like the longitude, if its herd has no location.</param>
/// <param name="Longitude">In degrees east.</param>
/// <param name="ZoneKm">The furthest that the rules look, or a usual distance if they do not.</param>
/// <param name="Around">The herds in that zone and somewhat beyond, the nearest first, and then any unlocated.</param>
/// <param name="Tests">Those owed by due date, and then those done.</param>
internal sealed record IncidentCase(
    IncidentSummary Summary,
    DateOnly AsOf,
    DateOnly? TracedFrom,
    IReadOnlyList<HerdContact> Contacts,
    double? Latitude,
    double? Longitude,
    double ZoneKm,
    IReadOnlyList<HerdInZone> Around,
    IReadOnlyList<CausedTest> Tests
);
