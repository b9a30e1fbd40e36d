using BtbScheduler.Planning.Contacts;

namespace BtbScheduler.Planning.Residence;

/// <summary>Takes the contacts that a <see cref="ContactFinder"/> finds.</summary>
internal interface IContactLog
{
    /// <summary>A place's number in the index. A new place is given the next.</summary>
    int NumberOf(Place place);

    /// <summary>Adds an arrival or, if the other holding is its receiver, a departure.</summary>
    void Add(int holding, Contact contact);

    /// <summary>Notes that an animal came to a holding or left it in a year, so that it can be looked up.</summary>
    void NoteAnimal(int holding, int year, string animalId, int weight);
}

/// <summary>Turns the moves of one animal or batch after another into the contacts between holdings.</summary>
internal sealed class ContactFinder(IContactLog log)
{
    /// <summary>
    /// The herds that the cattle in hand have been in, oldest first, and the day they last left each.
    /// </summary>
    private readonly List<(Place Herd, DateOnly LeftOn)> keepers = [];

    /// <param name="animalId">The animal.</param>
    /// <param name="legs">Its moves, in order.</param>
    /// <param name="weight">1 to enter the animal, and -1 to take out what the same moves entered before.</param>
    public void EnterAnimal(string animalId, ReadOnlySpan<Leg> legs, int weight)
    {
        Enter(legs, weight, ContactRoles.None);
        (Place Place, int Year)? lastNoted = null;
        foreach (ref readonly Leg leg in legs)
        {
            if (leg.Kind != LegKind.Death)
            {
                int year = leg.Day.Year;
                NoteAnimalAt(leg.WasAt, year);
                NoteAnimalAt(leg.From, year);
                NoteAnimalAt(leg.To, year);
            }
        }

        // An animal that comes to a place and leaves it within one year is noted there once.
        void NoteAnimalAt(Place? place, int year)
        {
            if (place is { IsAbattoir: false } && lastNoted != (place, year))
            {
                log.NoteAnimal(log.NumberOf(place), year, animalId, weight);
                lastNoted = (place, year);
            }
        }
    }

    /// <param name="move">The batch's move.</param>
    /// <param name="via">The market that it passed through, if any.</param>
    /// <param name="animals">How many it had; negative to take it out.</param>
    public void EnterBatch(Step move, Place? via, int animals)
    {
        if (move.Type == MoveType.Birth || animals == 0)
        {
            return;
        }

        Place? home = move.From is { CanBeHome: true } ? move.From : null;
        var toMarket = new Leg(move.Date, move.From, via, LegKind.Move) { Home = home };
        var last = new Leg(move.Date, via ?? move.From, move.To, Leg.KindOf(move)) { Home = home };
        ReadOnlySpan<Leg> legs = via is null ? [last] : [toMarket, last];
        Enter(legs, animals, ContactRoles.Counted);
    }

    private void Enter(ReadOnlySpan<Leg> legs, int animals, ContactRoles ofEveryMove)
    {
        keepers.Clear();

        // An animal that moved after its death may be alive.
        DateOnly? diedOn = legs is [.., { EndsLife: true } last] ? last.Day : null;
        for (int index = 0; index < legs.Length; index++)
        {
            Leg leg = legs[index];
            NoteKeepers(leg);
            bool isSeenAgain = index + 1 < legs.Length && legs[index + 1].Completes(leg);
            if (leg is { Kind: LegKind.Move, From: { IsAbattoir: false } sender, To: null } && !isSeenAgain)
            {
                var lost = new Contact(leg.Day, Contact.Unknown, ofEveryMove | ContactRoles.Receiver, animals);
                log.Add(log.NumberOf(sender), lost);
            }

            if (leg.EndsLife || leg.To is not { IsAbattoir: false } receiver)
            {
                continue;
            }

            // Only a herd can owe a test, so a market's arrivals need not change when an animal dies.
            var arrival = new Contact(leg.Day, Contact.Unknown, ofEveryMove, animals)
            {
                DiedOn = receiver.CanBeHome ? diedOn : null,
            };
            EnterMove(leg, receiver, arrival);
        }
    }

    private void NoteKeepers(in Leg leg)
    {
        if (leg.WasAt is { CanBeHome: true } left)
        {
            NoteKeeper(left, leg.Day);
        }

        // After some days in no herd, the sender is the herd that it left then, and that day stands.
        bool isLastKeeper = keepers.Count > 0 && keepers[^1].Herd == leg.From;
        if (leg.From is { CanBeHome: true } sender && !isLastKeeper)
        {
            NoteKeeper(sender, leg.Day);
        }
    }

    private void NoteKeeper(Place herd, DateOnly leftOn)
    {
        for (int index = keepers.Count - 1; index >= 0; index--)
        {
            if (keepers[index].Herd == herd)
            {
                keepers.RemoveAt(index);
            }
        }

        keepers.Add((herd, leftOn));
    }

    /// <summary>Enters a departure for the sender, and an arrival for each holding that the cattle came by.</summary>
    private void EnterMove(in Leg leg, Place receiver, Contact arrival)
    {
        int here = log.NumberOf(receiver);
        Place? sender = leg.From is { IsAbattoir: false } ? leg.From : null;
        if (sender is not null && sender != receiver)
        {
            var departure = new Contact(leg.Day, here, arrival.Roles | ContactRoles.Receiver, arrival.Animals);
            log.Add(log.NumberOf(sender), departure);
        }

        bool isReturning = false;
        for (int index = keepers.Count - 1; index >= 0; index--)
        {
            (Place herd, DateOnly leftOn) = keepers[index];
            if (herd == receiver)
            {
                isReturning = true;
            }
            else
            {
                ContactRoles ofReturn = isReturning ? ContactRoles.BeforeReturn : ContactRoles.None;
                ContactRoles roles = arrival.Roles | RolesOfKeeper(herd, leg) | ofReturn;
                log.Add(here, arrival with { Other = log.NumberOf(herd), Roles = roles, LeftOn = leftOn });
            }
        }

        bool isOriginUnknown = leg is { Kind: LegKind.Move, Home: null };
        if (sender is { CanBeHome: false } && sender != receiver)
        {
            ContactRoles roles = ContactRoles.Sender | (isOriginUnknown ? ContactRoles.Mixed : ContactRoles.None);
            log.Add(here, arrival with { Other = log.NumberOf(sender), Roles = arrival.Roles | roles });
        }
        else if (isOriginUnknown)
        {
            log.Add(here, arrival with { Roles = arrival.Roles | ContactRoles.Sender | ContactRoles.Home });
        }
    }

    private ContactRoles RolesOfKeeper(Place herd, in Leg leg)
    {
        ContactRoles roles = ContactRoles.Keeper;
        if (herd == leg.From)
        {
            roles |= ContactRoles.Sender;
        }

        if (leg.Kind == LegKind.Repeat)
        {
            return roles;
        }

        if (herd == leg.Home)
        {
            return roles | ContactRoles.Home;
        }

        return herd == keepers[^1].Herd ? roles | ContactRoles.Dealer : roles;
    }
}
