namespace BtbScheduler.Planning.Residence;

/// <summary>
/// Hands out one animal's movements of one day so that each starts where the last ended. The order of the rows plays no
/// part.
/// </summary>
/// <remarks>
/// Every sale through a market comes here, so it uses loops and lists of its own where LINQ would allocate.
/// </remarks>
internal sealed class DayOfMoves
{
    /// <summary>
    /// Beyond this many moves in a day, the records are nonsense, and are not worth the search for round trips.
    /// </summary>
    private const int LongestChain = 50;

    /// <summary>The moves that are still to be handed out.</summary>
    private readonly List<Step> remaining = [];

    /// <summary>The working list of <see cref="LeadsTo"/>, kept to save an allocation.</summary>
    private readonly List<Place?> reached = [];

    private Place? placeAtStart;

    /// <summary>Whether none of the animal's movements has been handed out yet, of this day or any.</summary>
    private bool isBeforeFirstMove;

    /// <summary>Starts a new day.</summary>
    /// <param name="moves">All the animal's movements of that day.</param>
    /// <param name="place">Where the animal is as the day begins.</param>
    /// <param name="isFirstDay">Whether the animal has no earlier record.</param>
    public void Begin(ReadOnlySpan<Step> moves, Place? place, bool isFirstDay)
    {
        placeAtStart = place;
        isBeforeFirstMove = isFirstDay;
        remaining.Clear();
        for (int index = 0; index < moves.Length; index++)
        {
            if (!IsRedundant(moves, index))
            {
                remaining.Add(moves[index]);
            }
        }

        // They are sorted backwards, since the end of a list is the cheapest to take from.
        remaining.Sort(static (a, b) => Compare(b, a));
    }

    /// <summary>
    /// The next movement of an animal that is now at <paramref name="place"/>; null when none is left.
    /// </summary>
    public Step? TakeNext(Place? place)
    {
        if (remaining.Count == 0)
        {
            return null;
        }

        int best = remaining.Count is > 1 and <= LongestChain ? IndexOfLeastRank(place) : remaining.Count - 1;
        Step next = remaining[best];
        remaining.RemoveAt(best);
        isBeforeFirstMove = false;
        return next;
    }

    /// <summary>Orders moves by type, sender and receiver, which settles any tie in <see cref="Rank"/>.</summary>
    private static int Compare(in Step a, in Step b)
    {
        if (a.Type != b.Type)
        {
            return a.Type - b.Type;
        }

        return a.From != b.From ? Place.Compare(a.From, b.From) : Place.Compare(a.To, b.To);
    }

    /// <summary>Whether other records of the day give the same move as this one, as fully or more so.</summary>
    private static bool IsRedundant(ReadOnlySpan<Step> moves, int index)
    {
        Step move = moves[index];
        for (int other = 0; other < moves.Length; other++)
        {
            bool isRepeat = other < index && moves[other].Repeats(move);
            if (isRepeat || SaysMore(moves[other], move))
            {
                return true;
            }

            if (moves.Length <= LongestChain && GoesByMarket(moves[other], move, moves))
            {
                return true;
            }
        }

        return false;
    }

    // Two sources may record one move, one of them with an end missing.
    private static bool SaysMore(in Step full, in Step part)
    {
        if (part.Type != MoveType.Move || !full.IsMoveWithBothEnds)
        {
            return false;
        }

        return (part.From is null && part.To == full.To) || (part.To is null && part.From == full.From);
    }

    // Stays show a sale as one move, where movements show it as two, through a market.
    private static bool GoesByMarket(in Step toMarket, in Step move, ReadOnlySpan<Step> all)
    {
        bool startsAlike = move.IsMoveWithBothEnds && toMarket.From == move.From;
        if (!startsAlike || toMarket.To is not { CanBeHome: false })
        {
            return false;
        }

        foreach (Step onward in all)
        {
            if (onward.From == toMarket.To && onward.To == move.To)
            {
                return true;
            }
        }

        return false;
    }

    private int IndexOfLeastRank(Place? place)
    {
        int best = remaining.Count - 1;
        int leastRank = int.MaxValue;
        for (int index = remaining.Count - 1; index >= 0; index--)
        {
            int rank = Rank(remaining[index], place);
            if (rank < leastRank)
            {
                best = index;
                leastRank = rank;
            }
        }

        return best;
    }

    /// <summary>Scores the reasons to put a move off. The move with the least rank comes next.</summary>
    private int Rank(in Step move, Place? place)
    {
        MoveType stage = !move.EndsLife && move.IsSlaughter ? MoveType.Slaughter : move.Type;
        bool isMidChain = move.From is not null && AnyReaches(move.From);

        // An animal first seen in an off and an on was at the holding that it leaves, so that is where it came from.
        bool startsElsewhere = isBeforeFirstMove ? move.From is null || isMidChain : move.From != place;
        bool isOneWay = startsElsewhere || !LeadsTo(move.To, place);
        bool isFromNoHome = move.From is not { CanBeHome: true };

        // Two offs from one holding in a day read as one, so an on back at it must come before an on elsewhere.
        bool isOnElsewhere = move.From is null && move.To != placeAtStart;

        // Each reason has a bit of its own, so that it outweighs all those after it.
        return ((int)stage << 5)
            | (startsElsewhere ? 16 : 0)
            | (isOneWay ? 8 : 0)
            | (isMidChain ? 4 : 0)
            | (isFromNoHome ? 2 : 0)
            | (isOnElsewhere ? 1 : 0);
    }

    /// <summary>Whether any remaining move ends at a place.</summary>
    private bool AnyReaches(Place place)
    {
        foreach (Step move in remaining)
        {
            if (move.To == place)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the remaining moves lead from one place to another.</summary>
    /// <remarks>A round trip, such as to a show and back, must come before the move that leaves for good.</remarks>
    private bool LeadsTo(Place? from, Place? goal)
    {
        reached.Clear();
        reached.Add(from);
        for (int next = 0; next < reached.Count; next++)
        {
            foreach (Step move in remaining)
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
