using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>Each herd's freedom from infection today, and the four years that a list leads to, beside the baseline's.</summary>
public sealed class Forecast
{
    public const int YearsAhead = 4,
        DefaultRiskiest = 10;

    /// <summary>Three four-year cycles. Anything earlier has next to no bearing on today.</summary>
    private const int MostYearsBack = 12;

    private readonly HerdStory[] stories;
    private readonly Period[] periods;
    private readonly PlanDraws today,
        ahead;
    private readonly CancellationToken cancellation;

    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public Forecast(
        TestList list,
        RuleSet baseline,
        ComparisonSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default
    )
    {
        (List, Settings, this.cancellation) = (list, settings, cancellation);
        (Population population, PlanYear plan) = (list.Window.Population, list.Plan);
        YearRange recorded = RecordedYears(list);
        Years = new YearRange(plan.Year, plan.Year + YearsAhead - 1);
        int start = Math.Max(
            recorded.First - settings.Model.Freedom.BurnInYears,
            list.Window.Years.Last - MostYearsBack + 1
        );
        periods = Period.Of(new YearRange(start, Years.Last), plan.AsOf);
        (Func<Herd, HerdYear, Probability> introduction, Introduction) = settings.Model.Introduction.Resolve(
            population,
            recorded,
            warn
        );

        // The baseline is what that rule set would do by itself, with no override or published window.
        var byBaseline = TestList.Make(population, baseline, plan, warn: _ => { }, cancellation);
        var setting = new Setting(periods, plan, list.Window.Years, settings.Model.Eligible, introduction)
        {
            Windows = [list.Windows, byBaseline.Windows],
        };
        (stories, int[] baselineMonths) = Stories(byBaseline.Herds, setting);
        if (stories.Count(story => !story.HasSize) is var unknown and > 0)
        {
            warn(
                $"the size of {Wording.Count(unknown, "herd")} is unknown. The model takes each as one animal, the hardest to detect."
            );
        }

        int past = periods.Count(period => period.IsPast),
            first = Array.FindIndex(periods, period => period.Year >= recorded.First);
        today = Run(..past, past - first, lists: 1, HerdDetail.Years, year => year)[0].Draws;
        Trial[] trials = Run(.., YearsAhead, lists: 2, HerdDetail.Years, year => year);
        (ahead, CurveDays) = (
            trials[0].Draws,
            [.. periods[first..past].Concat(periods[^YearsAhead..]).Select(period => period.Last)]
        );
        IReadOnlyList<NationalYear>[] national = Array.ConvertAll(
            Run(first.., periods.Length - first, lists: 2, HerdDetail.None, NationalFreedom.Alone),
            alone =>
                settings.Model.National.Follow(
                    alone.Draws,
                    [.. Enumerable.Range(first, periods.Length - first).Select(Country)],
                    Array.ConvertAll(periods[first..], period => period.Year)
                )
        );

        (LatentToday, FreedomToday) = (today.LatentIn(^1), national[0][past - 1 - first].Freedom);
        Plan = new Outlook(
            RuleSetResult.Of(list.Rules, list.Herds.Select(herd => herd.Months), trials[0], trials[1]),
            [.. national[0].TakeLast(YearsAhead)]
        );
        Baseline = new Outlook(
            RuleSetResult.Of(baseline, baselineMonths, trials[1], trials[1]),
            [.. national[1].TakeLast(YearsAhead)]
        );
        Herds = new Projection<int, HerdFreedom>(
            [
                .. Enumerable
                    .Range(0, stories.Length)
                    .OrderBy(herd => stories[herd].Listed.BreakdownSince is not null)
                    .ThenByDescending(herd => today.Herds[herd].LatentLast),
            ],
            herd => new HerdFreedom(
                stories[herd].Listed,
                today.Herds[herd].LatentLast,
                trials[0].Draws.Herds[herd].LatentLast
            )
        );
        MissedTargets = [.. settings.Model.Targets.MissedBy(Plan.Result, Plan.Sensitivity, Plan.Freedom.Mean)];
    }

    public TestList List { get; }

    public ComparisonSettings Settings { get; }

    /// <summary>The list's, and the three after it.</summary>
    public YearRange Years { get; }

    /// <summary>Where the probability of introduction came from, in words.</summary>
    public string Introduction { get; }

    /// <summary>Herds with undetected infection at the as-of date.</summary>
    public Estimate LatentToday { get; }

    /// <summary>The probability at the as-of date that the country is below the design prevalence.</summary>
    public Estimate FreedomToday { get; }

    public Outlook Plan { get; }

    public Outlook Baseline { get; }

    /// <summary>The likeliest to hide infection first; those with an open breakdown last.</summary>
    public IReadOnlyList<HerdFreedom> Herds { get; }

    /// <summary>A phrase for each.</summary>
    public IReadOnlyList<string> MissedTargets { get; }

    /// <summary>The design prevalence as a number of herds, in the list's year.</summary>
    public int DesignHerds => Settings.Model.National.InfectedOf(Country(periods.Length - YearsAhead).Herds);

    /// <summary>The end of each year on record, the as-of date, and the end of each year ahead.</summary>
    internal IReadOnlyList<DateOnly> CurveDays { get; }

    /// <summary>Those most likely to hide infection today.</summary>
    public IReadOnlyList<HerdFreedom> Riskiest(int count) =>
        [.. Herds.Take(count).Where(herd => herd is { BreakdownSince: null, FreeToday: < 1 })];

    /// <summary>The probability that one of the list's herds is free, on each of <see cref="CurveDays"/>.</summary>
    internal IEnumerable<double> CurveOf(int herd) =>
        ((float[])[.. today.LatentOf(herd), .. ahead.LatentOf(herd)]).Select(latent => 1.0 - latent);

    /// <summary>The complete years that the introduction is taken from.</summary>
    private static YearRange RecordedYears(TestList list)
    {
        YearRange lookBack = list.Window.Years;
        return list.Herds.Any(herd => lookBack.Each.Any(year => herd.Herd.In(year).HasCattle))
            ? new YearRange(
                Math.Max(list.Window.Population.Years!.First, lookBack.Last - MostYearsBack + 1),
                lookBack.Last
            )
            : throw PastYears.NoCattle(lookBack);
    }

    private (HerdStory[], int[]) Stories(HerdPlan[] others, Setting setting)
    {
        var all = new HerdStory[others.Length];
        Parallel.For(0, all.Length, new ParallelOptions { CancellationToken = cancellation }, herd =>
            all[herd] = new HerdStory(List.Herds[herd], others[herd], setting)
        );
        return (all, Array.ConvertAll(others, herd => herd.Months));
    }

    private Trial[] Run(Range span, int reported, int lists, HerdDetail detail, Func<HerdExposure, HerdExposure> change)
    {
        (int offset, int length) = span.GetOffsetAndLength(periods.Length);
        var simulation = new FreedomSimulation(
            Settings.Model.Freedom with
            {
                BurnInYears = 0,
                DiscardYears = length - reported,
            },
            new Projection<HerdStory, HerdExposure[]>(stories, story =>
                Array.ConvertAll(story.Years[span], change.Invoke)
            )
        )
        {
            Helpers = Settings.Helpers,
        };
        TestPlan[] plans =
        [
            .. Enumerable
                .Range(0, lists)
                .Select(list => (TestPlan)((herd, at) => stories[herd].TestsIn(offset + at, list))),
        ];
        int[] years = Array.ConvertAll(periods[span][^reported..], period => period.Year);
        return
        [
            .. simulation
                .Sample(plans, Settings.Iterations, Settings.Seed, detail, cancellation)
                .Zip(plans, (draws, plan) =>
                    new Trial(simulation, plan, draws, years, Settings.Model.Costs) { AveragesEffort = true }
                ),
        ];
    }

    private (int Herds, int Found, double Length) Country(int index) =>
        (
            stories.Count(story => story.Years[index].Animals > 0),
            periods[index].IsPast
                ? List.Window.Population.Herds.Count(herd =>
                    herd.LastBreakdownDay(periods[index].Last) >= periods[index].First
                )
                : 0,
            periods[index].Length
        );
}
