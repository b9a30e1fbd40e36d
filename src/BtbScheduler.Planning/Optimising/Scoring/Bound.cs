namespace BtbScheduler.Planning.Optimising;

/// <summary>The least latent infection for each effort, if every herd could be given any interval. No rule set does better.</summary>
/// <remarks>
/// It is the linear relaxation of a multiple-choice knapsack: every step up a herd's convex hull, the best value first.
/// One herd may be left part of the way through a step, which only makes it safer as a bound.
/// </remarks>
internal sealed class Bound
{
    private const int PointsShown = 200;

    private readonly Score[] corners;

    public Bound(ScoreTable table)
    {
        (List<Score> steps, Score start) = ([], default);
        for (int herd = 0; herd < table.Herds; herd++)
        {
            // A herd without cattle in the last year is tested for nothing.
            ReadOnlySpan<Score> levels = table[herd];
            int level = levels[^1].Effort == 0 ? ScoreTable.Levels - 1 : 0;
            for (start += levels[level]; Next(levels, level) is { } next; level = next)
            {
                steps.Add(levels[next] - levels[level]);
            }
        }

        corners = [start, .. steps.OrderBy(Slope).Select(step => start += step)];
    }

    /// <summary>Enough of its corners to draw it.</summary>
    public IEnumerable<Score> Curve =>
        Enumerable
            .Range(0, PointsShown + 1)
            .Select(point => corners[(long)point * (corners.Length - 1) / PointsShown])
            .Distinct();

    /// <summary>The best score within the limit; null if there is none.</summary>
    public Score? At(Limit limit)
    {
        int after = Crossing(limit);
        if (after == 0 || after == corners.Length)
        {
            return corners[Math.Max(0, after - 1)] is var end && limit.Allows(end) ? end : null;
        }

        Score step = corners[after] - corners[after - 1];
        double share = (double)(limit.Most - limit.Capped(corners[after - 1])) / limit.Capped(step);
        return corners[after - 1] + new Score((long)(share * step.Effort), (long)(share * step.Latent));
    }

    /// <summary>The effort that one unit less of latent infection takes, at the limit.</summary>
    public double PriceAt(Limit limit) =>
        corners.Length == 1 ? 1
        : Math.Clamp(Crossing(limit), 1, corners.Length - 1) is var after
            ? -1 / Slope(corners[after] - corners[after - 1])
        : 0;

    private static double Slope(Score step) => (double)step.Latent / step.Effort;

    private static int? Next(ReadOnlySpan<Score> levels, int from)
    {
        (int? best, double steepest) = (null, 0);
        for (int level = from + 1; level < levels.Length; level++)
        {
            if (levels[level] - levels[from] is { Effort: > 0 } step && Slope(step) < steepest)
            {
                (best, steepest) = (level, Slope(step));
            }
        }

        return best;
    }

    /// <summary>The first corner that is over a limit on effort, or within one on latent infection.</summary>
    private int Crossing(Limit limit) =>
        Array.FindIndex(corners, corner => limit.Allows(corner) != limit.IsOnEffort) is var index and >= 0
            ? index
            : corners.Length;
}
