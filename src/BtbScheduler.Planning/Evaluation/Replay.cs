using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Facts;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Evaluation;

/// <summary>Runs rule sets through some past years. Each is assigned once, however often it is run.</summary>
internal sealed class Replay(PastYears past, ComparisonSettings settings, CancellationToken cancellation)
{
    /// <summary>For each rule set that has been assigned and each year, each herd's interval.</summary>
    private Dictionary<RuleSet, int[][]> months = [];

    public PastYears Past => past;

    public ComparisonSettings Settings => settings;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Makes a replay of all a window's years, and warns where the records cast doubt on the model.</summary>
    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public static Replay Over(
        FactWindow window,
        ComparisonSettings settings,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        var past = new PastYears(window, settings.Model.Freedom.DiscardYears, warn);
        FalseAlarmCheck.Run(window.Population, window.Years, settings, warn);
        LongRun.WarnOfLimits(past, settings, warn);
        return new Replay(past, settings, cancellation);
    }

    /// <summary>The same years and intervals, for runs that have no use for the long run.</summary>
    public Replay WithoutLongRun() => new(past, settings with { LongRunYears = 0 }, cancellation) { months = months };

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
        RequireSameYears(all);
        var groups = new HerdGroups(past, settings.GroupBy);
        Dictionary<Contender, SimulatedPlan> trials = Run(all, byHerd: settings.GroupBy is not null);
        List<RuleSetResult> results = [];
        foreach (Contender each in contenders)
        {
            RuleSetResult result = Result(each, trials, baseline) with
            {
                ByGroup = groups.Results(trials[each], trials[baseline]),
                ByClass = groups.Classes(months[each.Rules]),
            };
            results.Add(result);
        }

        var reportedYears = new YearRange(past.Reported[0], past.Reported[^1]);
        string introduction = past.SourceOf(settings.Model.Introduction) ?? "as in each model";
        return new Comparison([.. results], baseline.Rules, reportedYears, past.HerdsWithCattle, introduction, settings)
        {
            BaselineName = baseline.Name,
            IsSynthetic = past.Window.Population.IsSynthetic,
            Origin = (this, contenders, baseline),
        };
    }

    /// <summary>Runs a rule set against the baseline, with both under the stress.</summary>
    public RuleSetResult Under(Stress stress, Contender contender, Contender baseline)
    {
        Contender stressed = Stressed(contender);
        Contender stressedBaseline = Stressed(baseline);
        Contender[] both = stressed == stressedBaseline ? [stressed] : [stressed, stressedBaseline];
        return Result(stressed, Run(both, byHerd: false), stressedBaseline);

        Contender Stressed(Contender each) => each with { Model = stress.On(ModelOf(each)) };
    }

    /// <summary>Runs the model for each contender. Those with the same model share one simulation.</summary>
    public Dictionary<Contender, SimulatedPlan> Run(Contender[] contenders, bool byHerd)
    {
        Assign(contenders.Select(each => each.Rules));
        Dictionary<Contender, SimulatedPlan> trials = [];
        foreach (IGrouping<ModelSettings, Contender> sharing in contenders.GroupBy(ModelOf))
        {
            TestPlan[] plans = [.. sharing.Select(each => PlanOf(months[each.Rules]))];
            foreach ((Contender contender, SimulatedPlan trial) in sharing.Zip(Run(sharing.Key, plans, byHerd)))
            {
                trials.Add(contender, trial);
            }
        }

        return trials;
    }

    /// <summary>Runs some plans through one model, on the same draws, and then through its long run.</summary>
    public SimulatedPlan[] Run(ModelSettings model, TestPlan[] plans, bool byHerd)
    {
        HerdExposure[][] exposures = past.Exposures(model);
        var simulation = new FreedomSimulation(model.Freedom, exposures);
        IReadOnlyList<PlanDraws> draws = simulation.Sample(
            plans,
            settings.Iterations,
            settings.Seed,
            byHerd,
            cancellation
        );
        LongRunDraws[]? longRuns = null;
        if (settings.LongRunYears > 0)
        {
            longRuns = new LongRun(model.Freedom, exposures, settings, cancellation).Run(plans, byHerd);
        }

        return [.. plans.Select(TrialOf)];

        SimulatedPlan TrialOf(TestPlan plan, int index) =>
            new(simulation, plan, draws[index], past.Reported, model.Costs) { LongRun = longRuns?[index] };
    }

    public RuleSetResult Result(Contender each, Dictionary<Contender, SimulatedPlan> trials, Contender baseline)
    {
        int[] monthsInLastYear = months[each.Rules][^1];
        var result = RuleSetResult.Of(each.Rules, monthsInLastYear, trials[each], trials[baseline]);
        return result with { Name = each.Name };
    }

    public ModelSettings ModelOf(Contender contender) => contender.Model ?? settings.Model;

    private static TestPlan PlanOf(int[][] months) => (herd, year) => Testing.Every(months[year][herd]);

    private void RequireSameYears(Contender[] contenders)
    {
        int discarded = settings.Model.Freedom.DiscardYears;
        Contender? odd = Array.Find(contenders, each => ModelOf(each).Freedom.DiscardYears != discarded);
        if (odd is not null)
        {
            throw new BadInputException(
                $"{odd.Name} has its own discard_years, so its years would not match. Set that in --model."
            );
        }
    }

    private void Assign(IEnumerable<RuleSet> ruleSets)
    {
        RuleSet[] unassigned = [.. ruleSets.Except(months.Keys)];
        foreach ((RuleSet rules, int[][] given) in past.MonthsUnder(unassigned, settings.Rolling, cancellation))
        {
            months[rules] = given;
        }
    }
}
