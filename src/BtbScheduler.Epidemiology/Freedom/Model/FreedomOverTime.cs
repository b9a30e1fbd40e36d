namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>Confidence in freedom, while period after period finds nothing.</summary>
public static class FreedomOverTime
{
    /// <summary>The probability of freedom after each period.</summary>
    /// <remarks>In a period, infection may first enter and is then looked for.</remarks>
    public static IEnumerable<double> Follow(
        Probability priorFree,
        IEnumerable<(Probability Sensitivity, Probability Introduction)> periods
    )
    {
        double free = priorFree;
        foreach ((Probability sensitivity, Probability introduction) in periods)
        {
            free = AfterNothingFound(free * (1 - introduction), sensitivity);
            yield return free;
        }
    }

    /// <summary>Where the probability of freedom settles, if such periods go on for ever.</summary>
    /// <returns>0 if infection enters faster than it would be found.</returns>
    public static double Equilibrium(double sensitivity, double introduction) =>
        sensitivity > introduction ? (1 - (introduction / sensitivity)) / (1 - introduction) : 0;

    /// <summary>The probability of freedom once surveillance has found nothing, by Bayes' rule.</summary>
    /// <remarks>What is surely infected stays so, even under a test that could not have missed it.</remarks>
    internal static double AfterNothingFound(double free, double sensitivity) =>
        free == 0 ? 0 : free / (free + ((1 - free) * (1 - sensitivity)));
}
