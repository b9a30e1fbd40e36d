namespace BtbScheduler.Planning.Workloads;

/// <summary>A parish's load in each year of a cycle, and the load that it has twice in every year.</summary>
internal sealed record Load(long[] ByYear, long Twice = 0)
{
    public long Total => ByYear.Sum() + (Twice * ByYear.Length);
}

/// <summary>Shares parishes among the parts of a cycle or a year, so that each part has about its share of the load.</summary>
/// <remarks>
/// It starts by cutting a fixed row of parishes, and then moves as few as it must. Packing them afresh would be more even,
/// but the least change in the records would reshuffle the whole list.
/// </remarks>
/// <param name="shares">The relative size of each part.</param>
/// <param name="mirrors">For each part, the one six months away that a twice-yearly load also falls in; -1 for none.</param>
/// <param name="years">The length of each <see cref="Load.ByYear"/>.</param>
internal sealed class Levelling(int[] shares, int[] mirrors, int years)
{
    private const int MostMoves = 400,
        MostTried = 40,
        Nobody = -1;

    private readonly long[,] totals = new long[years, shares.Length];

    /// <summary>How far apart the greatest and the least are, as a share of the least.</summary>
    public static double Spread(IEnumerable<double> loads) => (loads.Max() - loads.Min()) / Math.Max(1, loads.Min());

    /// <summary>Cuts a row of weights into parts. Each goes to the part that its middle lies in.</summary>
    public static int[] Cut(long[] weights, int[] shares)
    {
        int[] partOfShare = [.. shares.SelectMany((share, part) => Enumerable.Repeat(part, share))];
        long total = weights.Sum(),
            before = 0;
        return Array.ConvertAll(weights, weight =>
            partOfShare[((2 * (before += weight)) - weight) * partOfShare.Length / (2 * total)]
        );
    }

    /// <summary>Moves or swaps parishes until every year's spread is within a tolerance, or nothing helps.</summary>
    /// <param name="loads">Of each parish.</param>
    /// <param name="parts">Each parish's part. It is changed in place.</param>
    /// <param name="tolerance">The <see cref="Spread"/> that is level enough.</param>
    public void Mend(Load[] loads, int[] parts, double tolerance)
    {
        for (int parish = 0; parish < loads.Length; parish++)
        {
            Add(loads[parish], parts[parish], +1);
        }

        for (int moves = 0; moves < MostMoves; moves++)
        {
            IEnumerable<int> uneven = Enumerable
                .Range(0, years)
                .Where(year => SpreadIn(year) > tolerance)
                .OrderByDescending(SpreadIn);
            if (!uneven.Any(year => Improve(loads, parts, year)))
            {
                return;
            }
        }
    }

    // Neighbours in the row share their years, so the first few would all be alike.
    private static int[] Sample(int[] parishes) =>
        [.. parishes.Chunk(1 + (parishes.Length / MostTried)).Select(run => run[0])];

    private double Level(int year, int part) => (double)totals[year, part] / shares[part];

    private double SpreadIn(int year) => Spread(Enumerable.Range(0, shares.Length).Select(part => Level(year, part)));

    private bool Improve(Load[] loads, int[] parts, int year)
    {
        int[] order = [.. Enumerable.Range(0, shares.Length).OrderByDescending(part => Level(year, part))];
        int[][] movable =
        [
            .. shares.Select(
                (_, part) =>
                    Sample([
                        .. Enumerable
                            .Range(0, loads.Length)
                            .Where(parish =>
                                parts[parish] == part && loads[parish].ByYear[year] + loads[parish].Twice > 0
                            ),
                    ])
            ),
        ];
        return order
            .Skip(1)
            .Reverse()
            .Select(light => (Heavy: order[0], Light: light))
            .Concat(order.Skip(1).SkipLast(1).Select(heavy => (Heavy: heavy, Light: order[^1])))
            .Any(pair => Exchange(loads, parts, pair, movable));
    }

    /// <summary>Makes the best move or swap between two parts, if any lowers the sum of squares.</summary>
    private bool Exchange(Load[] loads, int[] parts, (int Heavy, int Light) pair, int[][] movable)
    {
        (double least, int bestOut, int bestBack) = (Squares(), Nobody, Nobody);
        foreach (int leaving in movable[pair.Heavy])
        {
            Move(leaving, pair.Light);
            foreach (int returning in movable[pair.Light].Prepend(Nobody))
            {
                Move(returning, pair.Heavy);
                (least, bestOut, bestBack) =
                    Squares() is var squares && squares < least
                        ? (squares, leaving, returning)
                        : (least, bestOut, bestBack);
                Move(returning, pair.Light);
            }

            Move(leaving, pair.Heavy);
        }

        Move(bestOut, pair.Light);
        Move(bestBack, pair.Heavy);
        return bestOut != Nobody;

        void Move(int parish, int to)
        {
            if (parish != Nobody)
            {
                Add(loads[parish], parts[parish], -1);
                Add(loads[parish], parts[parish] = to, +1);
            }
        }
    }

    private void Add(Load load, int part, int sign)
    {
        for (int year = 0; year < years; year++)
        {
            totals[year, part] += sign * (load.ByYear[year] + load.Twice);
            if (mirrors[part] >= 0)
            {
                totals[year, mirrors[part]] += sign * load.Twice;
            }
        }
    }

    private double Squares()
    {
        double sum = 0;
        for (int year = 0; year < years; year++)
        {
            for (int part = 0; part < shares.Length; part++)
            {
                sum += totals[year, part] * Level(year, part);
            }
        }

        return sum;
    }
}
