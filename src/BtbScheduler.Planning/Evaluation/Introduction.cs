using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>Where the yearly probability that infection enters a herd comes from.</summary>
public sealed class Introduction
{
    /// <summary>98 breakdowns in 11,730 Scottish herds over six years (Bessell et al. 2013).</summary>
    private const double ScottishRate = 0.0014;

    private const int FewestBreakdownsToFit = 10;

    private readonly Probability rate;

    private Introduction(Probability rate = default) => this.rate = rate;

    /// <summary>Supplied where it is given, else fitted, else Scotland's rate with a warning.</summary>
    public static Introduction Auto { get; } = new();

    /// <summary>The <c>p_intro</c> of each herd year.</summary>
    public static Introduction Supplied { get; } = new();

    /// <summary>A logistic regression of breakdowns on size and high-risk imports.</summary>
    public static Introduction Fitted { get; } = new();

    public static Introduction Fixed(Probability rate) => new(rate);

    /// <summary>The probability for each of the modelled herd years, and its source in words.</summary>
    internal (Func<HerdYear, Probability> Of, string Source) Resolve(
        IReadOnlyList<(Herd Herd, HerdYear Year)> modelled, Action<string> warn)
    {
        if (this != Auto && this != Supplied && this != Fitted)
        {
            return (_ => rate, $"{rate} a year");
        }

        (Herd Herd, HerdYear Year)[] lacking = [.. modelled.Where(row => this == Fitted || row.Year.Introduction is null)];
        if (lacking.Length == 0)
        {
            return (year => new Probability(year.Introduction!.Value), "supplied");
        }

        if (this == Supplied)
        {
            throw new BadInputException(
                $"the model asks for a supplied introduction, but p_intro is missing for {Wording.Count(lacking.Length, "herd year")}, "
                + $"first for {lacking[0].Herd.Id} in {lacking[0].Year.Year}. Import it with herd_years, or set 'introduction: auto'.");
        }

        Func<HerdYear, Probability>? fitted = Fit([.. modelled.Select(row => row.Year)]);
        if (this == Fitted)
        {
            return (fitted ?? throw new BadInputException(
                $"the introduction cannot be fitted. That needs {FewestBreakdownsToFit} herd years with a breakdown, "
                + "which size and imports do not predict perfectly. Import more tests, or set 'introduction' to a number."), "fitted");
        }

        if (fitted is null)
        {
            warn($"{Wording.Count(lacking.Length, "herd year")} lack p_intro, and the breakdowns on record cannot give it, so Scotland's "
                + $"{ScottishRate} a year is used. Set 'introduction' in a model file to use your own.");
        }

        return (
            year => year.Introduction is { } given ? new Probability(given) : fitted?.Invoke(year) ?? new Probability(ScottishRate),
            (lacking.Length < modelled.Count ? "supplied, else " : "") + (fitted is null ? $"{ScottishRate} a year" : "fitted"));
    }

    private static Func<HerdYear, Probability>? Fit(HerdYear[] years)
    {
        HerdYear[] observed = [.. years.Where(year => year.Breakdowns is not null)];
        if (observed.Count(year => year.Breakdowns > 0) < FewestBreakdownsToFit)
        {
            return null;
        }

        Func<HerdYear, double>[] candidates = [year => Math.Log(1 + (year.Size ?? 0)), year => year.HadHighRiskImport == true ? 1 : 0];
        Func<HerdYear, double>[] terms = [_ => 1, .. candidates.Where(term => observed.Any(year => term(year) != term(observed[0])))];
        return LogisticRegression.Fit([.. observed.Select(year => (Values(year), year.Breakdowns > 0))]) is { } regression
            ? year => regression.Predict(Values(year))
            : null;

        double[] Values(HerdYear year) => [.. terms.Select(term => term(year))];
    }
}
