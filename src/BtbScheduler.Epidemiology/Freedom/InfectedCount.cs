namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>The number of infected herds, where each is infected with its own probability, independently.</summary>
/// <remarks>This is the Poisson binomial distribution, worked out one herd at a time.</remarks>
public static class InfectedCount
{
    /// <summary>A count less likely than this is dropped, which keeps a million herds quick.</summary>
    private const double Negligible = 1e-30;

    /// <summary>The probability that fewer than so many herds are infected.</summary>
    public static double ChanceOfFewerThan(int count, IEnumerable<double> chanceOfEachHerd)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);

        // The probability of each number so far. Only those from the least to the most are worth keeping.
        double[] exactly = new double[count];
        exactly[0] = 1;
        int least = 0;
        int most = 0;
        foreach (double chance in chanceOfEachHerd)
        {
            if (most < count - 1 && exactly[most] > Negligible)
            {
                most++;
            }

            for (int infected = most; infected > least; infected--)
            {
                exactly[infected] = (exactly[infected] * (1 - chance)) + (exactly[infected - 1] * chance);
            }

            exactly[least] *= 1 - chance;
            if (exactly[least] < Negligible)
            {
                exactly[least] = 0;
                least++;
                if (least > most)
                {
                    return 0;
                }
            }
        }

        return Math.Min(1, exactly.Sum());
    }
}
