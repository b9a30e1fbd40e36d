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

    /// <summary>Zero while only slaughters and deaths are on record: they say nothing of the cattle that live on.</summary>
    public long RecordsOfLivingCattle { get; set; }

    /// <summary>The place that an id of the records stands for.</summary>
    public Place PlaceOf(HoldingId id) => PlaceNamed(register.Names.Resolve(id));

    /// <summary>The place whose <see cref="Place.Id"/> this is.</summary>
    public Place PlaceNamed(HoldingId id) =>
        places.TryGetValue(id, out Place? place) ? place : places[id] = new Place(id, register.KindOf(id), risks);

    public Step StepOf(Movement move) =>
        new(
            move.Date,
            move.From is null ? null : PlaceOf(move.From),
            move.To is null ? null : PlaceOf(move.To),
            move.Type
        );

    /// <summary>Null where no record names the herd.</summary>
    public HerdLedger? Of(HoldingId herd) =>
        places.GetValueOrDefault(herd)?.Ledger is { Mentions: > 0 } ledger ? ledger : null;

    /// <summary>Takes note of a record's day and herds, even if the record is then left out.</summary>
    public void Note(in Step move, int weight)
    {
        Count(move.Date, RecordsOfDay.Of(move, weight));
        RecordsOfLivingCattle += move.EndsLife || move.IsSlaughter ? 0 : weight;
        move.From?.Ledger?.Mentions += weight;
        (move.EndsLife ? null : move.To)?.Ledger?.Mentions += weight;
    }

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
