using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>A logistic regression of "any breakdown" over herd years.</summary>
public sealed class RiskFit
{
    /// <summary>
    /// A spread between groups, in log odds, beyond which the Laplace approximation has most likely failed.
    /// </summary>
    private const double WidestBelievableSpread = 3;

    /// <summary>The number of a group that the fit has not seen.</summary>
    private const int UnknownGroup = -1;

    private readonly RiskData data;
    private readonly double[] means;

    /// <exception cref="BadInputException">A term is not known, or the breakdowns cannot give an estimate.</exception>
    public RiskFit(Population population, YearRange years, RiskTerms terms, Action<string> warn)
    {
        Years = years;
        Group = terms.Group;
        IsSynthetic = population.IsSynthetic;
        data = RiskData.Collect(population, years, terms, warn);
        means = [.. Enumerable.Range(0, data.Predictors.Length).Select(data.MeanOf)];
        Regression = Fit(data, isGrouped: Group is not null);
        WarnOfDoubts(warn);
    }

    public YearRange Years { get; }

    public string? Group { get; }

    public int GroupCount => data.Groups.Count;

    public bool IsSynthetic { get; }

    /// <summary>The name of each coefficient.</summary>
    public IReadOnlyList<string> Terms => Array.ConvertAll(data.Predictors, predictor => predictor.Name);

    public LogisticRegression Regression { get; }

    public Calibration Calibration => field ??= Calibration.Of(Regression, data.Observations);

    public long HerdYears => data.HerdYears;

    /// <summary>How many of the herd years had a breakdown.</summary>
    public long Breakdowns => data.Breakdowns;

    /// <summary>
    /// Gives the risk of a breakdown in a herd year. A value that the records lack is taken at its mean. Any year may
    /// be asked for, and by many threads at once.
    /// </summary>
    public Probability Predict(Herd herd, HerdYear year)
    {
        Span<double> values = stackalloc double[means.Length];
        FillTerms(herd, year, values);
        return Regression.Predict(values, GroupNumberOf(herd));
    }

    /// <summary>Lists the herd years at risk in some years, which need not be the fitted ones.</summary>
    internal List<RiskRow> RowsIn(Population population, YearRange years)
    {
        List<RiskRow> rows = [];
        HashSet<double[]> seen = new(RiskData.SameValues);
        double[] values = new double[means.Length];
        var outcomes = new YearsAtRisk(population, years);
        foreach (Herd herd in population.Herds)
        {
            int group = GroupNumberOf(herd);
            bool hasGroup = RiskData.GroupOf(herd, Group) is not null;
            foreach (HerdYear year in outcomes.Of(herd))
            {
                bool hasTerms = FillTerms(herd, year, values);
                if (!seen.TryGetValue(values, out double[]? shared))
                {
                    shared = [.. values];
                    seen.Add(shared);
                }

                rows.Add(new RiskRow(herd, year.Year, shared, group, hasTerms && hasGroup, year.Breakdowns > 0));
            }
        }

        return rows;
    }

    private static LogisticRegression Fit(RiskData data, bool isGrouped)
    {
        LogisticRegression? regression = isGrouped
            ? LogisticRegression.FitGrouped(data.Observations)
            : LogisticRegression.FitCounts(data.Observations);
        return regression ?? throw new BadInputException(WhyNoEstimate(data));
    }

    private static string WhyNoEstimate(RiskData data)
    {
        if (data.Breakdowns == data.HerdYears)
        {
            return "every herd year has a breakdown, so there is nothing to fit. Import the years without one too.";
        }

        string[] separating =
        [
            .. data
                .Predictors.Where((_, term) => term > 0 && data.IsSeparatedBy(term))
                .Select(predictor => predictor.Name),
        ];
        if (separating.Length > 0)
        {
            return $"there is separation: {Wording.List(separating, "and")} tells perfectly that some herd years "
                + "have no breakdown, or have one, so no finite estimate exists. "
                + "Leave it out, merge rare values, or cover more years.";
        }

        return "no finite estimate exists: one term repeats others, or some of them together separate "
            + "the herd years with a breakdown from those without. Leave a term out, or merge rare values.";
    }

    /// <summary>Writes each predictor's value, or else its mean, and says whether every one had a value.</summary>
    private bool FillTerms(Herd herd, HerdYear year, Span<double> values)
    {
        bool isComplete = true;
        for (int term = 0; term < values.Length; term++)
        {
            double? value = data.Predictors[term].Of(herd, year);
            isComplete &= value is not null;
            values[term] = value ?? means[term];
        }

        return isComplete;
    }

    private int GroupNumberOf(Herd herd) =>
        data.Groups.GetValueOrDefault(RiskData.GroupOf(herd, Group) ?? "", UnknownGroup);

    private void WarnOfDoubts(Action<string> warn)
    {
        int terms = data.Predictors.Length - 1;
        if (Breakdowns < RiskData.FewestBreakdowns * terms)
        {
            warn(
                $"{Breakdowns} breakdowns are few for {terms} terms, so the estimates are unstable. "
                    + "Ten a term is usual."
            );
        }

        if (Regression.Groups is { Deviation: 0 })
        {
            warn($"the values of {Group} differ no more than chance would make them, so the random intercept is 0.");
        }

        if (Regression.Groups is { Deviation: > WidestBelievableSpread })
        {
            warn(
                $"the spread between values of {Group} is too large to believe, "
                    + "as happens when groups are small and breakdowns rare. "
                    + "Do not use this fit: group by something larger, such as county."
            );
        }
    }
}
