using System.Runtime.InteropServices;

namespace BtbScheduler.Planning.Residence;

/// <summary>Follows one animal after another through its life, and enters what it adds to each herd in that herd's ledger.</summary>
/// <param name="ledgers">Where the figures go.</param>
/// <param name="report">Told of each fault, with the number of the record that shows it.</param>
internal sealed class AnimalTrace(Ledgers ledgers, Action<HistoryFault, int> report)
{
    /// <summary>The stay that makes a holding an animal's home (Bessell et al. 2013).</summary>
    public const int DaysToMakeHome = 7;

    private readonly DayOfMoves today = new();
    private readonly List<Place> importedToday = [];
    private Place? place;
    private Place? lastPlace;
    private Place? leftUnreported;
    private Place? home;
    private DateOnly? lastMoved;
    private bool born;
    private bool dead;
    private bool slaughtered;
    private int weight;

    /// <summary>The home of the animal that was followed last, at the end of its records.</summary>
    public Place? Home => home;

    /// <param name="life">Its steps are added to and reordered.</param>
    /// <param name="weight">1 to enter the animal, and -1 to take out what the same records entered before.</param>
    public void Follow(Life life, int weight)
    {
        (place, lastPlace, leftUnreported, home, lastMoved) = (null, null, null, null, null);
        (born, dead, slaughtered, this.weight) = (false, false, false, weight);
        if (life.Visits.Count > 0)
        {
            life.Steps.AddRange(StaySequence.ToSteps(life.Visits, report));
        }

        Span<Step> steps = CollectionsMarshal.AsSpan(life.Steps);
        steps.Sort(static (a, b) => a.Date != b.Date ? a.Date.CompareTo(b.Date) : a.Source.CompareTo(b.Source));
        while (!steps.IsEmpty)
        {
            int sameDay = 1;
            while (sameDay < steps.Length && steps[sameDay].Date == steps[0].Date)
            {
                sameDay++;
            }

            FollowDay(steps[..sameDay]);
            steps = steps[sameDay..];
        }
    }

    private void FollowDay(ReadOnlySpan<Step> moves)
    {
        importedToday.Clear();
        if (moves is [var only])
        {
            Apply(only);
            return;
        }

        NoteSlaughterToldTwice(moves);
        today.Begin(moves, place, isFirstDay: lastMoved is null);
        while (today.TakeNext(place) is { } move)
        {
            Apply(move);
        }
    }

    // A slaughter that both the keeper and the abattoir report is followed once, but it is a record of each feed.
    private void NoteSlaughterToldTwice(ReadOnlySpan<Step> moves)
    {
        int first = -1;
        for (int index = 0; index < moves.Length; index++)
        {
            if (moves[index].Type != MoveType.Slaughter)
            {
                continue;
            }

            first = first < 0 ? index : first;
            if (moves[index].Origin != moves[first].Origin && moves[index].Repeats(moves[first]))
            {
                ledgers.Count(moves[index].Date, RecordsOfDay.Of(moves[index], weight) with { Slaughter = 0 });
                return;
            }
        }
    }

    private void Apply(in Step move)
    {
        ledgers.Note(move, weight);
        if (dead)
        {
            ApplyAfterDeath(move);
        }
        else if (move.Type == MoveType.Birth && lastMoved is not null)
        {
            report(born ? HistoryFault.TwoBirths : HistoryFault.LateBirth, move.Source);
        }
        else if (move.Type == MoveType.Move && place is not null && move.To == place)
        {
            report(HistoryFault.Repeat, move.Source);
        }
        else if (IsLateOff(move))
        {
            leftUnreported = null;
        }
        else
        {
            Leave(move);
            if (move.IsSlaughter)
            {
                CountSlaughter(move.Date);
            }
            else if (move.EndsLife)
            {
                dead = true;
            }
            else if (move.To is not null)
            {
                Arrive(move.To, move.Date, isBirth: move.Type == MoveType.Birth);
            }

            lastMoved = move.Date;
        }
    }

    // Two keepers report one move, and the seller may give a later date than the buyer.
    private bool IsLateOff(in Step move) =>
        move is { Type: MoveType.Move, From: not null, To: null } && move.From == leftUnreported;

    // The farm's record and the abattoir's often describe one death, a day or two apart.
    private void ApplyAfterDeath(in Step move)
    {
        if (IsLateOff(move))
        {
            leftUnreported = null;
        }
        else if (!(move.EndsLife || move.IsSlaughter) || HasSettled(move.Date))
        {
            report(HistoryFault.MoveAfterDeath, move.Source);
        }
        else if (move.IsSlaughter && !slaughtered)
        {
            CountSlaughter(move.Date);
        }
    }

    private void Leave(in Step move)
    {
        leftUnreported = null;
        if (lastMoved is null)
        {
            Begin(move);
        }
        else if (move.From is null && !move.EndsLife && place is not null)
        {
            report(HistoryFault.OnWithoutOff, move.Source);
            leftUnreported = place;
        }
        else if (move.From is null && !move.EndsLife && move.Date > lastMoved)
        {
            report(HistoryFault.Gap, move.Source);
        }

        bool settled = HasSettled(move.Date);
        if (settled && place is { CanBeHome: true })
        {
            home = place;
        }

        if (move.From is { IsAbattoir: false } sender && sender != (place ?? lastPlace))
        {
            // Its time at the sender is unknown. If that could have been a week, the sender is taken as its home.
            report(HistoryFault.BrokenChain, move.Source);
            home = sender.CanBeHome && (settled || home is null) ? sender : home;
        }

        place?.Ledger?.ChangeSize(move.Date, -1, weight);
        lastPlace = move.From ?? place ?? lastPlace;
        place = null;
    }

    private void Begin(in Step first)
    {
        born = first.Type == MoveType.Birth;
        if (!born)
        {
            report(HistoryFault.NoBirth, first.Source);
        }

        // An animal whose first record is a departure has been there since the records began.
        place = first.From;
        home = place is { CanBeHome: true } ? place : null;
        place?.Ledger?.ChangeSize(DateOnly.MinValue, +1, weight);
    }

    private void Arrive(Place holding, DateOnly day, bool isBirth)
    {
        if (holding.Ledger is { } ledger)
        {
            ledger.ChangeSize(day, +1, weight);
            if (isBirth)
            {
                ledger.AddBirths(day, weight);
            }
            else if (home != holding && !importedToday.Contains(holding))
            {
                CountImport(holding, ledger, day);
            }
        }

        place = holding;
        home ??= holding.CanBeHome ? holding : null;
    }

    private void CountImport(Place holding, HerdLedger ledger, DateOnly day)
    {
        if (home is not null && home.IsHighRisk(day))
        {
            ledger.AddHighRisk(day, sender: (lastPlace ?? home).Id, animals: weight);
            importedToday.Add(holding);
        }
        else if (home is null || !home.IsRated(day))
        {
            ledger.AddUnrated(day.Year, home?.Id ?? HerdLedger.UnknownOrigin, animals: weight);
        }
    }

    private void CountSlaughter(DateOnly day)
    {
        home?.Ledger?.Slaughter.Add(day, weight);
        dead = slaughtered = true;
    }

    private bool HasSettled(DateOnly day) => day.DayNumber - lastMoved?.DayNumber >= DaysToMakeHome;
}
