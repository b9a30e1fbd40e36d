namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>What each level of testing would score, for the herds with each total of points.</summary>
/// <remarks>
/// A herd with an unknown fact counts at the least that it could have. Where that is exempt and the most is not, the rules
/// give it four years, so each place at which exemption could end has a correction.
/// </remarks>
internal sealed class PointsTally(int mostPoints)
{
    private const int Levels = ScoreTable.Levels;

    private readonly Score[] scores = new Score[(mostPoints + 1) * Levels];
    private readonly Score[] corrections = new Score[mostPoints + 1];
    private readonly bool[] reached = new bool[mostPoints + 1];

    public void Add(int least, int most, ReadOnlySpan<Score> levels)
    {
        Span<Score> sums = scores.AsSpan(least * Levels, Levels);
        for (int level = 0; level < Levels; level++)
        {
            sums[level] += levels[level];
        }

        reached[least] = reached[most] = true;
        for (int points = least + 1; points <= most; points++)
        {
            corrections[points] += levels[1] - levels[0];
        }
    }

    /// <summary>The least that any rising ladder of levels comes to, with latent infection at a price.</summary>
    public double Cheapest(double price)
    {
        Span<double> best = stackalloc double[Levels];
        for (int points = 0; points <= mostPoints; points++)
        {
            double below = best[0] + corrections[points].At(price);
            best[0] += scores[points * Levels].At(price);
            for (int level = 1; level < Levels; level++)
            {
                below = Math.Min(below, best[level]);
                best[level] = below + scores[(points * Levels) + level].At(price);
            }
        }

        return best.ToArray().Min();
    }

    /// <summary>Gives every rising ladder with its score. The array is used again.</summary>
    public void EachLadder(Action<int[], Score> take)
    {
        int[] ladder = new int[mostPoints + 1];
        Climb(0, 0, default);

        void Climb(int points, int from, Score sum)
        {
            if (points > mostPoints)
            {
                take(ladder, sum);
                return;
            }

            for (int level = from; level < (reached[points] || points == 0 ? Levels : from + 1); level++)
            {
                ladder[points] = level;
                Climb(
                    points + 1,
                    level,
                    sum + scores[(points * Levels) + level] + (from == 0 && level > 0 ? corrections[points] : default)
                );
            }
        }
    }
}
