namespace BtbScheduler.Planning.Residence;

/// <summary>The kind of record that a step stands for.</summary>
internal enum StepOrigin : byte
{
    Movement,
    AbattoirRecord,

    /// <summary>It is a further step of a record that has another, such as the way to a market.</summary>
    Implied,
}

/// <summary>
/// A <see cref="Movement"/> between places that have been looked up. Source is the number of its record.
/// </summary>
internal readonly record struct Step(DateOnly Date, Place? From, Place? To, MoveType Type, int Source = 0)
{
    public StepOrigin Origin { get; init; }

    public bool EndsLife => Type is MoveType.Slaughter or MoveType.Death;

    /// <summary>Whether it is recorded as a slaughter, reaches an abattoir, or is a death at one.</summary>
    public bool IsSlaughter =>
        Type == MoveType.Slaughter || To is { IsAbattoir: true } || (EndsLife && From is { IsAbattoir: true });

    /// <summary>Whether it is a move whose record names both the sender and the receiver.</summary>
    public bool IsMoveWithBothEnds => Type == MoveType.Move && From is not null && To is not null;

    public bool Repeats(Step other) => From == other.From && To == other.To && Type == other.Type;
}
