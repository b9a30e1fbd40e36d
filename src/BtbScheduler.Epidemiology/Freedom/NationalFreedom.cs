using BtbScheduler.Epidemiology.Trees;
using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>What a year's surveillance says of the whole country.</summary>
/// <param name="Sensitivity">
/// The chance of finding at least one herd, if the design prevalence of herds were infected.
/// </param>
/// <param name="Freedom">The probability at the year's end that fewer are.</param>
public sealed record NationalYear(Estimate Sensitivity, Estimate Freedom)
{
    /// <summary>
    /// The probability that fewer are infected, from the herds' own; null where that was not worked out.
    /// </summary>
    public double? BelowDesign { get; init; }

    /// <summary>Whether the herds' own probabilities contradict <see cref="Freedom"/>, which is then 0.</summary>
    public bool IsFreedomWithheld { get; init; }
}

/// <summary>Confidence that a country has fewer infected herds than a design prevalence.</summary>
public sealed record NationalFreedom
{
    /// <summary>Small enough that a posterior is proportional to its prior, to nine digits.</summary>
    private const double FaintPrior = 1e-9;

    /// <summary>The share of herds that would have to be infected for the country not to be free.</summary>
    public Probability DesignPrevalence { get; init; } = new(0.001);

    /// <summary>
    /// The probability of freedom before the first year, and again after a year at the design prevalence.
    /// </summary>
    public Probability Prior { get; init; } = new(0.5);

    /// <summary>The yearly probability that a free country reaches the design prevalence.</summary>
    public Probability Introduction { get; init; } = new(0.01);

    /// <summary>Any other surveillance; null for none.</summary>
    /// <remarks>It is taken to have found nothing, and to be independent of the rest.</remarks>
    public FurtherSurveillance? Further { get; init; }

    /// <summary>The design prevalence as whole herds, and at least one.</summary>
    public int InfectedOf(int herds) =>
        Math.Max(1, (int)HerdInfection.Infected(herds, DesignPrevalence, InfectedAnimals.RoundUp));

    /// <summary>Gives a herd year a faint prior of its own, in proportion to its risk.</summary>
    /// <remarks>A run over such years then sums risk × miss over herds.</remarks>
    public static HerdExposure Alone(HerdExposure year) =>
        year with
        {
            Opening = Opening.Clean,
            Introduction = new Probability(
                year.Animals == 0 ? 0 : FaintPrior * Math.Max(FaintPrior, year.Introduction)
            ),
        };

    /// <summary>Follows the probability that the country is free from year to year.</summary>
    /// <param name="alone">A run over years that are each <see cref="Alone"/>.</param>
    /// <param name="years">For each of them: its herds, how many had a breakdown, and how much of a year it is.</param>
    public IReadOnlyList<NationalYear> Follow(
        PlanDraws alone,
        IReadOnlyList<(int Herds, int Found, double Length)> years
    ) => Follow(alone, years, calendar: null);

    /// <summary>Follows that probability with <see cref="Further"/>, which needs the calendar years.</summary>
    public IReadOnlyList<NationalYear> Follow(
        PlanDraws alone,
        IReadOnlyList<(int Herds, int Found, double Length)> years,
        IReadOnlyList<int>? calendar
    ) => Follow(alone, years, calendar, isOnRecord: _ => true);

    /// <summary>Follows that probability where some years' breakdowns may be missing from the records.</summary>
    /// <remarks>Such a year, given by its index, is no evidence that few were found.</remarks>
    public IReadOnlyList<NationalYear> Follow(
        PlanDraws alone,
        IReadOnlyList<(int Herds, int Found, double Length)> years,
        IReadOnlyList<int>? calendar,
        Func<int, bool> isOnRecord
    )
    {
        // In each iteration, the probability that the country has the design prevalence.
        double[] infected = Array.ConvertAll(alone.Latent[0], _ => 1 - Prior);
        List<NationalYear> results = [];
        foreach ((int year, (int herds, int found, double length)) in years.Index())
        {
            int designHerds = InfectedOf(herds);
            bool isEvidence = isOnRecord(year);
            bool reachedDesign = found >= designHerds;
            double[] missOneHerd = [.. alone.Latent[year].Zip(alone.Detected[year], ShareMissed)];
            double[] missFurtherInYear = FurtherMiss(calendar, year);
            double[] sensitivity = new double[infected.Length];
            for (int draw = 0; draw < infected.Length; draw++)
            {
                double missFurther = Math.Pow(missFurtherInYear[draw % missFurtherInYear.Length], length);
                sensitivity[draw] = 1 - (Math.Pow(missOneHerd[draw], designHerds) * missFurther);
                if (reachedDesign)
                {
                    infected[draw] = 1 - Prior;
                    continue;
                }

                // A few breakdowns are no proof of the design prevalence. What counts is how likely it was that no
                // more were found.
                double prior = HerdInfection.Prior(infected[draw], Introduction * length);
                double noMoreFound = isEvidence ? Binomial.CDF(1 - missOneHerd[draw], designHerds, found) : 1;
                infected[draw] = HerdInfection.Posterior(prior, noMoreFound * missFurther);
            }

            Estimate freedom = reachedDesign ? default : Estimate.FromDraws(infected.Select(chance => 1 - chance));
            results.Add(new NationalYear(Estimate.FromDraws(sensitivity), freedom));
        }

        return results;
    }

    /// <summary>The chance that one infected herd is missed, wherever its risk would put it.</summary>
    private static double ShareMissed(double latent, double detected) =>
        latent + detected > 0 ? latent / (latent + detected) : 1;

    /// <summary>Draws of the chance that a whole year of <see cref="Further"/> would miss infection.</summary>
    private double[] FurtherMiss(IReadOnlyList<int>? calendar, int year)
    {
        if (calendar is null || Further is null)
        {
            return [1];
        }

        return Further.Run.MissIn(calendar[year], Further.Scenario, Further.Components);
    }
}
