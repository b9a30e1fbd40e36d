namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>
/// The least latent infection for each effort, if every herd could be given any interval. No rule set does better.
/// </summary>
/// <remarks>
/// It is the linear relaxation of a multiple-choice knapsack: every step up a herd's convex hull, the best value first.
/// One herd may be left part of the way through a step, which only makes it safer as a bound.
/// </remarks>
internal sealed class LowerBound
{
    private const int PointsShown = 200;

    /// <summary>The total score before any step and after each, from the least effort.</summary>
    private readonly Score[] corners;

    private LowerBound(Score[] corners) => this.corners = corners;

    /// <summary>Enough of its corners to draw it.</summary>
    public IEnumerable<Score> Curve =>
        Enumerable
            .Range(0, PointsShown + 1)
            .Select(point => corners[(long)point * (corners.Length - 1) / PointsShown])
            .Distinct();

    public static LowerBound Solve(ScoreTable table)
    {
        Score total = default;
        List<Score> steps = [];
        for (int herd = 0; herd < table.Herds; herd++)
        {
            // A herd without cattle in the last year is tested for nothing.
            ReadOnlySpan<Score> levels = table[herd];
            int level = levels[^1].Effort == 0 ? ScoreTable.Levels - 1 : 0;
            total += levels[level];
            while (NextOnHull(levels, level) is { } next)
            {
                steps.Add(levels[next] - levels[level]);
                level = next;
            }
        }

        var corners = new Score[steps.Count + 1];
        corners[0] = total;
        foreach ((int index, Score step) in steps.OrderBy(Slope).Index())
        {
            corners[index + 1] = corners[index] + step;
        }

        return new LowerBound(corners);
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
}
