using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Planning.History;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>One rule set's row of a comparison.</summary>
/// <param name="Rules">The rule set.</param>
/// <param name="Intervals">The intervals that it gave to any herd, shortest first, without "never".</param>
/// <param name="Outcome">The model's figures.</param>
/// <param name="Baseline">The same figures for the baseline, from the same draws.</param>
public sealed record RuleSetResult(RuleSet Rules, IReadOnlyList<TestInterval> Intervals, PlanOutcome Outcome, PlanOutcome Baseline)
{
    public Verdict Verdict => Verdict.Of(Outcome.LatentMean.Mean, Baseline.LatentMean.Mean);

    /// <summary>Null where the baseline leaves no latent infection.</summary>
    public double? LatentRatio => Baseline.LatentMean.Mean > 0 ? Outcome.LatentMean.Mean / Baseline.LatentMean.Mean : null;
}

/// <summary>What several rule sets would have cost, found and missed over the same herds and years.</summary>
/// <param name="Results">One for each rule set, in the order given.</param>
/// <param name="Baseline">The rule set that the verdicts are against.</param>
/// <param name="ReportedYears">The years that the figures are for, after the discarded ones.</param>
/// <param name="Herds">How many herds had cattle in any modelled year.</param>
/// <param name="Introduction">Where the probability of introduction came from, in words.</param>
/// <param name="Settings">The model and its sampling.</param>
public sealed record Comparison(
    IReadOnlyList<RuleSetResult> Results,
    RuleSet Baseline,
    YearRange ReportedYears,
    int Herds,
    string Introduction,
    ComparisonSettings Settings)
{
    /// <summary>Assigns each herd once, from the window's facts, and runs the freedom model over the window's years.</summary>
    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public static Comparison Make(
        IReadOnlyList<RuleSet> ruleSets,
        RuleSet baseline,
        FactWindow window,
        ComparisonSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default)
    {
        FreedomModel model = settings.Model.Freedom;
        IReadOnlyList<Herd> herds = window.Population.Herds;
        int[] years = window.YearsWithSizes();
        (Herd Herd, HerdYear Year)[] modelled =
            [.. herds.SelectMany(herd => years.Select(year => (Herd: herd, Year: herd.In(year)))).Where(row => HasCattle(row.Year))];
        if (modelled.Length == 0)
        {
            throw new BadInputException(
                $"no herd is known to have had cattle in {window.Years}. Import movements, stays or herd_years for those years.");
        }

        if (years.Length <= model.DiscardYears)
        {
            throw new BadInputException(
                $"the model discards its first {Wording.Count(model.DiscardYears, "year")}, "
                + $"which leaves nothing of {YearRange.Describe(years)}. "
                + "Cover more years, or lower discard_years in a model file.");
        }

        (Func<HerdYear, Probability> introduction, string source) = settings.Model.Introduction.Resolve(modelled, warn);
        if (herds.Sum(herd => years.Count(year => herd.In(year).Size is null)) is var unknown and > 0)
        {
            warn($"the model leaves out {Wording.Count(unknown, "herd year")} whose size is unknown.");
        }

        HerdExposure[][] exposures = [.. herds.Select(herd => years.Select(herd.In)
            .Select(year => HasCattle(year) ? new HerdExposure(year.Size!.Value, year.Slaughtered ?? 0, introduction(year)) : default)
            .ToArray())];
        Dictionary<RuleSet, int[]> months = ruleSets.Union([baseline]).ToDictionary(rules => rules, rules =>
            Assignment.Make(rules, window, herds, warn, cancellation).Select(assignment => assignment.Interval.Months).ToArray());
        int[][] plans = [.. ruleSets.Append(baseline).Select(rules => months[rules])];
        IReadOnlyList<PlanOutcome> outcomes = new FreedomSimulation(model, exposures).Run(
            plans, settings.Iterations, settings.Seed, cancellation);

        return new Comparison(
            [.. ruleSets.Select((rules, index) => new RuleSetResult(rules, IntervalsIn(plans[index]), outcomes[index], outcomes[^1]))],
            baseline,
            new YearRange(years[model.DiscardYears], years[^1]),
            modelled.DistinctBy(row => row.Herd).Count(),
            source,
            settings);
    }

    private static bool HasCattle(HerdYear year) => year.Size > 0 || (year.Size == 0 && year.Slaughtered > 0);

    private static TestInterval[] IntervalsIn(int[] plan) =>
        [.. TestInterval.All.Where(interval => !interval.IsExempt && plan.Contains(interval.Months))];
}
