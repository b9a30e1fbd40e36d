using BtbScheduler.Planning.Contacts;
using BtbScheduler.Planning.Holdings;
using BtbScheduler.Planning.Residence;

namespace BtbScheduler.Planning.Tracing;

/// <summary>What has become of an animal, by its last record.</summary>
internal enum Fate
{
    Alive,
    Slaughtered,
    Dead,

    /// <summary>It left a holding, and no record says where it went.</summary>
    Unknown,
}

/// <summary>One named animal's move off a holding or onto it, and where that animal is now.</summary>
/// <param name="AnimalId">The animal.</param>
/// <param name="Direction">Whether it arrived or left.</param>
/// <param name="Date">The day on which it did.</param>
/// <param name="From">Null where the records do not say.</param>
/// <param name="To">Null where the records do not say.</param>
internal sealed record AnimalMove(string AnimalId, Direction Direction, DateOnly Date, HoldingId? From, HoldingId? To)
{
    public Fate Fate { get; private init; }

    /// <summary>The last holding that any record puts it at, dead or alive.</summary>
    public HoldingId? LastAt { get; private init; }

    /// <summary>The day of its last move, or of its death.</summary>
    public DateOnly LastDate { get; private init; }

    /// <summary>The holdings that it had been at before this move.</summary>
    public IReadOnlyList<HoldingId> CameBy { get; private init; } = [];

    /// <summary>Whether the records name any herd as its home before this move.</summary>
    public bool HadHome { get; private init; }

    /// <summary>Null unless it is alive at a known holding.</summary>
    public HoldingId? NowAt => Fate == Fate.Alive ? LastAt : null;

    /// <summary>An animal's arrivals at one holding and its departures from it, slaughter included, in order.</summary>
    public static IEnumerable<AnimalMove> At(HoldingId holding, string animalId, List<Leg> legs)
    {
        for (int index = 0; index < legs.Count; index++)
        {
            Leg leg = legs[index];
            bool wasCountedAsOff = index > 0 && leg.Completes(legs[index - 1]);
            if (leg.Kind == LegKind.Death)
            {
                continue;
            }

            if (leg.From?.Id == holding && !wasCountedAsOff)
            {
                Place? receiver =
                    index + 1 < legs.Count && legs[index + 1].Completes(leg) ? legs[index + 1].To : leg.To;
                yield return Describe(Direction.Out, holding, receiver?.Id, index);
            }
            else if (leg.WasAt?.Id == holding)
            {
                // It is next seen leaving another holding, so it had gone from this one by then.
                yield return Describe(Direction.Out, holding, leg.From?.Id, index);
            }

            if (leg.To?.Id == holding && leg.Kind != LegKind.Slaughter)
            {
                yield return Describe(Direction.In, leg.From?.Id, holding, index);
            }
        }

        AnimalMove Describe(Direction direction, HoldingId? from, HoldingId? to, int index)
        {
            Leg last = legs[^1];
            IEnumerable<Place?> before = legs.Take(index + 1).SelectMany(leg => new[] { leg.WasAt, leg.From });
            return new AnimalMove(animalId, direction, legs[index].Day, from, to)
            {
                Fate = FateAfter(last),
                LastAt = (last.To ?? last.From)?.Id,
                LastDate = last.Day,
                HadHome = legs[index].Home is not null,
                CameBy = [.. before.OfType<Place>().Select(place => place.Id).Distinct()],
            };
        }
    }

    private static Fate FateAfter(Leg last) =>
        last.Kind switch
        {
            LegKind.Slaughter => Fate.Slaughtered,
            LegKind.Death => Fate.Dead,
            _ => last.To is null ? Fate.Unknown : Fate.Alive,
        };
}
