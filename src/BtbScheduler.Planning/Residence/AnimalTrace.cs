using System.Runtime.InteropServices;

namespace BtbScheduler.Planning.Residence;

/// <summary>
/// Follows one animal after another through its life, and enters what it adds to each herd in that herd's ledger.
/// </summary>
/// <remarks>
/// An "off" is a keeper's record that an animal left, and an "on" is a record that it arrived. An animal's home is the
/// last herd in which it stayed for a week, or its first herd until then. Its slaughter counts for its home, and it
/// brings its home's risk to any herd that buys it.
/// </remarks>
/// <param name="ledgers">Where the figures go.</param>
/// <param name="report">Told of each fault, with the number of the record that shows it.</param>
internal sealed class AnimalTrace(Ledgers ledgers, Action<HistoryFault, int> report)
{
    /// <summary>The stay that makes a holding an animal's home (Bessell et al. 2013).</summary>
    public const int DaysToMakeHome = 7;

    private readonly DayOfMoves today = new();

    /// <summary>
    /// The herds that have counted the animal as a high-risk import today, so that none does so twice.
    /// </summary>
    private readonly List<Place> importersToday = [];

    /// <summary>Where the animal is now; null while it is between holdings.</summary>
    private Place? place;

    /// <summary>The holding that it left last.</summary>
    private Place? lastPlace;

    /// <summary>The holding that it has just left with no off, which may yet come with a later date.</summary>
    private Place? awaitingOffFrom;

    private Place? home;

    /// <summary>Null until its first movement has been followed.</summary>
    private DateOnly? lastMoved;

    private bool hasBirthRecord;
    private bool isDead;
    private int weight;

    /// <summary>The home of the animal that was followed last, at the end of its records.</summary>
    public Place? Home => home;

    /// <summary>The step that counted as that animal's slaughter; null if it was not slaughtered.</summary>
    public Step? Slaughter { get; private set; }

    /// <summary>That animal's moves, in order. The list is filled again for the next.</summary>
    public List<Leg> Legs { get; } = [];

    /// <summary>Follows one animal through all its records, day by day.</summary>
    /// <param name="life">Its records. The list of steps is added to and reordered.</param>
    /// <param name="weight">1 to enter the animal, and -1 to take out what the same records entered before.</param>
    public void Follow(Life life, int weight)
    {
        ForgetLastAnimal();
        this.weight = weight;
        if (life.Stays.Count > 0)
        {
            life.Steps.AddRange(StaySequence.ToSteps(life.Stays, report));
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

    private void ForgetLastAnimal()
    {
        place = null;
        lastPlace = null;
        awaitingOffFrom = null;
        home = null;
        lastMoved = null;
        hasBirthRecord = false;
        isDead = false;
        Slaughter = null;
        Legs.Clear();
    }

    private void FollowDay(ReadOnlySpan<Step> moves)
    {
        importersToday.Clear();
        if (moves.Length == 1)
        {
            Apply(moves[0]);
            return;
        }

        CountSecondReportOfSlaughter(moves);
        today.Begin(moves, place, isFirstDay: lastMoved is null);
        while (today.TakeNext(place) is { } move)
        {
            Apply(move);
        }
    }

    // A slaughter that both the keeper and the abattoir report is followed once, but it is a record of each feed.
    private void CountSecondReportOfSlaughter(ReadOnlySpan<Step> moves)
    {
        int first = -1;
        for (int index = 0; index < moves.Length; index++)
        {
            if (moves[index].Type != MoveType.Slaughter)
            {
                continue;
            }

            if (first < 0)
            {
                first = index;
            }
            else if (moves[index].Origin != moves[first].Origin && moves[index].Repeats(moves[first]))
            {
                ledgers.Count(moves[index].Date, RecordsOfDay.Of(moves[index], weight) with { Slaughter = 0 });
                return;
            }
        }
    }

    /// <summary>Moves the animal, unless the movement contradicts or repeats what is known of it.</summary>
    private void Apply(in Step move)
    {
        ledgers.Note(move, weight);
        if (isDead)
        {
            ApplyAfterDeath(move);
            return;
        }

        if (move.Type == MoveType.Birth && lastMoved is not null)
        {
            report(hasBirthRecord ? HistoryFault.TwoBirths : HistoryFault.LateBirth, move.Source);
            return;
        }

        if (move.Type == MoveType.Move && place is not null && move.To == place)
        {
            report(HistoryFault.Repeat, move.Source);
            NoteDoubtfulLeg(move, LegKind.Repeat);
            return;
        }

        if (IsLateOff(move))
        {
            awaitingOffFrom = null;
            return;
        }

        Place? wasAt = place;
        Leave(move);
        if (move.Type != MoveType.Birth)
        {
            Legs.Add(new Leg(move.Date, lastPlace, move.To, Leg.KindOf(move)) { Home = home, WasAt = wasAt });
        }

        if (move.IsSlaughter)
        {
            CountSlaughter(move);
        }
        else if (move.EndsLife)
        {
            isDead = true;
        }
        else if (move.To is not null)
        {
            Arrive(move.To, move.Date, isBirth: move.Type == MoveType.Birth);
        }

        lastMoved = move.Date;
    }

    // A move that contradicts the animal's other records changes no herd's size. But either record may be the wrong
    // one, so it is still a contact between the two holdings that it names.
    private void NoteDoubtfulLeg(in Step move, LegKind kind)
    {
        if (move is { IsMoveWithBothEnds: true, IsSlaughter: false })
        {
            Place? likelyHome = move.From!.CanBeHome ? move.From : home;
            Legs.Add(new Leg(move.Date, move.From, move.To, kind) { Home = likelyHome });
        }
    }

    // Two keepers report one move, and the seller may give a later date than the buyer.
    private bool IsLateOff(in Step move) =>
        move is { Type: MoveType.Move, From: not null, To: null } && move.From == awaitingOffFrom;

    private void ApplyAfterDeath(in Step move)
    {
        if (IsLateOff(move))
        {
            awaitingOffFrom = null;
            return;
        }

        // The farm's record and the abattoir's often describe one death, a day or two apart.
        bool isSameDeath = (move.EndsLife || move.IsSlaughter) && !IsWeekSinceLastMove(move.Date);
        if (!isSameDeath)
        {
            report(HistoryFault.MoveAfterDeath, move.Source);
            NoteDoubtfulLeg(move, LegKind.Move);
        }
        else if (move.IsSlaughter && Slaughter is null)
        {
            CountSlaughter(move);
        }
    }

    /// <summary>
    /// Takes the animal off the holding where it is, which becomes its home if it stayed long enough.
    /// </summary>
    private void Leave(in Step move)
    {
        awaitingOffFrom = null;
        bool isBareOn = move.From is null && !move.EndsLife;
        if (lastMoved is null)
        {
            BeginLife(move);
        }
        else if (isBareOn && place is not null)
        {
            report(HistoryFault.OnWithoutOff, move.Source);
            awaitingOffFrom = place;
        }
        else if (isBareOn && move.Date > lastMoved)
        {
            report(HistoryFault.Gap, move.Source);
        }

        bool stayedWeek = IsWeekSinceLastMove(move.Date);
        if (stayedWeek && place is { CanBeHome: true })
        {
            home = place;
        }

        if (move.From is { IsAbattoir: false } sender && sender != (place ?? lastPlace))
        {
            report(HistoryFault.BrokenChain, move.Source);

            // Its time at the sender is unknown. If that could have been a week, the sender is taken as its home.
            if (sender.CanBeHome && (stayedWeek || home is null))
            {
                home = sender;
            }
        }

        place?.Ledger?.ChangeSize(move.Date, -1, weight);
        lastPlace = move.From ?? place ?? lastPlace;
        place = null;
    }

    private void BeginLife(in Step first)
    {
        hasBirthRecord = first.Type == MoveType.Birth;
        if (!hasBirthRecord)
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
            else if (home != holding && !importersToday.Contains(holding))
            {
                CountImport(holding, ledger, day);
            }
        }

        place = holding;
        if (home is null && holding.CanBeHome)
        {
            home = holding;
        }
    }

    private void CountImport(Place holding, HerdLedger ledger, DateOnly day)
    {
        if (home is not null && home.IsHighRisk(day))
        {
            ledger.AddHighRisk(day, sender: (lastPlace ?? home).Id, animals: weight);
            importersToday.Add(holding);
        }
        else if (home is null || !home.IsRated(day))
        {
            ledger.AddUnrated(day.Year, home?.Id ?? HerdLedger.UnknownOrigin, animals: weight);
        }
    }

    private void CountSlaughter(in Step move)
    {
        home?.Ledger?.Slaughter.Add(move.Date, weight);
        isDead = true;
        Slaughter = move;
    }

    private bool IsWeekSinceLastMove(DateOnly day) =>
        lastMoved is { } moved && day.DayNumber - moved.DayNumber >= DaysToMakeHome;
}
