using System.Runtime.Intrinsics;
using BtbScheduler.Planning.Optimising.Scoring;

namespace BtbScheduler.Planning.Optimising.Discovery;

/// <summary>What each level of testing would cost at some prices, for the herds with each total of points.</summary>
/// <remarks>
/// A ladder gives each total of points a level, and never a lower level for more points. A herd with an unknown fact
/// counts at the points that it has on record. Where those are exempt and the most that it could have are not, the
/// rules give it four years, so each place at which exemption could end has a correction.
/// </remarks>
internal sealed class LadderCosts(int mostPoints)
{
    private const int Levels = ScoreTable.Levels;

    /// <summary>For each total of points, the cost of each level in a lane of its own.</summary>
    private readonly Vector512<double>[] costs = new Vector512<double>[mostPoints + 1];
    private readonly double[] corrections = new double[mostPoints + 1];

    /// <summary>The least that any ladder comes to.</summary>
    public double Cheapest => CheapestFrom(points: 0, level: 0);

    private double[] CheapestRests => field ??= FindCheapestRests();

    /// <summary>Adds herds whose points lie between two totals, both inclusive.</summary>
    public void Add(int least, int most, Vector512<double> costOfEachLevel)
    {
        costs[least] += costOfEachLevel;
        for (int points = least + 1; points <= most; points++)
        {
            corrections[points] += costOfEachLevel[1] - costOfEachLevel[0];
        }
    }

    /// <summary>The cost of giving one total of points a level, where the total below has another.</summary>
    public double OfRung(int points, int from, int level)
    {
        bool endsExemption = from == 0 && level > 0;
        return costs[points][level] + (endsExemption ? corrections[points] : 0);
    }

    /// <summary>The least that the totals from one upwards can cost, where the total below has a level.</summary>
    public double CheapestFrom(int points, int level) => CheapestRests[(points * Levels) + level];

    private double[] FindCheapestRests()
    {
        double[] rests = new double[(mostPoints + 2) * Levels];
        for (int points = mostPoints; points >= 0; points--)
        {
            int above = (points + 1) * Levels;
            double cheapest = double.PositiveInfinity;
            for (int level = Levels - 1; level >= 1; level--)
            {
                cheapest = Math.Min(cheapest, costs[points][level] + rests[above + level]);
                rests[(points * Levels) + level] = cheapest;
            }

            double stayingExempt = costs[points][0] + rests[above];
            rests[points * Levels] = Math.Min(stayingExempt, cheapest + corrections[points]);
        }

        return rests;
    }
}
