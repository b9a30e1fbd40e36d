using BtbScheduler.Planning.Holdings;

namespace BtbScheduler.Planning.Contacts;

/// <summary>
/// Finds one holding's chain: every other holding that it reaches, or is reached from, by moves in order of date.
/// </summary>
/// <remarks>
/// Each round goes one move further. A holding that has been met is searched again only if a longer way reaches it in
/// better time, since that can open moves that the shorter way came too late for.
/// </remarks>
internal sealed class ChainSearch
{
    private readonly IContactIndex index;
    private readonly Func<int, List<Contact>> movesOf;
    private readonly Direction direction;
    private readonly int start;
    private readonly Dictionary<int, Reached> reached = [];

    private ChainSearch(IContactIndex index, Func<int, List<Contact>> movesOf, Direction direction, int start)
    {
        this.index = index;
        this.movesOf = movesOf;
        this.direction = direction;
        this.start = start;
    }

    /// <param name="index">Names the holdings.</param>
    /// <param name="movesOf">Gives a holding's arrivals, or its departures, within the period.</param>
    /// <param name="direction">Which of those they are.</param>
    /// <param name="start">The holding whose chain it is.</param>
    /// <param name="mostSteps">Holdings that take more moves than this to reach are left out.</param>
    /// <returns>The nearest first, and then in order of date and id.</returns>
    public static List<ChainLink> Run(
        IContactIndex index,
        Func<int, List<Contact>> movesOf,
        Direction direction,
        int start,
        int mostSteps = int.MaxValue
    )
    {
        var search = new ChainSearch(index, movesOf, direction, start);
        DateOnly anyDay = direction == Direction.Out ? DateOnly.MinValue : DateOnly.MaxValue;
        List<Way> frontier = [new Way(start, index.HoldingAt(start).Id, anyDay, Previous: null)];
        for (int steps = 1; steps <= mostSteps && frontier.Count > 0; steps++)
        {
            frontier = search.GoOneMoveFurther(frontier, steps);
        }

        return
        [
            .. search
                .reached.Values.Select(search.LinkOf)
                .OrderBy(link => (link.Steps, link.FirstDate))
                .ThenBy(link => link.Holding.Id.Text, StringComparer.Ordinal),
        ];
    }

    /// <returns>
    /// The ways that are better than any before, in order of id so that ties do not hang on row order.
    /// </returns>
    private List<Way> GoOneMoveFurther(List<Way> frontier, int steps)
    {
        Dictionary<int, Way> improved = [];
        foreach (Way way in frontier)
        {
            foreach (Contact move in movesOf(way.Holding))
            {
                bool isMove = move.IsKnownAs(ContactRoles.Sender | ContactRoles.Receiver);
                if (isMove && move.Other != start && !IsBetter(move.Day, than: way.Day))
                {
                    Follow(way, move, steps, improved);
                }
            }
        }

        return [.. improved.Values.OrderBy(way => way.Id.Text, StringComparer.Ordinal)];
    }

    private void Follow(Way from, Contact move, int steps, Dictionary<int, Way> improved)
    {
        if (!reached.TryGetValue(move.Other, out Reached? other))
        {
            IndexedHolding holding = index.HoldingAt(move.Other);
            other = new Reached(holding, steps, new Way(move.Other, holding.Id, move.Day, from));
            reached[move.Other] = other;
            improved[move.Other] = other.Shortest;
        }
        else if (IsBetter(move.Day, than: other.BestDay))
        {
            var way = new Way(move.Other, other.Holding.Id, move.Day, from);
            other.BestDay = move.Day;
            improved[move.Other] = way;
            if (other.Steps == steps)
            {
                other.Shortest = way;
            }
        }

        other.FirstDate = Days.Earlier(move.Day, other.FirstDate);
        if (steps == 1)
        {
            other.Animals += move.Animals;
        }
    }

    /// <summary>Going out, an earlier day leaves more moves to follow. Going in, a later one does.</summary>
    private bool IsBetter(DateOnly day, DateOnly than) => direction == Direction.Out ? day < than : day > than;

    private ChainLink LinkOf(Reached holding)
    {
        List<HoldingId> between = [];
        for (Way way = holding.Shortest.Previous!; way.Previous is not null; way = way.Previous)
        {
            between.Add(way.Id);
        }

        between.Reverse();
        long? animals = holding.Steps == 1 ? holding.Animals : null;
        return new ChainLink(direction, holding.Holding, holding.FirstDate, between, animals)
        {
            DateOfMove = holding.Shortest.Day,
        };
    }

    /// <summary>A run of moves that ends at a holding, and the day of the last of them.</summary>
    private sealed record Way(int Holding, HoldingId Id, DateOnly Day, Way? Previous);

    private sealed class Reached(IndexedHolding holding, int steps, Way first)
    {
        public IndexedHolding Holding => holding;

        public int Steps => steps;

        public Way Shortest { get; set; } = first;

        public DateOnly BestDay { get; set; } = first.Day;

        public DateOnly FirstDate { get; set; } = first.Day;

        public long Animals { get; set; }
    }
}
