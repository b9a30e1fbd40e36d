using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>Enters batches in the ledgers. Their animals cannot be followed, so the sender is taken as their home.</summary>
internal static class BatchTrace
{
    public static void Follow(IReadOnlyList<Batch> batches, Register register, RiskMap risks, Ledgers ledgers)
    {
        ILookup<HoldingId?, Movement> arrivals = batches.Select(batch => batch.Movement).ToLookup(move => move.To);
        foreach ((Movement move, int count) in batches)
        {
            ledgers.Note(move);
            ledgers.For(move.From)?.ChangeSizeByBatch(move, -count);
            if (move.IsSlaughter(register))
            {
                ledgers.For(move.From)?.AddSlaughter(move.Date, count);
            }
            else if (!move.EndsLife && ledgers.For(move.To) is { } receiver)
            {
                receiver.ChangeSizeByBatch(move, count);
                if (move.From is { } sender && HomesOf(move).Any(home => home != move.To && risks.IsHighRisk(home, move.Date)))
                {
                    receiver.AddHighRisk(move.Date, sender, count);
                }
            }
        }

        // A batch that leaves a market may hold any animal that came there in the last week.
        IEnumerable<HoldingId> HomesOf(Movement move) => register.CanBeHome(move.From)
            ? [move.From!]
            : arrivals[move.From]
                .Where(earlier => move.Date.DayNumber - earlier.Date.DayNumber is >= 0 and < AnimalTrace.DaysToMakeHome)
                .Select(earlier => earlier.From)
                .OfType<HoldingId>()
                .DefaultIfEmpty(move.From!);
    }
}
