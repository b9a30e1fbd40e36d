namespace BtbScheduler.Planning.Residence;

/// <summary>One animal's movements on one day, handed out by chaining from to to. Row order plays no part.</summary>
/// <remarks>Every sale through a market comes here, so it uses loops and lists of its own where LINQ would allocate.</remarks>
internal sealed class DayOfMoves
{
    /// <summary>Beyond this many moves in a day, the records are nonsense, and are not worth the search for round trips.</summary>
    private const int LongestChain = 50;

    private readonly List<Step> left = [];
    private readonly List<Place?> reached = [];
    private Place? start;

    /// <summary>Whether none of the animal's movements has been handed out yet, of this day or any.</summary>
    private bool isUnseen;

    /// <param name="moves">All of one day.</param>
    /// <param name="place">Where the animal is as the day begins.</param>
    /// <param name="isFirstDay">Whether the animal has no earlier record.</param>
    public void Begin(ReadOnlySpan<Step> moves, Place? place, bool isFirstDay)
    {
        start = place;
        isUnseen = isFirstDay;
        left.Clear();
        for (int index = 0; index < moves.Length; index++)
        {
            if (!IsToldBetter(moves, index))
            {
                left.Add(moves[index]);
            }
        }

        // Backwards, so that the first is the cheapest to take.
        left.Sort(
            static (b, a) =>
                a.Type != b.Type ? a.Type - b.Type
                : a.From != b.From ? Place.Compare(a.From, b.From)
                : Place.Compare(a.To, b.To)
        );
    }

    /// <summary>The next movement of an animal that is now at <paramref name="place"/>; null when none is left.</summary>
    public Step? TakeNext(Place? place)
    {
        if (left.Count == 0)
        {
            return null;
        }

        int best = left.Count - 1;
        if (left.Count is > 1 and <= LongestChain)
        {
            for (int index = best, least = int.MaxValue; index >= 0; index--)
            {
                (best, least) = Rank(left[index], place) is var rank && rank < least ? (index, rank) : (best, least);
            }
        }

        Step next = left[best];
        left.RemoveAt(best);
        isUnseen = false;
        return next;
    }

    private static bool IsToldBetter(ReadOnlySpan<Step> moves, int index)
    {
        Step move = moves[index];
        for (int other = 0; other < moves.Length; other++)
        {
            if (
                (other < index && moves[other].Repeats(move))
                || SaysMore(moves[other], move)
                || (moves.Length <= LongestChain && GoesByMarket(moves[other], move, moves))
            )
            {
                return true;
            }
        }

        return false;
    }

    // Two sources may record one move, one of them with an end missing.
    private static bool SaysMore(in Step full, in Step part) =>
        part.Type == MoveType.Move
        && full is { Type: MoveType.Move, From: not null, To: not null }
        && ((part.From is null && part.To == full.To) || (part.To is null && part.From == full.From));

    // Stays show a sale as one move, where movements show it as two, through a market.
    private static bool GoesByMarket(in Step toMarket, in Step move, ReadOnlySpan<Step> all)
    {
        if (
            move is { Type: MoveType.Move, From: not null, To: not null }
            && toMarket.From == move.From
            && toMarket.To is { CanBeHome: false }
        )
        {
            foreach (Step onward in all)
            {
                if (onward.From == toMarket.To && onward.To == move.To)
                {
                    return true;
                }
            }
        }

        return false;
    }

    // The least comes first. Each term outweighs all those after it.
    private int Rank(in Step move, Place? place)
    {
        MoveType stage = !move.EndsLife && move.IsSlaughter ? MoveType.Slaughter : move.Type;
        bool midChain = move.From is not null && AnyReaches(move.From);

        // An animal first seen in an off and an on was at the holding that it leaves, so that is where it came from.
        bool elsewhere = isUnseen ? move.From is null || midChain : move.From != place;
        bool oneWay = elsewhere || !LeadsTo(move.To, place);
        bool fromNoHome = move.From is not { CanBeHome: true };

        // Two offs from one holding in a day read as one, so an on back at it must come before an on elsewhere.
        bool onElsewhere = move.From is null && move.To != start;
        return ((int)stage << 5)
            | (elsewhere ? 16 : 0)
            | (oneWay ? 8 : 0)
            | (midChain ? 4 : 0)
            | (fromNoHome ? 2 : 0)
            | (onElsewhere ? 1 : 0);
    }

    private bool AnyReaches(Place place)
    {
        foreach (Step move in left)
        {
            if (move.To == place)
            {
                return true;
            }
        }

        return false;
    }

    // A round trip, such as to a show and back, must come before the move that leaves for good.
    private bool LeadsTo(Place? from, Place? goal)
    {
        reached.Clear();
        reached.Add(from);
        for (int next = 0; next < reached.Count; next++)
        {
            foreach (Step move in left)
            {
                if (move.From == reached[next] && !reached.Contains(move.To))
                {
                    reached.Add(move.To);
                }
            }
        }

        return reached.Contains(goal);
    }
}
