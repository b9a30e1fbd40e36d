using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.Exposures;

/// <summary>One event that another herd has caused: its cattle have arrived, or its incident has opened.</summary>
/// <param name="Day">The day that follow-ups are counted from.</param>
/// <param name="Source">The other herd; null where the records do not say where cattle came from.</param>
/// <param name="Risk">The risk of that herd's area on the day; null if it is not sure.</param>
internal sealed record Exposure(DateOnly Day, Holding? Source, string? Risk)
{
    /// <summary>Null for an arrival.</summary>
    public SourceIncident? Incident { get; init; }

    /// <summary>For a nearby incident, its distance; null if either herd has no location.</summary>
    public double? Kilometres { get; init; }

    /// <summary>The cattle that came from the other herd, or may have.</summary>
    public IReadOnlyList<Contact> Cattle { get; init; } = [];

    /// <summary>How many cattle a condition is to count.</summary>
    public int? Animals { get; init; }

    /// <summary>One of its <see cref="EventFacts"/>.</summary>
    public Value Fact(string name) =>
        name switch
        {
            EventFacts.SourceRisk => Value.Of(Risk),
            EventFacts.SourceCountry => Value.Of(Source?.Country),
            EventFacts.SourceCounty => Value.Of(Source?.County),
            EventFacts.SourceConfirmed => Value.Of(Incident?.Incident.IsConfirmed),
            EventFacts.Animals => Value.Of(Animals),
            _ => Kilometres is { } distance ? Value.Ratio((long)Math.Round(distance * 1e6), 1_000_000) : Value.Unknown,
        };
}
