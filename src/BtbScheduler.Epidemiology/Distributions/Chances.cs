using MathNet.Numerics;

namespace BtbScheduler.Epidemiology.Distributions;

/// <summary>Binomial probabilities that stay accurate for billions of trials and for tiny chances.</summary>
internal static class Chances
{
    /// <summary>Below this, three terms of a series are more accurate than a logarithm or an exponential.</summary>
    private const double Tiny = 1e-5;

    /// <summary>The chance that at least one of two independent events happens.</summary>
    public static double Either(double first, double second) => first + (second * (1 - first));

    /// <summary>1 − (1 − chance)^trials.</summary>
    public static double AtLeastOnce(double chance, double trials) =>
        trials == 0 ? 0 : FromLogMiss(trials * LogMiss(chance));

    /// <summary>ln(1 − chance). The runtime's own LogP1 and ExpM1 lose the digits that matter here.</summary>
    public static double LogMiss(double chance) =>
        chance < Tiny ? -chance * (1 + (chance / 2) + (chance * chance / 3)) : Math.Log(1 - chance);

    /// <summary>1 − exp(log), which undoes <see cref="LogMiss"/>.</summary>
    public static double FromLogMiss(double log) =>
        log > -Tiny ? Math.Abs(log * (1 + (log / 2) + (log * log / 6))) : 1 - Math.Exp(log);

    public static double AtLeast(long count, long trials, double chance)
    {
        if (count <= 0)
        {
            return 1;
        }

        if (count > trials)
        {
            return 0;
        }

        return SpecialFunctions.BetaRegularized(count, trials - count + 1, chance);
    }

    public static double AtMost(long count, long trials, double chance) => 1 - AtLeast(count + 1, trials, chance);

    public static double Exactly(long count, long trials, double chance)
    {
        double logOfHits = count == 0 ? 0 : count * Math.Log(chance);
        double logOfMisses = count == trials ? 0 : (trials - count) * LogMiss(chance);
        return Math.Exp(LogChoose(trials, count) + logOfHits + logOfMisses);
    }

    /// <summary>The logarithm of the number of ways to choose so many of the trials.</summary>
    public static double LogChoose(long trials, long count) =>
        count == 0 || count == trials
            ? 0
            : -Math.Log(trials + 1.0) - SpecialFunctions.BetaLn(count + 1.0, trials - count + 1.0);
}
