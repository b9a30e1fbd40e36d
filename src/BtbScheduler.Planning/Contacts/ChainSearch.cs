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
    private readonly IChainRecords records;
    private readonly DateRange period;
    private readonly Direction direction;
    private readonly int start;
    private readonly Dictionary<int, Reached> reached = [];
    private readonly Dictionary<int, IndexedHolding> holdings = [];

    private ChainSearch(IChainRecords records, DateRange period, Direction direction, int start)
    {
        this.records = records;
        this.period = period;
        this.direction = direction;
        this.start = start;
    }

    /// <param name="records">The holdings and their moves.</param>
    /// <param name="period">Both of its ends count.</param>
    /// <param name="direction">Which chain is wanted.</param>
    /// <param name="start">The holding whose chain it is.</param>
    /// <param name="mostSteps">Holdings that take more moves than this to reach are left out.</param>
    /// <returns>The nearest first, and then in order of date and id.</returns>
    public static List<ChainLink> Run(
        IChainRecords records,
        DateRange period,
        Direction direction,
        int start,
        int mostSteps = int.MaxValue
    )
    {
        var search = new ChainSearch(records, period, direction, start);
        DateOnly anyDay = direction == Direction.Out ? DateOnly.MinValue : DateOnly.MaxValue;
        List<Way> frontier = [new Way(start, anyDay, Previous: null)];
        for (int steps = 1; steps <= mostSteps && frontier.Count > 0; steps++)
        {
            frontier = search.GoOneMoveFurther(frontier, steps);
        }

        List<ChainLink> links = [.. search.reached.Values.Select(search.LinkOf)];
        links.Sort(NearestFirst);
        return links;
    }

    private static int NearestFirst(ChainLink one, ChainLink other)
    {
        if (one.Steps != other.Steps)
        {
            return one.Steps - other.Steps;
        }

        return one.FirstDate != other.FirstDate
            ? one.FirstDate.CompareTo(other.FirstDate)
            : string.CompareOrdinal(one.Holding.Id.Text, other.Holding.Id.Text);
    }

    /// <returns>
    /// The ways that are better than any before, in order of id so that ties do not hang on row order.
    /// </returns>
    private List<Way> GoOneMoveFurther(List<Way> frontier, int steps)
    {
        Dictionary<int, Way> improved = [];
        Dictionary<int, List<Contact>> moves = records.MovesOf(frontier.Select(way => way.Holding), direction, period);
        foreach (Way way in frontier.Where(way => moves.ContainsKey(way.Holding)))
        {
            foreach (Contact move in moves[way.Holding])
            {
                bool isMove = move.IsKnownAs(ContactRoles.Sender | ContactRoles.Receiver);
                if (isMove && move.Other != start && !IsBetter(move.Day, than: way.Day))
                {
                    Follow(way, move, steps, improved);
                }
            }
        }

        foreach (
            (int number, IndexedHolding holding) in records.HoldingsAt([
                .. improved.Keys.Where(number => !holdings.ContainsKey(number)),
            ])
        )
        {
            holdings[number] = holding;
        }

        return [.. improved.Values.OrderBy(way => holdings[way.Holding].Id.Text, StringComparer.Ordinal)];
    }

    private void Follow(Way from, Contact move, int steps, Dictionary<int, Way> improved)
    {
        if (!reached.TryGetValue(move.Other, out Reached? other))
        {
            other = new Reached(steps, new Way(move.Other, move.Day, from));
            reached[move.Other] = other;
            improved[move.Other] = other.Shortest;
        }
        else if (IsBetter(move.Day, than: other.BestDay))
        {
            var way = new Way(move.Other, move.Day, from);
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
            between.Add(holdings[way.Holding].Id);
        }

        between.Reverse();
        long? animals = holding.Steps == 1 ? holding.Animals : null;
        return new ChainLink(direction, holdings[holding.Shortest.Holding], holding.FirstDate, between, animals)
        {
            DateOfMove = holding.Shortest.Day,
        };
    }

    /// <summary>A run of moves that ends at a holding, and the day of the last of them.</summary>
    private sealed record Way(int Holding, DateOnly Day, Way? Previous);

    private sealed class Reached(int steps, Way first)
    {
        public int Steps => steps;

        public Way Shortest { get; set; } = first;

        public DateOnly BestDay { get; set; } = first.Day;

        public DateOnly FirstDate { get; set; } = first.Day;

        public long Animals { get; set; }
    }
}
