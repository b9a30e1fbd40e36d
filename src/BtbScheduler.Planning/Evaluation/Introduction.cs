using BtbScheduler.Epidemiology;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Risk;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>Where the yearly probability that infection enters a herd comes from.</summary>
public sealed class Introduction
{
    /// <summary>98 breakdowns in 11,730 Scottish herds over six years (Bessell et al. 2013).</summary>
    private const double ScottishRate = 0.0014;

    private readonly Probability? rate;
    private readonly RiskTerms? terms;

    private Introduction(Probability? rate = null, RiskTerms? terms = null) => (this.rate, this.terms) = (rate, terms);

    /// <summary>Supplied where it is given, else fitted, else Scotland's rate with a warning.</summary>
    public static Introduction Auto { get; } = new();

    /// <summary>The <c>p_intro</c> of each herd year.</summary>
    public static Introduction Supplied { get; } = new();

    /// <summary>A logistic regression of breakdowns on size and high-risk imports.</summary>
    public static Introduction Fitted { get; } = FittedOn(new RiskTerms());

    public static Introduction Fixed(Probability rate) => new(rate);

    public static Introduction FittedOn(RiskTerms terms) => new(terms: terms);

    /// <summary>Whether it would come, wholly or in part, from a fit to these years' breakdowns.</summary>
    internal bool FitsOn(Population population, YearRange years)
    {
        try
        {
            return Resolve(population, years, _ => { }).Source.EndsWith("fitted", StringComparison.Ordinal);
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    /// <summary>The probability for any herd year, and its source in words.</summary>
    internal (Func<Herd, HerdYear, Probability> Of, string Source) Resolve(
        Population population,
        YearRange years,
        Action<string> warn
    )
    {
        if (rate is { } fixedRate)
        {
            return ((_, _) => fixedRate, $"{fixedRate} a year");
        }

        if (terms is not null)
        {
            try
            {
                return (new RiskFit(population, years, terms, warn).Predict, "fitted");
            }
            catch (BadInputException error)
            {
                throw new BadInputException(
                    $"the introduction cannot be fitted: {error.Message} Or set 'introduction' to a number.",
                    error
                );
            }
        }

        (int given, double sum, int lacking, string? first) = (0, 0, 0, null);
        foreach (Herd herd in population.Herds)
        {
            foreach (HerdYear year in herd.In(years).Where(year => year.HasCattle))
            {
                (given, sum, lacking) = year.Introduction is { } own
                    ? (given + 1, sum + own, lacking)
                    : (given, sum, lacking + 1);
                first ??= lacking > 0 ? $"{herd.Id} in {year.Year}" : null;
            }
        }

        // A forecast may ask about a herd that has no year on record.
        (Func<Herd, HerdYear, Probability> otherwise, string source) =
            lacking == 0 ? ((_, _) => new Probability(sum / Math.Max(1, given)), "")
            : this == Auto ? FitOrDefault(population, years, lacking, warn)
            : throw new BadInputException(
                $"the model asks for a supplied introduction, but p_intro is missing for {Wording.Count(lacking, "herd year")}, "
                    + $"first for {first}. Import it with herd_years, or set 'introduction: auto'."
            );
        return (
            (herd, year) => year.Introduction is { } own ? new Probability(own) : otherwise(herd, year),
            lacking == 0 ? "supplied"
            : given > 0 ? $"supplied, else {source}"
            : source
        );
    }

    private static (Func<Herd, HerdYear, Probability>, string) FitOrDefault(
        Population population,
        YearRange years,
        int lacking,
        Action<string> warn
    )
    {
        try
        {
            return (new RiskFit(population, years, new RiskTerms(), _ => { }).Predict, "fitted");
        }
        catch (BadInputException)
        {
            warn(
                $"{Wording.Count(lacking, "herd year")} lack p_intro, and the breakdowns on record cannot give it, so Scotland's "
                    + $"{ScottishRate} a year is used. Set 'introduction' in a model file to use your own."
            );
            return ((_, _) => new Probability(ScottishRate), $"{ScottishRate} a year");
        }
    }
}
