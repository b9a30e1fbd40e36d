namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>
/// The least latent infection in the worst run for each effort, if every herd could be given any interval. No rule set
/// does better.
/// </summary>
/// <remarks>
/// Every <see cref="WeightedBound"/> is such a bound, so the highest counts. The best weights are sought by moving
/// weight to the run that the bound's own intervals do worst in, which is to climb the Lagrangian dual.
/// </remarks>
internal sealed class LowerBound
{
    private const int PointsShown = 200;

    /// <summary>Each move of weight is found to within 1 part in 2 to this power.</summary>
    private const int HalvingsInMove = 12;

    private readonly ScoreTable table;

    /// <summary>The bound of the short run alone, and then that of the long run alone, if there is one.</summary>
    private readonly WeightedBound[] ofOneRun;

    private LowerBound(ScoreTable table, WeightedBound[] ofOneRun, WeightedBound tightest)
    {
        this.table = table;
        this.ofOneRun = ofOneRun;
        Tightest = tightest;
    }

    /// <summary>The highest that was found at the limit.</summary>
    public WeightedBound Tightest { get; }

    /// <summary>Enough of its points to draw it. Each figure is the least possible for that effort.</summary>
    public IEnumerable<TradeOff> Curve => Tightest.Corners(PointsShown).Select(corner => AtEffort(corner.Effort));

    /// <param name="table">Each herd's figures.</param>
    /// <param name="limit">Where the bound is to be tightest.</param>
    public static LowerBound Solve(ScoreTable table, Limit limit)
    {
        int runs = table.Runs.Count;
        int runsAsAssumed = table.Runs.Count(run => run.Stress is null);
        WeightedBound[] ofOneRun =
        [
            .. Enumerable.Range(0, runsAsAssumed).Select(run => WeightedBound.Solve(table, AllOn(run))),
        ];
        WeightedBound tightest = ofOneRun.MaxBy(bound => Height(bound, limit))!;
        for (int move = 1; move < runs; move++)
        {
            tightest = MoveWeight(table, tightest, limit);
        }

        return new LowerBound(table, ofOneRun, tightest);

        double[] AllOn(int only) => [.. Enumerable.Range(0, runs).Select(run => run == only ? 1.0 : 0)];
    }

    /// <summary>The best figures within the limit; null if there are none.</summary>
    public TradeOff? At(Limit limit)
    {
        if (Tightest.At(limit) is not { } score)
        {
            return null;
        }

        return limit.IsOnEffort ? AtEffort(score.Effort) : table.Read(score, _ => score.Latent);
    }

    /// <summary>How much a bound rules out at the limit. One that nothing can meet rules out the most.</summary>
    private static long Height(WeightedBound bound, Limit limit)
    {
        if (bound.At(limit) is not { } score)
        {
            return long.MaxValue;
        }

        return limit.IsOnEffort ? score.Latent : score.Effort;
    }

    /// <summary>Moves weight to the worst run, from the best run that has any, until the two do equally well.</summary>
    private static WeightedBound MoveWeight(ScoreTable table, WeightedBound start, Limit limit)
    {
        Totals totals = start.TotalsAt(limit);
        int to = table.WorstRunFor(totals);
        int from = Enumerable
            .Range(0, table.Runs.Count)
            .Where(run => start.Weights[run] > 0)
            .MinBy(run => table.ExcessIn(run, totals));
        if (from == to)
        {
            return start;
        }

        WeightedBound best = start;
        double tooLittle = 0;
        double enough = start.Weights[from];
        double amount = enough;
        for (int halving = 0; halving <= HalvingsInMove && tooLittle < enough; halving++)
        {
            double[] weights = [.. start.Weights];
            weights[from] -= amount;
            weights[to] += amount;
            var bound = WeightedBound.Solve(table, weights);
            best = Height(bound, limit) > Height(best, limit) ? bound : best;

            Totals after = bound.TotalsAt(limit);
            if (table.ExcessIn(to, after) > table.ExcessIn(from, after))
            {
                tooLittle = amount;
            }
            else
            {
                enough = amount;
            }

            amount = (tooLittle + enough) / 2;
        }

        return best;
    }

    private TradeOff AtEffort(long effort)
    {
        var limit = new Limit(IsOnEffort: true, effort);
        long worst = ofOneRun.Append(Tightest).Max(LatentUnder);
        return table.Read(new Score(effort, worst), run => LatentUnder(ofOneRun[run]));

        long LatentUnder(WeightedBound bound) => bound.At(limit)?.Latent ?? 0;
    }
}
