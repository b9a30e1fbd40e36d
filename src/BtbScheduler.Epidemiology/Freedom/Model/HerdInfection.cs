using System.Runtime.CompilerServices;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>One year's steps in the probability that a herd holds undetected infection.</summary>
public static class HerdInfection
{
    // 100 × 0.07 is a hair over 7 in binary, and must not round up to 8.
    private const double RoundingSlack = 1 - 1e-12;

    /// <summary>Infected last year, or newly this year: the union of two independent events.</summary>
    public static double Prior(double lastPosterior, double introduction) =>
        lastPosterior + (introduction * (1 - lastPosterior));

    /// <summary>The number of infected animals in an infected herd: d in the model's formulas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Infected(int animals, double prevalence, InfectedAnimals rule) =>
        rule switch
        {
            InfectedAnimals.RoundUp => RoundUp(animals * prevalence),
            InfectedAnimals.AtLeastOne => Math.Max(1, animals * prevalence),
            _ => animals * prevalence,
        };

    /// <summary>The chance that every infected animal slips by, when a share of the herd is examined.</summary>
    public static double Miss(double infected, double shareExamined, double sensitivity) =>
        Math.Pow(1 - (shareExamined * sensitivity), infected);

    /// <summary>The chance of infection, given that nothing was found.</summary>
    public static double Posterior(double prior, double miss)
    {
        double infectedAndMissed = prior * miss;
        return infectedAndMissed == 0 ? 0 : infectedAndMissed / (1 - prior + infectedAndMissed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double RoundUp(double animals) => Math.Ceiling(animals * RoundingSlack);
}
