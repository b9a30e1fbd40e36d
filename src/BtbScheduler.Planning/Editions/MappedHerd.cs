using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Locations;

namespace BtbScheduler.Planning.Editions;

/// <summary>All that a map needs to know of one herd.</summary>
/// <param name="Id">The herd's id.</param>
/// <param name="Place">Null if it has no location.</param>
/// <param name="Area">The register's area, or else the county, which a boundary may be named by.</param>
/// <param name="Status">Null if it is not known.</param>
/// <param name="IntervalMonths">0 for exempt.</param>
/// <param name="Freedom">Its probability of freedom; null if that has not been worked out.</param>
internal sealed record MappedHerd(
    string Id,
    Location? Place,
    string? Area,
    HerdStatus? Status,
    int IntervalMonths,
    double? Freedom
);
