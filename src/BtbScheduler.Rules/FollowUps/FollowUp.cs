using BtbScheduler.Rules.Conditions;
using BtbScheduler.Rules.Timing;

namespace BtbScheduler.Rules.FollowUps;

/// <summary>Which animals a test covers. Stores hold these names.</summary>
public enum TestCover
{
    Herd,

    /// <summary>Some animals only, so that it says little about the rest of the herd.</summary>
    Animals,
}

/// <summary>One entry of <c>follow_ups</c>: a test that a herd owes after an event.</summary>
/// <param name="Name">The purpose that lists give the test.</param>
/// <param name="After">
/// One of <see cref="HerdEvents"/>, or the name of the follow-up that must first be met with a clear test.
/// </param>
/// <param name="When">Null where every herd with the event owes it.</param>
/// <param name="From">The time from the event to the first day of the window.</param>
/// <param name="To">The time from the event to the last day of the window.</param>
public sealed record FollowUp(string Name, string After, Condition? When, Delay From, Delay To)
{
    /// <summary>
    /// The name by which a follow-up's condition reads the herd's routine interval. It is 0 for an exempt herd.
    /// </summary>
    internal const string IntervalName = "interval_months";

    /// <summary>Whether the herd's routine test waits until this one is met.</summary>
    public bool InPlaceOfRoutine { get; init; }

    /// <summary>With <see cref="TestCover.Animals"/>, any test meets it. Otherwise only a herd test does.</summary>
    public TestCover Covers { get; init; }

    /// <summary>After <see cref="HerdEvents.NearbyIncident"/>, the furthest that it may be. Otherwise null.</summary>
    public double? WithinKilometres { get; init; }

    /// <summary>
    /// If the herd's last clear test came less than this long before the event, the window is counted from the end of
    /// this time instead. Null to count from the event always.
    /// </summary>
    public Delay? WaitAfterTest { get; init; }

    /// <summary>The sentence that a keeper reads.</summary>
    public string? Because { get; init; }

    /// <summary>Null for the check test of a file that has no <c>follow_ups</c>.</summary>
    internal YamlValue? Place { get; init; }
}

/// <summary>The events that a follow-up can come after.</summary>
public static class HerdEvents
{
    public const string IncidentEnded = "incident_ended";
    public const string Inconclusive = "inconclusive";
    public const string FirstCattle = "first_cattle";

    /// <summary>Cattle have come from another holding.</summary>
    public const string Arrival = "arrival";

    /// <summary>An incident has opened in a herd that this one has had cattle from.</summary>
    public const string Traced = "traced";

    public const string NearbyIncident = "nearby_incident";
    public const string NeighbourIncident = "neighbour_incident";

    public static IReadOnlyList<string> All { get; } =
    [IncidentEnded, Inconclusive, FirstCattle, Arrival, Traced, NearbyIncident, NeighbourIncident];

    /// <summary>Whether another herd's cattle or incident is the cause of an event.</summary>
    public static bool IsOfOtherHerd(string? name) => name is Arrival or Traced or NearbyIncident or NeighbourIncident;
}

/// <summary>The purposes of tests that no follow-up orders.</summary>
public static class Purposes
{
    public const string Routine = "routine";

    /// <summary>The test that an open incident owes.</summary>
    public const string ShortInterval = "short_interval";
}
