using BtbScheduler.Rules.Conditions;

namespace BtbScheduler.Rules.FollowUps;

/// <summary>What a follow-up's condition can read of the event itself, beside the herd's own facts.</summary>
public static class EventFacts
{
    /// <summary>The risk of the other herd's area on the event's day.</summary>
    public const string SourceRisk = "source_risk";

    /// <summary>The other herd's country.</summary>
    public const string SourceCountry = "source_country";

    /// <summary>The other herd's county.</summary>
    public const string SourceCounty = "source_county";

    /// <summary>Whether the other herd's incident is confirmed.</summary>
    public const string SourceConfirmed = "source_confirmed";

    /// <summary>How many cattle came.</summary>
    public const string Animals = "animals";

    /// <summary>How far away a nearby incident is, in kilometres.</summary>
    public const string Distance = "distance_km";

    private static readonly Dictionary<string, FactType> Types = new()
    {
        [SourceRisk] = FactType.Text,
        [SourceCountry] = FactType.Text,
        [SourceCounty] = FactType.Text,
        [SourceConfirmed] = FactType.Truth,
        [Animals] = FactType.Number,
        [Distance] = FactType.Number,
    };

    private static readonly string[] OfPlace = [SourceRisk, SourceCountry, SourceCounty];

    private static readonly Dictionary<string, string[]> NamesByEvent = new()
    {
        [HerdEvents.Arrival] = [.. OfPlace, Animals],
        [HerdEvents.Traced] = [.. OfPlace, SourceConfirmed, Animals],
        [HerdEvents.NearbyIncident] = [.. OfPlace, SourceConfirmed, Distance],
        [HerdEvents.NeighbourIncident] = [.. OfPlace, SourceConfirmed],
    };

    internal static bool IsName(string name) => Types.ContainsKey(name);

    internal static FactType TypeOf(string name) => Types[name];

    /// <summary>The facts of an event; none for a herd's own event, or for a follow-up.</summary>
    internal static string[] Of(string? eventName) => NamesByEvent.GetValueOrDefault(eventName ?? "", []);
}
