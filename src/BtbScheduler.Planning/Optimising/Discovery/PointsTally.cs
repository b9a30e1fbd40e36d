using BtbScheduler.Planning.Optimising.Scoring;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>What each level of testing would score, for the herds with each total of points.</summary>
/// <remarks>
/// A ladder gives each total of points a level, and never a lower level for more points. A herd with an unknown fact
/// counts at the least points that it could have. Where that is exempt and the most is not, the rules give it four
/// years, so each place at which exemption could end has a correction.
/// </remarks>
internal sealed class PointsTally(int mostPoints)
{
    private const int Levels = ScoreTable.Levels;

    private readonly Score[] scores = new Score[(mostPoints + 1) * Levels];
    private readonly Score[] corrections = new Score[mostPoints + 1];

    /// <summary>Whether any herd has each total as its least or its most. A ladder rises only at those.</summary>
    private readonly bool[] reached = new bool[mostPoints + 1];

    /// <summary>Adds the scores of herds whose points lie between two totals, both inclusive.</summary>
    public void Add(int least, int most, ReadOnlySpan<Score> levels)
    {
        Span<Score> sums = scores.AsSpan(least * Levels, Levels);
        for (int level = 0; level < Levels; level++)
        {
            sums[level] += levels[level];
        }

        reached[least] = true;
        reached[most] = true;
        for (int points = least + 1; points <= most; points++)
        {
            corrections[points] += levels[1] - levels[0];
        }
    }

    /// <summary>The least that any ladder comes to, with latent infection at a price.</summary>
    public double Cheapest(double price)
    {
        // For each level, the cost of the cheapest ladder so far that ends at it.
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

    /// <summary>
    /// Gives every ladder with its score. One array is used for them all, so copy any that is to be kept.
    /// </summary>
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

            bool mayRise = reached[points] || points == 0;
            int highest = mayRise ? Levels - 1 : from;
            for (int level = from; level <= highest; level++)
            {
                Score score = scores[(points * Levels) + level];
                bool endsExemption = from == 0 && level > 0;
                if (endsExemption)
                {
                    score += corrections[points];
                }

                ladder[points] = level;
                Climb(points + 1, level, sum + score);
            }
        }
    }
}
