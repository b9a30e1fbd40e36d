using BtbScheduler.Planning.TbTests;
using BtbScheduler.Rules.FollowUps;

namespace BtbScheduler.Planning.DueDates;

/// <summary>The event for which a test beyond the routine is owed. Stores hold these properties by name.</summary>
/// <param name="Purpose">"short_interval", or a follow-up's name.</param>
/// <param name="Origin">
/// The first day of the incident, test or arrival that began it all. The test's id holds this day.
/// </param>
/// <param name="Day">The day that its window is counted from.</param>
public sealed record TestCause(string Purpose, DateOnly Origin, DateOnly Day)
{
    /// <summary>An event whose date moves by more than this is taken to be another event.</summary>
    private const int MostDaysCorrected = 60;

    /// <summary>One of <see cref="HerdEvents"/>, or the follow-up before it; null for a short-interval test.</summary>
    public string? After { get; init; }

    public TestCover Covers { get; init; }

    /// <summary>For a test of some animals, how many there are, where the records say.</summary>
    public int? Animals { get; init; }

    /// <summary>True if some have been tested, so that <see cref="Animals"/> are the rest; otherwise null.</summary>
    public bool? IsPartlyDone { get; init; }

    /// <summary>Whether the herd's routine test waits for it.</summary>
    public bool InPlaceOfRoutine { get; init; }

    /// <summary>The rule file's sentence for the keeper.</summary>
    public string? Because { get; init; }

    /// <summary>The other herds whose cattle or incidents began it all; null after a herd's own event.</summary>
    public IReadOnlyList<TestSource>? Sources { get; init; }

    /// <summary>The recent clear test that has put its window off; null if none has.</summary>
    public DateOnly? PutOffBy { get; init; }

    /// <summary>What happened, as a phrase. A keeper may read it, so it names no other herd.</summary>
    public string Grounds() =>
        After switch
        {
            null => $"an incident has been open since {Origin:O}",
            HerdEvents.IncidentEnded => $"an incident ended on {Day:O}",
            HerdEvents.Inconclusive => $"a test was inconclusive on {Day:O}",
            HerdEvents.FirstCattle => $"its first cattle arrived on {Day:O}",
            HerdEvents.Arrival => $"cattle arrived on {Day:O}",
            HerdEvents.Traced => $"cattle that it has had {(IsUnsure ? "may have come" : "came")} "
                + $"from a herd with an incident, traced from {Day:O}",
            HerdEvents.NearbyIncident =>
                $"an incident opened on {Day:O} in a herd that {(IsUnsure ? "may be" : "is")} nearby",
            HerdEvents.NeighbourIncident => $"an incident opened on {Day:O} in a neighbouring herd",
            _ => $"its {After} was clear on {Day:O}",
        };

    /// <summary>Which cattle a follow-up is for, if it is for some animals only.</summary>
    internal static TestedCattle CattleToTest(string after, IReadOnlyList<TestSource>? sources)
    {
        if (sources is not null)
        {
            return TestedCattle.Arrived;
        }

        return after == HerdEvents.Inconclusive ? TestedCattle.Inconclusive : TestedCattle.Any;
    }

    /// <summary>Whether an event of another day may be the one that began it all, with its date corrected.</summary>
    internal bool MayBeRedatedAs(DateOnly day) => Math.Abs(day.DayNumber - Origin.DayNumber) <= MostDaysCorrected;

    /// <summary>The same, for an event that another herd has caused.</summary>
    internal bool MayBeRedatedAs(DateOnly day, string? sourceId) =>
        MayBeRedatedAs(day) && Sources?.Any(source => source.HerdId == sourceId) == true;

    /// <summary>Whether it is owed only because the records cannot rule its cause out.</summary>
    internal bool IsUnsure => Sources?.All(source => source.IsUnsure == true) == true;
}
