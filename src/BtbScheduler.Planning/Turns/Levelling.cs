namespace BtbScheduler.Planning.Turns;

/// <summary>The work that one parish brings.</summary>
/// <param name="ByYear">Its load in each year of a cycle.</param>
/// <param name="TwiceYearly">The further load that it has twice in every year.</param>
internal sealed record ParishLoad(long[] ByYear, long TwiceYearly = 0)
{
    public long Total => ByYear.Sum() + (TwiceYearly * ByYear.Length);
}

/// <summary>
/// Shares parishes among the parts of a cycle or a year, so that each part has about its share of the load.
/// </summary>
/// <remarks>
/// It starts by cutting a fixed row of parishes, and then moves as few as it must. Packing them afresh would be more
/// even, but the least change in the records would reshuffle the whole list.
/// </remarks>
/// <param name="shares">The relative size of each part.</param>
/// <param name="oppositeParts">
/// For each part, the one six months away that a twice-yearly load also falls in, or <see cref="NoPart"/>.
/// </param>
/// <param name="years">The length of each <see cref="ParishLoad.ByYear"/>.</param>
internal sealed class Levelling(int[] shares, int[] oppositeParts, int years)
{
    public const int NoPart = -1;

    private const int NoParish = -1;
    private const int MostMoves = 400;
    private const int MostParishesTried = 40;

    private readonly long[,] totals = new long[years, shares.Length];

    /// <summary>How far apart the greatest and the least are, as a share of the least.</summary>
    public static double Spread(IEnumerable<double> loads) => (loads.Max() - loads.Min()) / Math.Max(1, loads.Min());

    /// <summary>Cuts a row of weights into parts. Each goes to the part that its middle lies in.</summary>
    public static int[] Cut(long[] weights, int[] shares)
    {
        int[] partOfShare = [.. shares.SelectMany((share, part) => Enumerable.Repeat(part, share))];
        long total = weights.Sum();
        long before = 0;
        int[] parts = new int[weights.Length];
        for (int index = 0; index < weights.Length; index++)
        {
            // Doubling keeps the middle a whole number.
            long doubledMiddle = (2 * before) + weights[index];
            parts[index] = partOfShare[doubledMiddle * partOfShare.Length / (2 * total)];
            before += weights[index];
        }

        return parts;
    }

    /// <summary>Moves or swaps parishes until every year's spread is within a tolerance, or nothing helps.</summary>
    /// <param name="loads">Each parish's load.</param>
    /// <param name="parts">Each parish's part. It is changed in place.</param>
    /// <param name="tolerance">The <see cref="Spread"/> that is level enough.</param>
    public void Rebalance(ParishLoad[] loads, int[] parts, double tolerance)
    {
        for (int parish = 0; parish < loads.Length; parish++)
        {
            Add(loads[parish], parts[parish], +1);
        }

        for (int moves = 0; moves < MostMoves; moves++)
        {
            if (!TryImprove(loads, parts, tolerance))
            {
                return;
            }
        }
    }

    /// <summary>Makes one move or swap, for the most uneven year that one can help.</summary>
    private bool TryImprove(ParishLoad[] loads, int[] parts, double tolerance)
    {
        IEnumerable<int> unevenYears = Enumerable
            .Range(0, years)
            .Where(year => SpreadIn(year) > tolerance)
            .OrderByDescending(SpreadIn);
        foreach (int year in unevenYears)
        {
            if (TryImproveYear(loads, parts, year))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryImproveYear(ParishLoad[] loads, int[] parts, int year)
    {
        int[] allParts = [.. Enumerable.Range(0, shares.Length)];
        int[] heaviestFirst = [.. allParts.OrderByDescending(part => Level(year, part))];
        int[][] movable = Array.ConvertAll(allParts, part => MovableParishes(loads, parts, part, year));
        foreach ((int heavy, int light) in PairsToTry(heaviestFirst))
        {
            if (TryExchange(loads, parts, heavy, light, movable))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The heaviest part with each other from the lightest up, and then each of the rest with the lightest.
    /// </summary>
    private static IEnumerable<(int Heavy, int Light)> PairsToTry(int[] heaviestFirst)
    {
        for (int rank = heaviestFirst.Length - 1; rank > 0; rank--)
        {
            yield return (heaviestFirst[0], heaviestFirst[rank]);
        }

        for (int rank = 1; rank < heaviestFirst.Length - 1; rank++)
        {
            yield return (heaviestFirst[rank], heaviestFirst[^1]);
        }
    }

    /// <summary>A sample of a part's parishes that have a load in a year.</summary>
    private static int[] MovableParishes(ParishLoad[] loads, int[] parts, int part, int year)
    {
        int[] parishes =
        [
            .. Enumerable
                .Range(0, loads.Length)
                .Where(parish => parts[parish] == part && loads[parish].ByYear[year] + loads[parish].TwiceYearly > 0),
        ];

        // Neighbours in the row share their years, so the first few would all be alike.
        int stride = 1 + (parishes.Length / MostParishesTried);
        return [.. parishes.Chunk(stride).Select(run => run[0])];
    }

    /// <summary>Makes the best move or swap between two parts, if any lowers the sum of squares.</summary>
    private bool TryExchange(ParishLoad[] loads, int[] parts, int heavy, int light, int[][] movable)
    {
        double leastSquares = SumOfSquares();
        int bestLeaving = NoParish;
        int bestReturning = NoParish;
        foreach (int leaving in movable[heavy])
        {
            Move(leaving, light);

            // With no parish in return, it is a plain move.
            foreach (int returning in movable[light].Prepend(NoParish))
            {
                Move(returning, heavy);
                double squares = SumOfSquares();
                if (squares < leastSquares)
                {
                    leastSquares = squares;
                    bestLeaving = leaving;
                    bestReturning = returning;
                }

                Move(returning, light);
            }

            Move(leaving, heavy);
        }

        Move(bestLeaving, light);
        Move(bestReturning, heavy);
        return bestLeaving != NoParish;

        void Move(int parish, int to)
        {
            if (parish != NoParish)
            {
                Add(loads[parish], parts[parish], -1);
                parts[parish] = to;
                Add(loads[parish], to, +1);
            }
        }
    }

    private void Add(ParishLoad load, int part, int sign)
    {
        for (int year = 0; year < years; year++)
        {
            totals[year, part] += sign * (load.ByYear[year] + load.TwiceYearly);
            if (oppositeParts[part] != NoPart)
            {
                totals[year, oppositeParts[part]] += sign * load.TwiceYearly;
            }
        }
    }

    /// <summary>A part's load in a year, for each share that the part has.</summary>
    private double Level(int year, int part) => (double)totals[year, part] / shares[part];

    private double SpreadIn(int year) => Spread(Enumerable.Range(0, shares.Length).Select(part => Level(year, part)));

    /// <summary>Measures unevenness: it is least when all parts are at one level.</summary>
    private double SumOfSquares()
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
