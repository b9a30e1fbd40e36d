using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>Follows one animal through its life, and enters what it adds to each herd in that herd's ledger.</summary>
internal sealed class AnimalTrace(Register register, RiskMap risks, Ledgers ledgers, Action<HistoryFault> report)
{
    /// <summary>The stay that makes a holding an animal's home (Bessell et al. 2013).</summary>
    public const int DaysToMakeHome = 7;

    private HoldingId? place;
    private HoldingId? lastPlace;
    private HoldingId? home;
    private DateOnly? lastMoved;
    private bool dead;
    private bool slaughtered;
    private (HoldingId, DateOnly)? lastImport;

    public void Follow(AnimalRecords animal)
    {
        IEnumerable<Movement> movements = animal.Movements.Concat(StaySequence.ToMovements(animal.Stays, report));
        foreach (IGrouping<DateOnly, Movement> day in movements.GroupBy(move => move.Date).OrderBy(day => day.Key))
        {
            var moves = new DayOfMoves(day, register);
            while (moves.TakeNext(place) is { } move)
            {
                ledgers.Note(move);
                Apply(move);
            }
        }
    }

    private void Apply(Movement move)
    {
        if (dead)
        {
            ApplyAfterDeath(move);
        }
        else if (move.Type == MoveType.Birth && lastMoved is not null)
        {
            report(HistoryFault.LateBirth);
        }
        else if (move.Type == MoveType.Move && place is not null && move.To == place)
        {
            report(HistoryFault.Repeat);
        }
        else
        {
            Leave(move);
            if (move.IsSlaughter(register))
            {
                CountSlaughter(move.Date);
            }
            else if (move.EndsLife)
            {
                dead = true;
            }
            else if (move.To is not null)
            {
                Arrive(move.To, move.Date);
            }

            lastMoved = move.Date;
        }
    }

    // The farm's record and the abattoir's often describe one death, a day or two apart.
    private void ApplyAfterDeath(Movement move)
    {
        if (!(move.EndsLife || move.IsSlaughter(register)) || HasSettled(move.Date))
        {
            report(HistoryFault.MoveAfterDeath);
        }
        else if (move.IsSlaughter(register) && !slaughtered)
        {
            CountSlaughter(move.Date);
        }
    }

    private void Leave(Movement move)
    {
        if (lastMoved is null)
        {
            Begin(move);
        }
        else if (place is null && move.From is null && !move.EndsLife && move.Date > lastMoved)
        {
            report(HistoryFault.Gap);
        }

        bool settled = HasSettled(move.Date);
        if (settled && register.CanBeHome(place))
        {
            home = place;
        }

        if (move.From is not null && move.From != (place ?? lastPlace) && !register.IsAbattoir(move.From))
        {
            // Its time at the sender is unknown. If that could have been a week, the sender is taken as its home.
            report(HistoryFault.BrokenChain);
            home = register.CanBeHome(move.From) && (settled || home is null) ? move.From : home;
        }

        ledgers.For(place)?.ChangeSize(move.Date, -1);
        lastPlace = move.From ?? place ?? lastPlace;
        place = null;
    }

    private void Begin(Movement first)
    {
        if (first.Type != MoveType.Birth)
        {
            report(HistoryFault.NoBirth);
        }

        // An animal whose first record is a departure has been there since the records began.
        place = first.From;
        home = register.CanBeHome(place) ? place : null;
        ledgers.For(place)?.ChangeSize(DateOnly.MinValue, +1);
    }

    private void Arrive(HoldingId holding, DateOnly day)
    {
        HerdLedger? ledger = ledgers.For(holding);
        ledger?.ChangeSize(day, +1);
        if (ledger is not null && home is not null && home != holding && lastImport != (holding, day) && risks.IsHighRisk(home, day))
        {
            ledger.AddHighRisk(day, sender: lastPlace ?? home, animals: 1);
            lastImport = (holding, day);
        }

        place = holding;
        home ??= register.CanBeHome(holding) ? holding : null;
    }

    private void CountSlaughter(DateOnly day)
    {
        ledgers.For(home)?.AddSlaughter(day, animals: 1);
        dead = slaughtered = true;
    }

    private bool HasSettled(DateOnly day) => day.DayNumber - lastMoved?.DayNumber >= DaysToMakeHome;
}
