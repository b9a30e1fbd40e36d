using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>The kinds of movement, in the order in which they can befall one animal on one day.</summary>
public enum MoveType
{
    Birth,
    Move,
    Slaughter,
    Death,
}

/// <summary>A birth, move, slaughter or death. An end that the record does not name is null.</summary>
public sealed record Movement(DateOnly Date, HoldingId? From, HoldingId? To, MoveType Type)
{
    /// <summary>The market that it passed through on the way.</summary>
    public HoldingId? Via { get; init; }
}

/// <summary>An animal's time at one holding. <paramref name="Out"/> is null while it lasts.</summary>
public sealed record Stay(
    HoldingId Holding,
    DateOnly In,
    DateOnly? Out,
    MoveType Entry = MoveType.Move,
    MoveType Exit = MoveType.Move
);

/// <summary>
/// Everything recorded about one animal, in any order. An abattoir's record is a movement of type slaughter.
/// </summary>
public sealed record AnimalRecords(string AnimalId, IReadOnlyList<Movement> Movements, IReadOnlyList<Stay> Stays);

/// <summary>A movement of animals that are counted but not named.</summary>
public sealed record Batch(Movement Movement, int Count);
