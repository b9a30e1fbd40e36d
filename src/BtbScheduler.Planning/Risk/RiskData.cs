using System.Runtime.InteropServices;
using BtbScheduler.Core.Names;
using BtbScheduler.Epidemiology.Regression;
using BtbScheduler.Planning.History;

namespace BtbScheduler.Planning.Risk;

/// <summary>The herd years that a <see cref="RiskFit"/> is fitted to.</summary>
/// <param name="Predictors">One for each coefficient, with the intercept first.</param>
/// <param name="Observations">The herd years, counted together where they have the same values.</param>
/// <param name="Groups">The number that each value of the grouping column goes by.</param>
internal sealed record RiskData(Predictor[] Predictors, Observation[] Observations, Dictionary<string, int> Groups)
{
    /// <summary>The least for any fit, and the usual rule of thumb for each term.</summary>
    public const int FewestBreakdowns = 10;

    public static EqualityComparer<double[]> SameValues { get; } =
        EqualityComparer<double[]>.Create(
            (some, others) => some.AsSpan().SequenceEqual(others),
            some => some.Aggregate(0, HashCode.Combine)
        );

    public long HerdYears => Observations.Sum(each => (long)each.Trials);

    /// <summary>How many of the herd years had a breakdown.</summary>
    public long Breakdowns => Observations.Sum(each => (long)each.Events);

    /// <summary>Gathers the herd years at risk, and leaves out any term that is the same in all of them.</summary>
    /// <exception cref="BadInputException">A term is not known, or there are too few breakdowns or groups.</exception>
    public static RiskData Collect(Population population, YearRange years, RiskTerms terms, Action<string> warn)
    {
        var outcomes = new YearsAtRisk(population, years);
        Herd[] herds = [.. population.Herds.Where(herd => outcomes.Of(herd).Any())];
        IEnumerable<HerdYear> atRisk = herds.SelectMany(outcomes.Of);
        RequireBreakdowns(atRisk.Where(year => year.Breakdowns > 0).Take(FewestBreakdowns).Count(), years);
        if (terms.Group is { } group && HerdColumns.ValuesOf(group, herds, []).Length < 2)
        {
            throw new BadInputException(
                $"every herd has the same {group}, so there are no groups. Choose another column."
            );
        }

        var earlier = new EarlierYears(population);
        Predictor[] predictors =
        [
            Predictor.Intercept,
            .. terms
                .Names.Except([RiskTerms.Intercept])
                .SelectMany(term => Predictor.For(term, herds, population, earlier)),
        ];
        var missing = new MissingValues(predictors);
        RiskData data = Count(herds, outcomes, predictors, terms.Group, missing);
        missing.RequireEarlierYears(years);
        missing.Report(warn);
        RequireBreakdowns(data.Breakdowns, years);
        return data.WithoutConstants(warn);
    }

    /// <summary>
    /// A herd's value in the grouping column; null if it has none. Without a column, all herds are one group.
    /// </summary>
    public static string? GroupOf(Herd herd, string? column) => column is null ? "" : herd.Holding.Attribute(column);

    /// <summary>The mean of a predictor over the herd years.</summary>
    public double MeanOf(int term) => Observations.Sum(each => each.Trials * each.Terms[term]) / HerdYears;

    /// <summary>Whether a predictor alone divides the herd years with a breakdown from those without.</summary>
    public bool IsSeparatedBy(int term)
    {
        double[] with = [.. Observations.Where(each => each.Events > 0).Select(each => each.Terms[term])];
        double[] without = [.. Observations.Where(each => each.Events < each.Trials).Select(each => each.Terms[term])];
        return without.Length > 0 && (with.Max() <= without.Min() || without.Max() <= with.Min());
    }

    private static void RequireBreakdowns(long count, YearRange years)
    {
        if (count < FewestBreakdowns)
        {
            throw new BadInputException(
                $"a fit needs {FewestBreakdowns} herd years with a breakdown and a known size, "
                    + $"and {years} has {count}. "
                    + "Cover more years, or import incidents, tests with their results or herd_years with 'breakdowns'."
            );
        }
    }

    // Herd years with the same values are counted together, which makes millions of them thousands.
    private static RiskData Count(
        Herd[] herds,
        YearsAtRisk outcomes,
        Predictor[] predictors,
        string? groupColumn,
        MissingValues missing
    )
    {
        Dictionary<string, int> groups = new(NameComparer.Instance);

        // A key has the value of each predictor, and then the number of the group.
        Dictionary<double[], (int Trials, int Events)> counts = new(SameValues);
        foreach (Herd herd in herds)
        {
            foreach (HerdYear year in outcomes.Of(herd))
            {
                double[] key = [.. predictors.Select(predictor => predictor.Of(herd, year) ?? double.NaN), 0];
                string? group = GroupOf(herd, groupColumn);
                if (!missing.Admit(year, key, hasGroup: group is not null))
                {
                    continue;
                }

                groups.TryAdd(group!, groups.Count);
                key[^1] = groups[group!];
                ref (int Trials, int Events) count = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _);
                count.Trials++;
                if (year.Breakdowns > 0)
                {
                    count.Events++;
                }
            }
        }

        Observation[] observations =
        [
            .. counts.Select(each => new Observation(
                each.Key[..^1],
                each.Value.Trials,
                each.Value.Events,
                (int)each.Key[^1]
            )),
        ];
        return new RiskData(predictors, observations, groups);
    }

    private RiskData WithoutConstants(Action<string> warn)
    {
        List<int> kept = [];
        for (int term = 0; term < Predictors.Length; term++)
        {
            bool isIntercept = term == 0;
            if (isIntercept || Varies(term))
            {
                kept.Add(term);
            }
            else
            {
                warn($"{Predictors[term].Name} is the same in every herd year, so the fit leaves it out.");
            }
        }

        return this with
        {
            Predictors = [.. kept.Select(term => Predictors[term])],
            Observations = Array.ConvertAll(Observations, WithKeptTerms),
        };

        Observation WithKeptTerms(Observation each) =>
            each with
            {
                Terms = kept.Select(term => each.Terms[term]).ToArray(),
            };
    }

    private bool Varies(int term) => Observations.Any(each => each.Terms[term] != Observations[0].Terms[term]);
}
