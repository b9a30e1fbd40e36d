namespace BtbScheduler.Planning.Residence;

/// <summary>A way in which an animal's records contradict one another, and the rule that mends it.</summary>
internal sealed record HistoryFault(string Name, string Problem, string Mend)
{
    public static HistoryFault NoBirth { get; } = new(
        "no_birth", "no birth is on record", "the animal counts from its arrival, or from the start if it is first seen leaving");

    public static HistoryFault LateBirth { get; } = new("late_birth", "a birth follows other records", "it is not taken as a birth");

    public static HistoryFault Overlap { get; } = new(
        "overlap", "a stay begins before the last has ended", "the later stay has the shared days");

    public static HistoryFault OpenStay { get; } = new(
        "open_stay", "a stay with no end is followed by another", "it ends as the next begins");

    public static HistoryFault Gap { get; } = new(
        "gap", "days pass between leaving one holding and reaching the next", "the animal is in no herd meanwhile");

    public static HistoryFault BrokenChain { get; } = new(
        "broken_chain", "an animal leaves a holding that it never reached", "it is counted at its last known holding until then");

    public static HistoryFault Repeat { get; } = new("repeated_move", "an animal moves to where it already is", "that move is left out");

    public static HistoryFault StayAfterDeath { get; } = new(
        "stay_after_death", "a stay follows a slaughter or death", "that exit is read as a sale");

    public static HistoryFault MoveAfterDeath { get; } = new(
        "move_after_death", "a movement follows a slaughter or death", "that movement is left out");
}

/// <summary>How often a fault was met, and the first animal, in order of id, that shows it.</summary>
internal sealed record FaultCount(HistoryFault Fault, int Count, string Example);

internal sealed class FaultTally
{
    private readonly Dictionary<HistoryFault, FaultCount> counts = [];

    public IReadOnlyList<FaultCount> Counts => [.. counts.Values.OrderBy(count => count.Fault.Name, StringComparer.Ordinal)];

    public void Add(HistoryFault fault, string animalId)
    {
        FaultCount soFar = counts.GetValueOrDefault(fault) ?? new FaultCount(fault, 0, animalId);
        counts[fault] = new FaultCount(
            fault, soFar.Count + 1, string.CompareOrdinal(animalId, soFar.Example) < 0 ? animalId : soFar.Example);
    }
}
