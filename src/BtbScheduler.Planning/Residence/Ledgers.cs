using System.Runtime.InteropServices;
using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Residence;

/// <summary>The ledger of every holding that the animal records name, and what those records cover.</summary>
internal sealed class Ledgers(Register register, RiskMap risks)
{
    private readonly Dictionary<HoldingId, Place> places = [];

    public IReadOnlyCollection<Place> Places => places.Values;

    /// <summary>The number of records of each day. It is zero where all have been taken out again.</summary>
    public Dictionary<DateOnly, RecordsOfDay> RecordsByDay { get; } = [];

    /// <summary>
    /// The number of records of births and moves. It is zero while only slaughters and deaths are on record: they say
    /// nothing of the cattle that live on.
    /// </summary>
    public long RecordsOfLivingCattle { get; set; }

    /// <summary>The place that an id of the records stands for.</summary>
    public Place PlaceOf(HoldingId id) => PlaceNamed(register.Names.Resolve(id));

    /// <summary>The place whose <see cref="Place.Id"/> this is.</summary>
    public Place PlaceNamed(HoldingId id)
    {
        if (!places.TryGetValue(id, out Place? place))
        {
            place = new Place(id, register.KindOf(id), risks);
            places[id] = place;
        }

        return place;
    }

    public Step StepOf(Movement move) =>
        new(
            move.Date,
            move.From is null ? null : PlaceOf(move.From),
            move.To is null ? null : PlaceOf(move.To),
            move.Type
        );

    /// <summary>Returns a herd's ledger, or null if no record names the herd.</summary>
    public HerdLedger? Of(HoldingId herd)
    {
        HerdLedger? ledger = places.GetValueOrDefault(herd)?.Ledger;
        return ledger is { Mentions: > 0 } ? ledger : null;
    }

    /// <summary>Takes note of a record's day and herds, even if the record is then left out.</summary>
    public void Note(in Step move, int weight)
    {
        Count(move.Date, RecordsOfDay.Of(move, weight));
        move.From?.Ledger?.Mentions += weight;
        if (move.EndsLife)
        {
            return;
        }

        move.To?.Ledger?.Mentions += weight;
        if (!move.IsSlaughter)
        {
            RecordsOfLivingCattle += weight;
        }
    }

    /// <summary>Adds to the number of records of a day.</summary>
    public void Count(DateOnly day, RecordsOfDay records)
    {
        ref RecordsOfDay total = ref CollectionsMarshal.GetValueRefOrAddDefault(RecordsByDay, day, out _);
        total = total.Plus(records);
    }

    /// <summary>Empties every ledger, and keeps the places.</summary>
    public void Clear()
    {
        RecordsByDay.Clear();
        RecordsOfLivingCattle = 0;
        foreach (Place place in places.Values)
        {
            place.Ledger?.Clear();
        }
    }
}
