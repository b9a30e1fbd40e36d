using BtbScheduler.Planning.Optimising.Scoring;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>The exact figures of each level of testing, for the herds with each total of points.</summary>
/// <remarks><see cref="LadderCosts"/> is the same at a price, and explains ladders and their corrections.</remarks>
internal sealed class PointsTally(int mostPoints, ScoreTable table)
{
    private const int Levels = ScoreTable.Levels;

    private readonly int width = table.Width;

    /// <summary>For each total of points, the figures of level after level.</summary>
    private readonly long[] figures = new long[(mostPoints + 1) * Levels * table.Width];
    private readonly Totals[] corrections = [.. Enumerable.Range(0, mostPoints + 1).Select(_ => table.NewTotals())];

    /// <summary>Whether any herd has each total as its least or its most. A ladder rises only at those.</summary>
    private readonly bool[] reached = new bool[mostPoints + 1];

    /// <summary>Adds herds whose points lie between two totals, both inclusive.</summary>
    /// <param name="least">The points that they have on record.</param>
    /// <param name="most">The most that they could have.</param>
    /// <param name="levels">Their figures at level after level.</param>
    public void Add(int least, int most, ReadOnlySpan<long> levels)
    {
        Totals.AddUp(figures.AsSpan(least * levels.Length, levels.Length), levels);
        reached[least] = true;
        reached[most] = true;
        for (int points = least + 1; points <= most; points++)
        {
            corrections[points].Add(levels.Slice(width, width));
            corrections[points].Subtract(levels[..width]);
        }
    }

    /// <summary>Gives every ladder that costs less than a ceiling, with its figures.</summary>
    /// <remarks>One array and one total are used for them all, so copy any that is to be kept.</remarks>
    public void EachLadder(LadderCosts costs, double ceiling, Action<int[], Totals> take)
    {
        int[] ladder = new int[mostPoints + 1];
        Totals sum = table.NewTotals();
        Climb(points: 0, from: 0, costSoFar: 0);

        void Climb(int points, int from, double costSoFar)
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
                double cost = costSoFar + costs.OfRung(points, from, level);
                if (cost + costs.CheapestFrom(points + 1, level) >= ceiling)
                {
                    continue;
                }

                ReadOnlySpan<long> rung = figures.AsSpan(((points * Levels) + level) * width, width);
                bool endsExemption = from == 0 && level > 0;
                ladder[points] = level;
                sum.Add(rung);
                if (endsExemption)
                {
                    sum.Add(corrections[points].Figures);
                }

                Climb(points + 1, level, cost);
                sum.Subtract(rung);
                if (endsExemption)
                {
                    sum.Subtract(corrections[points].Figures);
                }
            }
        }
    }
}
