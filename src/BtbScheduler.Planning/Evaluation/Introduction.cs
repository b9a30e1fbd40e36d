using BtbScheduler.Epidemiology;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Risk;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>Where the yearly probability that infection enters a herd comes from.</summary>
public sealed class Introduction
{
    /// <summary>98 breakdowns in 11,730 Scottish herds over six years (Bessell et al. 2013).</summary>
    private const double ScottishRate = 0.0014;

    private const string FittedSource = "fitted";

    private readonly Probability? rate;
    private readonly RiskTerms? terms;

    private Introduction(Probability? rate = null, RiskTerms? terms = null)
    {
        this.rate = rate;
        this.terms = terms;
    }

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
            string source = Resolve(population, years, warn: _ => { }).Source;
            return source.EndsWith(FittedSource, StringComparison.Ordinal);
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
            return (Fit(population, years, terms, warn).Predict, FittedSource);
        }

        var tally = SuppliedTally.Of(population, years);
        if (tally.Lacking == 0)
        {
            // A forecast may ask about a herd that has no year on record.
            double mean = tally.Sum / Math.Max(1, tally.Given);
            return (SuppliedOr((_, _) => new Probability(mean)), "supplied");
        }

        if (this != Auto)
        {
            throw new BadInputException(
                "the model asks for a supplied introduction, "
                    + $"but p_intro is missing for {Wording.Count(tally.Lacking, "herd year")}, "
                    + $"first for {tally.FirstLacking}. Import it with herd_years, or set 'introduction: auto'."
            );
        }

        (Func<Herd, HerdYear, Probability> otherwise, string source) = FitOrDefault(
            population,
            years,
            tally.Lacking,
            warn
        );
        return (SuppliedOr(otherwise), tally.Given > 0 ? $"supplied, else {source}" : source);
    }

    private static Func<Herd, HerdYear, Probability> SuppliedOr(Func<Herd, HerdYear, Probability> otherwise) =>
        (herd, year) => year.Introduction is { } own ? new Probability(own) : otherwise(herd, year);

    private static RiskFit Fit(Population population, YearRange years, RiskTerms terms, Action<string> warn)
    {
        try
        {
            return new RiskFit(population, years, terms, warn);
        }
        catch (BadInputException error)
        {
            throw new BadInputException(
                $"the introduction cannot be fitted: {error.Message} Or set 'introduction' to a number.",
                error
            );
        }
    }

    private static (Func<Herd, HerdYear, Probability> Of, string Source) FitOrDefault(
        Population population,
        YearRange years,
        int lacking,
        Action<string> warn
    )
    {
        try
        {
            var fit = new RiskFit(population, years, new RiskTerms(), warn: _ => { });
            return (fit.Predict, FittedSource);
        }
        catch (BadInputException)
        {
            warn(
                $"{Wording.Count(lacking, "herd year")} lack p_intro, and the breakdowns on record cannot give it, "
                    + $"so Scotland's {ScottishRate} a year is used. "
                    + "Set 'introduction' in a model file to use your own."
            );
            return ((_, _) => new Probability(ScottishRate), $"{ScottishRate} a year");
        }
    }

    /// <summary>How many of the herd years with cattle have a supplied probability.</summary>
    /// <param name="Given">How many have one.</param>
    /// <param name="Sum">The sum of their probabilities.</param>
    /// <param name="Lacking">How many have none.</param>
    /// <param name="FirstLacking">The first of those, in words.</param>
    private sealed record SuppliedTally(int Given, double Sum, int Lacking, string? FirstLacking)
    {
        public static SuppliedTally Of(Population population, YearRange years)
        {
            int given = 0;
            double sum = 0;
            int lacking = 0;
            string? firstLacking = null;
            foreach (Herd herd in population.Herds)
            {
                foreach (HerdYear year in herd.In(years).Where(year => year.HasCattle))
                {
                    if (year.Introduction is { } own)
                    {
                        given++;
                        sum += own;
                    }
                    else
                    {
                        lacking++;
                        firstLacking ??= $"{herd.Id} in {year.Year}";
                    }
                }
            }

            return new SuppliedTally(given, sum, lacking, firstLacking);
        }
    }
}
