namespace BtbScheduler.Planning.Residence;

/// <summary>
/// Enters batches in the ledgers. Their animals cannot be followed, so the sender is taken as their home.
/// </summary>
internal sealed class BatchTrace
{
    /// <summary>For each place that is no home, such as a market, and each day: who sent batches there.</summary>
    private readonly ILookup<(Place? To, int DayNumber), Place?> sendersToMarkets;

    private BatchTrace(ResolvedBatch[] batches) =>
        sendersToMarkets = batches
            .Select(batch => batch.Move)
            .Where(move => move.To is { CanBeHome: false })
            .ToLookup(move => (move.To, move.Date.DayNumber), move => move.From);

    public static void Follow(IReadOnlyList<Batch> batches, Ledgers ledgers)
    {
        ResolvedBatch[] resolved = [.. batches.Select(batch => Resolve(batch, ledgers))];
        var trace = new BatchTrace(resolved);
        foreach (ResolvedBatch batch in resolved)
        {
            ledgers.Note(batch.Move, weight: 1);
            trace.Enter(batch);
        }
    }

    private static ResolvedBatch Resolve(Batch batch, Ledgers ledgers)
    {
        Step move = ledgers.StepOf(batch.Movement);
        Place? via = batch.Movement.Via is { } market ? ledgers.PlaceOf(market) : null;
        return new ResolvedBatch(move, via, batch.Count);
    }

    private void Enter(ResolvedBatch batch)
    {
        Step move = batch.Move;
        move.From?.Ledger?.ChangeSizeByBatch(move, -batch.Count);
        if (move.IsSlaughter)
        {
            move.From?.Ledger?.Slaughter.Add(move.Date, batch.Count);
            return;
        }

        if (move.EndsLife || move.To?.Ledger is not { } receiver)
        {
            return;
        }

        receiver.ChangeSizeByBatch(move, batch.Count);
        if (move.From is { } sender)
        {
            CountImport(batch, sender, receiver);
        }
        else if (move.Type == MoveType.Birth)
        {
            receiver.AddBirths(move.Date, batch.Count);
        }
        else
        {
            receiver.AddUnrated(move.Date.Year, HerdLedger.UnknownOrigin, batch.Count);
        }
    }

    private void CountImport(ResolvedBatch batch, Place sender, HerdLedger receiver)
    {
        DateOnly day = batch.Move.Date;
        Place[] homes = [.. PossibleHomes(sender, day).Where(home => home != batch.Move.To)];
        if (Array.Exists(homes, home => home.IsHighRisk(day)))
        {
            receiver.AddHighRisk(day, (batch.Via ?? sender).Id, batch.Count);
            return;
        }

        Place? unrated = Array.Find(homes, home => !home.IsRated(day));
        if (unrated is not null)
        {
            receiver.AddUnrated(day.Year, unrated.Id, batch.Count);
        }
    }

    private IEnumerable<Place> PossibleHomes(Place sender, DateOnly day) =>
        sender.CanBeHome ? [sender] : RecentSendersTo(sender, day).DefaultIfEmpty(sender);

    // A batch that leaves a market may hold any animal that came there in the last week.
    private IEnumerable<Place> RecentSendersTo(Place market, DateOnly day) =>
        Enumerable
            .Range(0, AnimalTrace.DaysToMakeHome)
            .SelectMany(daysAgo => sendersToMarkets[(market, day.DayNumber - daysAgo)])
            .OfType<Place>();

    /// <summary>A <see cref="Batch"/> whose places have been looked up.</summary>
    private readonly record struct ResolvedBatch(Step Move, Place? Via, int Count);
}
