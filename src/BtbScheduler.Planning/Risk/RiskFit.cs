using System.Runtime.InteropServices;
using BtbScheduler.Core.Names;
using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>A logistic regression of "any breakdown" over herd years.</summary>
public sealed class RiskFit
{
    /// <summary>The least for any fit, and the usual rule of thumb for each term.</summary>
    private const int FewestBreakdowns = 10;

    /// <summary>In log odds. Beyond it the Laplace approximation has most likely failed.</summary>
    private const double WidestBelievableSpread = 3;

    private readonly Predictor[] predictors;
    private readonly Dictionary<string, int> groups = new(NameComparer.Instance);
    private readonly Observation[] observations;
    private readonly double[] means;

    /// <exception cref="BadInputException">A term is not known, or the breakdowns cannot give an estimate.</exception>
    public RiskFit(Population population, YearRange years, RiskTerms terms, Action<string> warn)
    {
        (Years, Group, IsSynthetic) = (years, terms.Group, population.IsSynthetic);
        Herd[] herds = [.. population.Herds.Where(herd => Observed(herd).Any())];
        RequireBreakdowns(herds.SelectMany(Observed).Where(year => year.Breakdowns > 0).Take(FewestBreakdowns).Count());
        if (Group is not null && Predictor.Levels(Group, herds, []).Length < 2)
        {
            throw new BadInputException(
                $"every herd has the same {Group}, so there are no groups. Choose another column."
            );
        }

        predictors =
        [
            Predictor.Intercept,
            .. terms.Names.Except([RiskTerms.Intercept]).SelectMany(term => Predictor.For(term, herds)),
        ];
        observations = Count(herds, warn);
        RequireBreakdowns(Breakdowns);
        (predictors, observations) = WithoutConstants(warn);
        means =
        [
            .. predictors.Select((_, term) => observations.Sum(each => each.Trials * each.Terms[term]) / HerdYears),
        ];
        Regression = (
            Group is null ? LogisticRegression.FitCounts(observations) : LogisticRegression.FitGrouped(observations)
        ) ?? throw new BadInputException(WhyNoEstimate());
        if (Breakdowns < FewestBreakdowns * (predictors.Length - 1))
        {
            warn(
                $"{Breakdowns} breakdowns are few for {predictors.Length - 1} terms, so the estimates are unstable. Ten a term is usual."
            );
        }

        if (Regression.Groups is { Deviation: 0 })
        {
            warn($"the values of {Group} differ no more than chance would make them, so the random intercept is 0.");
        }

        if (Regression.Groups is { Deviation: > WidestBelievableSpread })
        {
            warn(
                $"the spread between values of {Group} is too large to believe, as happens when groups are small and breakdowns rare. "
                    + "Do not use this fit: group by something larger, such as county."
            );
        }
    }

    public YearRange Years { get; }

    public string? Group { get; }

    public int GroupCount => groups.Count;

    public bool IsSynthetic { get; }

    /// <summary>One for each coefficient.</summary>
    public IReadOnlyList<string> Terms => Array.ConvertAll(predictors, predictor => predictor.Name);

    public LogisticRegression Regression { get; }

    public Calibration Calibration => field ??= Calibration.Of(Regression, observations);

    public long HerdYears => observations.Sum(each => (long)each.Trials);

    /// <summary>The herd years that had any.</summary>
    public long Breakdowns => observations.Sum(each => (long)each.Events);

    /// <summary>A value that the register lacks is taken at its mean.</summary>
    public Probability Predict(Herd herd, HerdYear year)
    {
        Span<double> values = stackalloc double[predictors.Length];
        for (int term = 0; term < values.Length; term++)
        {
            values[term] = predictors[term].Of(herd, year) ?? means[term];
        }

        return Regression.Predict(values, groups.GetValueOrDefault(GroupOf(herd) ?? "", -1));
    }

    // The years before a herd began or after it emptied are not years at risk, unless the user gave them as such.
    private IEnumerable<HerdYear> Observed(Herd herd) =>
        herd.In(Years)
            .Where(year =>
                year is { Size: not null, Breakdowns: not null }
                && (year.HasCattle || year.Breakdowns > 0 || herd.IsSupplied(year.Year))
            );

    private string? GroupOf(Herd herd) => Group is null ? "" : herd.Holding.Attribute(Group);

    private void RequireBreakdowns(long count)
    {
        if (count < FewestBreakdowns)
        {
            throw new BadInputException(
                $"a fit needs {FewestBreakdowns} herd years with a breakdown and a known size, and {Years} has {count}. "
                    + "Cover more years, or import tests with their results or herd_years with 'breakdowns'."
            );
        }
    }

    // Herd years with the same values are counted together, which makes millions of them thousands.
    private Observation[] Count(Herd[] herds, Action<string> warn)
    {
        Dictionary<double[], (int Trials, int Events)> counts = new(
            EqualityComparer<double[]>.Create(
                (some, others) => some.AsSpan().SequenceEqual(others),
                some => some.Aggregate(0, HashCode.Combine)
            )
        );
        int incomplete = 0,
            unknownImports = 0;
        foreach ((Herd herd, HerdYear year) in herds.SelectMany(Observed, (herd, year) => (herd, year)))
        {
            double[] values = [.. predictors.Select(predictor => predictor.Of(herd, year) ?? double.NaN), 0];
            if (GroupOf(herd) is not { } group || Array.Exists(values, double.IsNaN))
            {
                incomplete++;
                continue;
            }

            groups.TryAdd(group, groups.Count);
            values[^1] = groups[group];
            ref (int Trials, int Events) count = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, values, out _);
            count = (count.Trials + 1, count.Events + (year.Breakdowns > 0 ? 1 : 0));
            unknownImports += year.HadHighRiskImport is null ? 1 : 0;
        }

        if (incomplete > 0)
        {
            warn(
                $"the fit leaves out {Wording.Count(incomplete, "herd year")} for which the register lacks a term or the group."
            );
        }

        if (unknownImports > 0 && Terms.Contains(RiskTerms.HighRiskImport))
        {
            warn(
                $"high-risk imports are unknown in {Wording.Count(unknownImports, "herd year")}, and the fit counts them as none."
            );
        }

        return
        [
            .. counts.Select(each => new Observation(
                each.Key[..^1],
                each.Value.Trials,
                each.Value.Events,
                (int)each.Key[^1]
            )),
        ];
    }

    private (Predictor[], Observation[]) WithoutConstants(Action<string> warn)
    {
        int[] kept =
        [
            .. Enumerable
                .Range(0, predictors.Length)
                .Where(term => term == 0 || observations.Any(each => each.Terms[term] != observations[0].Terms[term])),
        ];
        foreach (string name in Terms.Where((_, term) => !kept.Contains(term)))
        {
            warn($"{name} is the same in every herd year, so the fit leaves it out.");
        }

        return (
            Array.ConvertAll(kept, term => predictors[term]),
            Array.ConvertAll(observations, each =>
                each with
                {
                    Terms = Array.ConvertAll(kept, term => each.Terms[term]),
                }
            )
        );
    }

    private string WhyNoEstimate()
    {
        string[] separating = [.. Terms.Where((_, term) => term > 0 && Separates(term))];
        return Breakdowns == HerdYears
                ? "every herd year has a breakdown, so there is nothing to fit. Import the years without one too."
            : separating.Length > 0
                ? $"there is separation: {Wording.List(separating, "and")} tells perfectly that some herd years have no breakdown, "
                    + "or have one, "
                    + "so no finite estimate exists. Leave it out, merge rare values, or cover more years."
            : "no finite estimate exists: one term repeats others, or some of them together separate the herd years with a breakdown "
                + "from those without. Leave a term out, or merge rare values.";
    }

    private bool Separates(int term)
    {
        double[] with = [.. observations.Where(each => each.Events > 0).Select(each => each.Terms[term])];
        double[] without = [.. observations.Where(each => each.Events < each.Trials).Select(each => each.Terms[term])];
        return without.Length > 0 && (with.Max() <= without.Min() || without.Max() <= with.Min());
    }
}
