namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>
/// For each effort, the least weighted mean of the runs' latent infection, if every herd could be given any interval.
/// </summary>
/// <remarks>
/// It is the linear relaxation of a multiple-choice knapsack: every step up a herd's convex hull, the best value first.
/// One herd may be left part of the way through a step, which only makes it safer as a bound. A mean is never above the
/// worst run, so any weights give a bound on that too.
/// </remarks>
internal sealed class WeightedBound
{
    private readonly ScoreTable table;

    /// <summary>Each herd's level before any step.</summary>
    private readonly int[] firstLevels;
    private readonly Step[] steps;

    /// <summary>The total score before any step and after each, from the least effort.</summary>
    private readonly Score[] corners;

    private WeightedBound(ScoreTable table, double[] weights, int[] firstLevels, Step[] steps, Score[] corners)
    {
        this.table = table;
        this.firstLevels = firstLevels;
        this.steps = steps;
        this.corners = corners;
        Weights = weights;
    }

    /// <summary>One for each run. They add up to 1.</summary>
    public double[] Weights { get; }

    /// <summary>Evenly spaced corners, with the first and the last.</summary>
    public IEnumerable<Score> Corners(int count) =>
        Enumerable.Range(0, count + 1).Select(point => corners[(long)point * (corners.Length - 1) / count]).Distinct();

    public static WeightedBound Solve(ScoreTable table, double[] weights)
    {
        // A score counts from the first run's baseline, which rounding leaves a hair from the others'.
        long baseline = Weigh(table.Baseline.Figures, weights).Latent;
        var total = new Score(Effort: 0, Latent: table.Baseline.Latent[0] - baseline);
        int[] firstLevels = new int[table.Herds];
        List<Step> found = [];
        Span<Score> levels = stackalloc Score[ScoreTable.Levels];
        for (int herd = 0; herd < table.Herds; herd++)
        {
            for (int each = 0; each < levels.Length; each++)
            {
                levels[each] = Weigh(table.At(herd, each), weights);
            }

            // A herd without cattle in the last year is tested for nothing.
            int level = levels[^1].Effort == 0 ? ScoreTable.Levels - 1 : 0;
            firstLevels[herd] = level;
            total += levels[level];
            while (NextOnHull(levels, level) is { } next)
            {
                found.Add(new Step(herd, next, levels[next] - levels[level]));
                level = next;
            }
        }

        Step[] steps = [.. found.OrderBy(step => Slope(step.Change))];
        var corners = new Score[steps.Length + 1];
        corners[0] = total;
        for (int index = 0; index < steps.Length; index++)
        {
            corners[index + 1] = corners[index] + steps[index].Change;
        }

        return new WeightedBound(table, weights, firstLevels, steps, corners);
    }

    /// <summary>The best score within the limit; null if there is none.</summary>
    public Score? At(Limit limit)
    {
        int after = FirstCornerAcross(limit);
        if (after == 0 || after == corners.Length)
        {
            // The whole curve lies on one side of the limit.
            Score end = after == 0 ? corners[0] : corners[^1];
            return limit.Allows(end) ? end : null;
        }

        Score before = corners[after - 1];
        Score step = corners[after] - before;
        double share = (double)(limit.Most - limit.LimitedPart(before)) / limit.LimitedPart(step);
        return before + new Score((long)(share * step.Effort), (long)(share * step.Latent));
    }

    /// <summary>Adds up the intervals that it gives at the first corner across the limit, run by run.</summary>
    public Totals TotalsAt(Limit limit)
    {
        int[] levels = [.. firstLevels];
        foreach (Step step in steps.Take(FirstCornerAcross(limit)))
        {
            levels[step.Herd] = Math.Max(levels[step.Herd], step.ToLevel);
        }

        return table.Sum(Array.ConvertAll(levels, level => ScoreTable.Intervals[level].Months));
    }

    /// <summary>The effort that one unit less of latent infection takes, at the limit.</summary>
    public double PriceAt(Limit limit)
    {
        if (corners.Length == 1)
        {
            return 1;
        }

        int after = Math.Clamp(FirstCornerAcross(limit), 1, corners.Length - 1);
        return -1 / Slope(corners[after] - corners[after - 1]);
    }

    /// <summary>The effort of some figures, and the weighted mean of their latent infection.</summary>
    private static Score Weigh(ReadOnlySpan<long> figures, double[] weights) =>
        new(figures[0], (long)Math.Round(Totals.WeightedLatent(figures, weights)));

    /// <summary>The change in latent infection for each unit of effort. A useful step has a negative slope.</summary>
    private static double Slope(Score step) => (double)step.Latent / step.Effort;

    /// <summary>
    /// The higher level that takes away the most latent infection for its effort; null if none takes any.
    /// </summary>
    private static int? NextOnHull(ReadOnlySpan<Score> levels, int from)
    {
        int? best = null;
        double steepest = 0;
        for (int level = from + 1; level < levels.Length; level++)
        {
            Score step = levels[level] - levels[from];
            if (step.Effort > 0 && Slope(step) < steepest)
            {
                best = level;
                steepest = Slope(step);
            }
        }

        return best;
    }

    /// <summary>
    /// The first corner that is over a limit on effort, or within one on latent infection. It is one past the last if
    /// none is.
    /// </summary>
    private int FirstCornerAcross(Limit limit)
    {
        int index = Array.FindIndex(corners, corner => limit.Allows(corner) != limit.IsOnEffort);
        return index >= 0 ? index : corners.Length;
    }

    /// <summary>One herd's move up to a level, and what that changes.</summary>
    private readonly record struct Step(int Herd, int ToLevel, Score Change);
}
