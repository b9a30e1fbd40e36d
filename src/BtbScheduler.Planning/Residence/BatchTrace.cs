namespace BtbScheduler.Planning.Residence;

/// <summary>Enters batches in the ledgers. Their animals cannot be followed, so the sender is taken as their home.</summary>
internal static class BatchTrace
{
    public static void Follow(IReadOnlyList<Batch> batches, Ledgers ledgers)
    {
        (Step Move, Place? Via, int Count)[] all =
        [
            .. batches.Select(batch =>
                (
                    ledgers.StepOf(batch.Movement),
                    batch.Movement.Via is { } via ? ledgers.PlaceOf(via) : null,
                    batch.Count
                )
            ),
        ];
        ILookup<(Place?, int), Place?> senders = all.Where(batch => batch.Move.To is { CanBeHome: false })
            .ToLookup(batch => (batch.Move.To, batch.Move.Date.DayNumber), batch => batch.Move.From);
        foreach ((Step move, Place? via, int count) in all)
        {
            ledgers.Note(move, weight: 1);
            move.From?.Ledger?.ChangeSizeByBatch(move, -count);
            if (move.IsSlaughter)
            {
                move.From?.Ledger?.Slaughter.Add(move.Date, count);
            }
            else if (!move.EndsLife && move.To?.Ledger is { } receiver)
            {
                receiver.ChangeSizeByBatch(move, count);
                CountArrival(receiver, move, via, count);
            }
        }

        void CountArrival(HerdLedger receiver, Step move, Place? via, int count)
        {
            if (move.From is not { } sender)
            {
                if (move.Type == MoveType.Birth)
                {
                    receiver.AddBirths(move.Date, count);
                }
                else
                {
                    receiver.AddUnrated(move.Date.Year, HerdLedger.UnknownOrigin, count);
                }

                return;
            }

            Place[] homes = [.. HomesOf(sender, move.Date).Where(home => home != move.To)];
            if (Array.Exists(homes, home => home.IsHighRisk(move.Date)))
            {
                receiver.AddHighRisk(move.Date, (via ?? sender).Id, count);
            }
            else if (Array.Find(homes, home => !home.IsRated(move.Date)) is { } unrated)
            {
                receiver.AddUnrated(move.Date.Year, unrated.Id, count);
            }
        }

        // A batch that leaves a market may hold any animal that came there in the last week.
        IEnumerable<Place> HomesOf(Place sender, DateOnly day) =>
            sender.CanBeHome
                ? [sender]
                : Enumerable
                    .Range(0, AnimalTrace.DaysToMakeHome)
                    .SelectMany(daysAgo => senders[(sender, day.DayNumber - daysAgo)])
                    .OfType<Place>()
                    .DefaultIfEmpty(sender);
    }
}
