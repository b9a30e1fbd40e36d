using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Feeds;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Incidents;
using BtbScheduler.Planning.Locations;
using BtbScheduler.Planning.Residence;
using BtbScheduler.Planning.TbTests;

namespace BtbScheduler.Planning.History;

/// <summary>All that an authority has loaded. No order within any part changes a result.</summary>
public sealed record CattleRecords
{
    public IReadOnlyList<Holding> Register { get; init; } = [];

    /// <summary>Holdings that the records name as a place of slaughter. The register's word comes first.</summary>
    public IReadOnlyList<HoldingId> Abattoirs { get; init; } = [];

    public IReadOnlyList<AreaRisk> Areas { get; init; } = [];

    /// <summary>The animals. They are read only once, so that a store can stream them.</summary>
    public IEnumerable<AnimalRecords> Animals { get; init; } = [];

    public IReadOnlyList<Batch> Batches { get; init; } = [];

    public IReadOnlyList<(HoldingId Herd, HerdYear Year)> HerdYears { get; init; } = [];

    public IReadOnlyList<(HoldingId Herd, HerdTest Test)> Tests { get; init; } = [];

    /// <summary>Rows that add to the bundled table, or overrule it. Of two for one code, the later stands.</summary>
    public IReadOnlyList<TestType> TestTypes { get; init; } = [];

    public IReadOnlyList<(HoldingId Herd, RecordedIncident Incident)> Incidents { get; init; } = [];

    /// <summary>
    /// The lesions, each with the holdings that it may be charged to, of which the first that is a herd has the
    /// incident.
    /// </summary>
    public IReadOnlyList<(IReadOnlyList<HoldingId> Holdings, Lesion Lesion)> Lesions { get; init; } = [];

    /// <summary>
    /// The days of which a feed is known to hold every record. For all other days, the records themselves tell.
    /// </summary>
    public IReadOnlyList<(Feed Feed, DateRange Days)> StatedCoverage { get; init; } = [];

    internal IReadOnlyList<UnreadColumn> UnreadColumns { get; init; } = [];

    internal IReadOnlyList<RejectedRecord> Rejected { get; init; } = [];

    /// <summary>The day of the latest import, in UTC.</summary>
    internal DateOnly? LastImport { get; init; }

    /// <summary>More <see cref="HerdYears"/>, with each id's together and no year of it twice.</summary>
    internal IReadOnlyList<(HoldingId Herd, SuppliedYear[] Years)> YearsByHerd { get; init; } = [];

    internal IReadOnlyList<Premises> Premises { get; init; } = [];

    /// <summary>What movements show of each id. It takes the place of <see cref="Abattoirs"/>.</summary>
    internal IReadOnlyDictionary<HoldingId, HoldingSigns>? Signs { get; init; }

    /// <summary>The arrivals of the animals that were traced before, and of the batches.</summary>
    internal IContactIndex? Arrivals { get; init; }

    internal IReadOnlyList<NeighbourPair> Neighbours { get; init; } = [];

    /// <summary>Enters the figures of animals that were traced before.</summary>
    internal Action<Ledgers, FaultTally>? Traced { get; init; }
}
