using BtbScheduler.Planning.DueDates;

namespace BtbScheduler.Planning.Owed;

/// <summary>
/// What a follow-up is counted from: an event, or an earlier follow-up that was met with a clear test.
/// </summary>
/// <param name="Day">Its day.</param>
/// <param name="Origin">The day of the event that began it all.</param>
internal sealed record Trigger(DateOnly Day, DateOnly Origin)
{
    /// <summary>After an inconclusive test, how many animals were so.</summary>
    public int? Inconclusives { get; init; }

    /// <summary>The cattle that came from other herds; null for an event that is not about any.</summary>
    public ArrivedCattle? Cattle { get; init; }

    /// <summary>The other herds behind it; null for a herd's own event.</summary>
    public IReadOnlyList<TestSource>? Sources { get; init; }

    /// <summary>Whether the records say how many animals it concerns.</summary>
    public bool HasNumber => Cattle is not null || Inconclusives is not null;

    /// <summary>That number, without those that are known to have died by a day.</summary>
    public int AnimalsOn(DateOnly day) => Cattle?.CountOn(day) ?? Inconclusives ?? 0;
}
