namespace BtbScheduler.Planning.Residence;

/// <summary>
/// One animal's records, in any order. It is cleared and filled again for each of millions of animals.
/// </summary>
internal sealed class Life
{
    public List<Step> Steps { get; } = [];

    public List<ResolvedStay> Stays { get; } = [];

    public static Life Of(AnimalRecords animal, Ledgers ledgers)
    {
        var life = new Life();
        foreach (Movement move in animal.Movements)
        {
            life.Add(ledgers.StepOf(move), move.Via is null ? null : ledgers.PlaceOf(move.Via));
        }

        foreach (Stay stay in animal.Stays)
        {
            Place holding = ledgers.PlaceOf(stay.Holding);
            life.Stays.Add(new ResolvedStay(holding, stay.In, stay.Out, stay.Entry, stay.Exit, Source: 0));
        }

        return life;
    }

    public void Clear()
    {
        Steps.Clear();
        Stays.Clear();
    }

    /// <summary>Adds a movement: as two, if it went by way of a market.</summary>
    public void Add(Step step, Place? via)
    {
        if (via is null)
        {
            Steps.Add(step);
            return;
        }

        Steps.Add(step with { To = via, Type = MoveType.Move, Origin = StepOrigin.Implied });
        Steps.Add(step with { From = via });
    }
}
