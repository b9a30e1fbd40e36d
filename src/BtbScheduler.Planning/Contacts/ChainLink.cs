using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Contacts;

internal enum Direction
{
    /// <summary>Towards the holdings that cattle came from.</summary>
    In,

    /// <summary>Towards the holdings that cattle went to.</summary>
    Out,
}

/// <summary>One holding in a herd's ingoing or outgoing chain.</summary>
/// <param name="Direction">Which chain it is in.</param>
/// <param name="Holding">The holding.</param>
/// <param name="FirstDate">The first day on which it sent, or received, cattle along the chain.</param>
/// <param name="Between">The holdings on a shortest way to it, starting with the one nearest to the herd.</param>
/// <param name="Animals">The cattle that moved straight between it and the herd; null if none did.</param>
internal sealed record ChainLink(
    Direction Direction,
    IndexedHolding Holding,
    DateOnly FirstDate,
    IReadOnlyList<HoldingId> Between,
    long? Animals
)
{
    /// <summary>The day of the move between it and <see cref="Via"/>, or the herd, on that way.</summary>
    public DateOnly DateOfMove { get; init; } = FirstDate;

    /// <summary>The fewest moves that join it to the herd.</summary>
    public int Steps => Between.Count + 1;

    /// <summary>The holding one move nearer to the herd; null if that is the herd itself.</summary>
    public HoldingId? Via => Between.Count > 0 ? Between[^1] : null;
}
