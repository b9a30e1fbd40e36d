namespace BtbScheduler.Planning.Residence;

/// <summary>The kind of record that a step stands for.</summary>
internal enum StepOrigin : byte
{
    Movement,
    AbattoirRecord,

    /// <summary>It is a further step of a record that has another, such as the way to a market.</summary>
    Implied,
}

/// <summary>A <see cref="Movement"/> between places that have been looked up. Source is the number of its record.</summary>
internal readonly record struct Step(DateOnly Date, Place? From, Place? To, MoveType Type, int Source = 0)
{
    public StepOrigin Origin { get; init; }

    public bool EndsLife => Type is MoveType.Slaughter or MoveType.Death;

    /// <summary>It is recorded as one, reaches an abattoir, or is a death at one.</summary>
    public bool IsSlaughter =>
        Type == MoveType.Slaughter || To is { IsAbattoir: true } || (EndsLife && From is { IsAbattoir: true });

    public bool Repeats(Step other) => From == other.From && To == other.To && Type == other.Type;
}

/// <summary>A <see cref="Stay"/> at a place that has been looked up. Source is the number of its record.</summary>
internal sealed record Visit(Place Holding, DateOnly In, DateOnly? Out, MoveType Entry, MoveType Exit, int Source);

/// <summary>One animal's records, in any order. It is cleared and filled again for each of millions of animals.</summary>
internal sealed class Life
{
    public List<Step> Steps { get; } = [];

    public List<Visit> Visits { get; } = [];

    public static Life Of(AnimalRecords animal, Ledgers ledgers)
    {
        var life = new Life();
        foreach (Movement move in animal.Movements)
        {
            life.Add(ledgers.StepOf(move), move.Via is null ? null : ledgers.PlaceOf(move.Via));
        }

        life.Visits.AddRange(
            animal.Stays.Select(stay => new Visit(
                ledgers.PlaceOf(stay.Holding),
                stay.In,
                stay.Out,
                stay.Entry,
                stay.Exit,
                Source: 0
            ))
        );
        return life;
    }

    public void Clear()
    {
        Steps.Clear();
        Visits.Clear();
    }

    /// <summary>Adds a movement: as two, if it went by way of a market.</summary>
    public void Add(Step step, Place? via)
    {
        if (via is not null)
        {
            Steps.Add(step with { To = via, Type = MoveType.Move, Origin = StepOrigin.Implied });
        }

        Steps.Add(via is null ? step : step with { From = via });
    }
}
