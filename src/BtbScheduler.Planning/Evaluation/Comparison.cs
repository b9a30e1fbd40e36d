using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Input;

namespace BtbScheduler.Planning.Evaluation;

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
    /// <summary>With that of any model of its own.</summary>
    public string BaselineName { get; private init; } = Baseline.Name;

    public bool IsSynthetic { get; private init; }

    /// <summary>Assigns each herd from the window's facts, and runs the freedom model over the window's years.</summary>
    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public static Comparison Make(
        IReadOnlyList<RuleSet> ruleSets,
        RuleSet baseline,
        FactWindow window,
        ComparisonSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default) =>
        Among([.. ruleSets.Select(rules => new Contender(rules))], new Contender(baseline), window, settings, warn, cancellation);

    /// <summary>The same, where rule sets may have models of their own. All share their draws.</summary>
    /// <exception cref="BadInputException">The records are too few for the model, or the models report different years.</exception>
    public static Comparison Among(
        IReadOnlyList<Contender> contenders,
        Contender baseline,
        FactWindow window,
        ComparisonSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default)
    {
        Contender[] all = [.. contenders.Union([baseline])];
        int discarded = settings.Model.Freedom.DiscardYears;
        if (Array.Find(all, each => (each.Model ?? settings.Model).Freedom.DiscardYears != discarded) is { } odd)
        {
            throw new BadInputException($"{odd.Name} has its own discard_years, so its years would not match. Set that in --model.");
        }

        var past = new PastYears(window, discarded, warn);
        var groups = new HerdGroups(past, settings.GroupBy);
        Dictionary<RuleSet, int[][]> months =
            past.MonthsUnder([.. all.Select(each => each.Rules).Distinct()], settings.Rolling, cancellation);
        Dictionary<Contender, Trial> trials = all.GroupBy(each => each.Model ?? settings.Model).SelectMany(Run).ToDictionary();
        return new Comparison(
            [
                .. contenders.Select(each => RuleSetResult.Of(each.Rules, months[each.Rules][^1], trials[each], trials[baseline]) with
                {
                    Name = each.Name,
                    ByGroup = groups.Results(trials[each], trials[baseline]),
                    ByClass = groups.Classes(months[each.Rules]),
                }),
            ],
            baseline.Rules,
            new YearRange(past.Reported[0], past.Reported[^1]),
            past.HerdsWithCattle,
            past.SourceOf(settings.Model.Introduction) ?? "as in each model",
            settings)
        {
            BaselineName = baseline.Name,
            IsSynthetic = window.Population.IsSynthetic,
        };

        IEnumerable<(Contender, Trial)> Run(IGrouping<ModelSettings, Contender> sharing)
        {
            var simulation = new FreedomSimulation(sharing.Key.Freedom, past.Exposures(sharing.Key));
            TestPlan[] plans = [.. sharing.Select(each => months[each.Rules]).Select(PlanOf)];
            return simulation.Sample(plans, settings.Iterations, settings.Seed, byHerd: settings.GroupBy is not null, cancellation)
                .Zip(plans, (draws, plan) => new Trial(simulation, plan, draws, past.Reported, sharing.Key.Costs))
                .Zip(sharing, (trial, contender) => (contender, trial));
        }
    }

    private static TestPlan PlanOf(int[][] months) => (herd, year) => Testing.Every(months[year][herd]);
}
