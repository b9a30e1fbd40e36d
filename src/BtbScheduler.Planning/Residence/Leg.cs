namespace BtbScheduler.Planning.Residence;

internal enum LegKind
{
    Move,

    /// <summary>A move to where the animal already was. It joins two holdings, and brings no new animal.</summary>
    Repeat,

    Slaughter,
    Death,
}

/// <summary>One move of an animal or a batch, with all that its other records add to it.</summary>
/// <param name="Day">Its day.</param>
/// <param name="From">The sender that the record names, or else the last holding; null if there is neither.</param>
/// <param name="To">Null where the record does not say.</param>
/// <param name="Kind">What sort of move it was.</param>
internal readonly record struct Leg(DateOnly Day, Place? From, Place? To, LegKind Kind)
{
    /// <summary>The animal's home as it left.</summary>
    public Place? Home { get; init; }

    /// <summary>Where the animal's earlier records put it. It differs from the sender if a move is missing.</summary>
    public Place? WasAt { get; init; }

    public bool EndsLife => Kind is LegKind.Slaughter or LegKind.Death;

    /// <summary>Whether it is the "on" that goes with an "off", which named no receiver.</summary>
    public bool Completes(Leg off) => off is { Kind: LegKind.Move, To: null } && From == off.From && WasAt is null;

    public static LegKind KindOf(in Step move)
    {
        if (move.IsSlaughter)
        {
            return LegKind.Slaughter;
        }

        return move.EndsLife ? LegKind.Death : LegKind.Move;
    }
}
