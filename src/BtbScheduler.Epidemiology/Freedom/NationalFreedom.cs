using BtbScheduler.Epidemiology.Trees;
using MathNet.Numerics.Distributions;

namespace BtbScheduler.Epidemiology.Freedom;

/// <summary>What a year's surveillance says of the whole country.</summary>
/// <param name="Sensitivity">The chance of finding at least one herd, if the design prevalence of herds were infected.</param>
/// <param name="Freedom">The probability at the year's end that fewer are.</param>
public sealed record NationalYear(Estimate Sensitivity, Estimate Freedom);

/// <summary>Confidence that a country has fewer infected herds than a design prevalence.</summary>
public sealed record NationalFreedom
{
    /// <summary>Small enough that a posterior is proportional to its prior, to nine digits.</summary>
    private const double Faint = 1e-9;

    /// <summary>The share of herds.</summary>
    public Probability DesignPrevalence { get; init; } = new(0.001);

    /// <summary>The probability of freedom before the first year, and again after a year at the design prevalence.</summary>
    public Probability Prior { get; init; } = new(0.5);

    /// <summary>The yearly probability that a free country reaches the design prevalence.</summary>
    public Probability Introduction { get; init; } = new(0.01);

    /// <summary>Null for none. It is taken to have found nothing, and to be independent of the rest.</summary>
    public FurtherSurveillance? Further { get; init; }

    /// <summary>The design prevalence as whole herds, and at least one.</summary>
    public int InfectedOf(int herds) =>
        Math.Max(1, (int)HerdInfection.Infected(herds, DesignPrevalence, InfectedAnimals.RoundUp));

    /// <summary>Gives each herd year a faint prior of its own, in proportion to its risk. A run then sums risk × miss over herds.</summary>
    public static HerdExposure Alone(HerdExposure year) =>
        year with
        {
            Opening = Opening.Clean,
            Introduction = new Probability(year.Animals == 0 ? 0 : Faint * Math.Max(Faint, year.Introduction)),
        };

    /// <param name="alone">A run over years that are each <see cref="Alone"/>.</param>
    /// <param name="years">For each of them: its herds, how many had a breakdown, and how much of a year it is.</param>
    public IReadOnlyList<NationalYear> Follow(
        PlanDraws alone,
        IReadOnlyList<(int Herds, int Found, double Length)> years
    ) => Follow(alone, years, calendar: null);

    /// <summary>The same with <see cref="Further"/>, which needs each one's calendar year.</summary>
    public IReadOnlyList<NationalYear> Follow(
        PlanDraws alone,
        IReadOnlyList<(int Herds, int Found, double Length)> years,
        IReadOnlyList<int>? calendar
    )
    {
        double[] infected = Array.ConvertAll(alone.Latent[0], _ => 1 - Prior);
        List<NationalYear> results = [];
        foreach ((int year, (int herds, int found, double length)) in years.Index())
        {
            int design = InfectedOf(herds);

            // The chance that one infected herd is missed, wherever its risk would put it.
            double[] miss =
            [
                .. alone
                    .Latent[year]
                    .Zip(alone.Detected[year], (left, seen) => left + seen > 0 ? left / (left + seen) : 1),
            ];

            double[] others = calendar is null
                ? [1]
                : Further?.Run.MissIn(calendar[year], Further.Scenario, Further.Components) ?? [1];

            // A few breakdowns are no proof of the design prevalence. What counts is how likely it was that no more were found.
            infected =
            [
                .. infected.Select(
                    (before, draw) =>
                        found >= design
                            ? 1 - Prior
                            : HerdInfection.Posterior(
                                HerdInfection.Prior(before, Introduction * length),
                                Binomial.CDF(1 - miss[draw], design, found) * Elsewhere(draw)
                            )
                ),
            ];
            results.Add(
                new NationalYear(
                    Estimate.FromDraws(miss.Select((missed, draw) => 1 - (Math.Pow(missed, design) * Elsewhere(draw)))),
                    found >= design ? default : Estimate.FromDraws(infected.Select(chance => 1 - chance))
                )
            );

            double Elsewhere(int draw) => Math.Pow(others[draw % others.Length], length);
        }

        return results;
    }
}
