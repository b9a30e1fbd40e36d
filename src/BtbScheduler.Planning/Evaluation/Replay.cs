using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>Runs rule sets through some past years. Each is assigned once, however often it is run.</summary>
internal sealed class Replay(PastYears past, ComparisonSettings settings, CancellationToken cancellation)
{
    private readonly Dictionary<RuleSet, int[][]> months = [];

    public PastYears Past => past;

    public ComparisonSettings Settings => settings;

    public CancellationToken Cancellation => cancellation;

    /// <summary>For each year, each herd's interval.</summary>
    public int[][] MonthsUnder(RuleSet rules)
    {
        Assign([rules]);
        return months[rules];
    }

    /// <exception cref="BadInputException">The models report different years.</exception>
    public Comparison Compare(IReadOnlyList<Contender> contenders, Contender baseline)
    {
        Contender[] all = [.. contenders.Union([baseline])];
        if (
            Array.Find(all, each => ModelOf(each).Freedom.DiscardYears != settings.Model.Freedom.DiscardYears) is
            { } odd
        )
        {
            throw new BadInputException(
                $"{odd.Name} has its own discard_years, so its years would not match. Set that in --model."
            );
        }

        var groups = new HerdGroups(past, settings.GroupBy);
        Dictionary<Contender, Trial> trials = Run(all, byHerd: settings.GroupBy is not null);
        return new Comparison(
            [
                .. contenders.Select(each =>
                    Result(each, trials, baseline) with
                    {
                        ByGroup = groups.Results(trials[each], trials[baseline]),
                        ByClass = groups.Classes(months[each.Rules]),
                    }
                ),
            ],
            baseline.Rules,
            new YearRange(past.Reported[0], past.Reported[^1]),
            past.HerdsWithCattle,
            past.SourceOf(settings.Model.Introduction) ?? "as in each model",
            settings
        )
        {
            BaselineName = baseline.Name,
            IsSynthetic = past.Window.Population.IsSynthetic,
            Origin = (this, contenders, baseline),
        };
    }

    /// <summary>A rule set against the baseline, with both under the stress.</summary>
    public RuleSetResult Under(Stress stress, Contender contender, Contender baseline)
    {
        (contender, baseline) = (Stressed(contender), Stressed(baseline));
        return Result(contender, Run([.. new[] { contender, baseline }.Distinct()], byHerd: false), baseline);

        Contender Stressed(Contender each) => each with { Model = stress.On(ModelOf(each)) };
    }

    public Dictionary<Contender, Trial> Run(Contender[] contenders, bool byHerd)
    {
        Assign(contenders.Select(each => each.Rules));
        return contenders
            .GroupBy(ModelOf)
            .SelectMany(sharing =>
                sharing.Zip(Run(sharing.Key, [.. sharing.Select(each => PlanOf(months[each.Rules]))], byHerd))
            )
            .ToDictionary();
    }

    public IEnumerable<Trial> Run(ModelSettings model, TestPlan[] plans, bool byHerd)
    {
        var simulation = new FreedomSimulation(model.Freedom, past.Exposures(model));
        return simulation
            .Sample(plans, settings.Iterations, settings.Seed, byHerd, cancellation)
            .Zip(plans, (draws, plan) => new Trial(simulation, plan, draws, past.Reported, model.Costs));
    }

    public RuleSetResult Result(Contender each, Dictionary<Contender, Trial> trials, Contender baseline) =>
        RuleSetResult.Of(each.Rules, months[each.Rules][^1], trials[each], trials[baseline]) with
        {
            Name = each.Name,
        };

    public ModelSettings ModelOf(Contender contender) => contender.Model ?? settings.Model;

    private static TestPlan PlanOf(int[][] months) => (herd, year) => Testing.Every(months[year][herd]);

    private void Assign(IEnumerable<RuleSet> ruleSets)
    {
        foreach (
            (RuleSet rules, int[][] given) in past.MonthsUnder(
                [.. ruleSets.Except(months.Keys)],
                settings.Rolling,
                cancellation
            )
        )
        {
            months[rules] = given;
        }
    }
}
