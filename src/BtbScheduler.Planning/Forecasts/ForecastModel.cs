using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>A list's herds through a forecast's periods, and the runs of the freedom model over them.</summary>
/// <remarks>Where a run gives two results, the first is for the list and the second for the baseline's.</remarks>
internal sealed class ForecastModel
{
    /// <summary>Three four-year cycles. Anything earlier has next to no bearing on today.</summary>
    private const int MostYearsBack = 12;

    private const int YearsAhead = Forecast.YearsAhead;

    private ForecastModel() { }

    /// <summary>One for each of the list's herds.</summary>
    public required HerdTimeline[] Timelines { get; init; }

    /// <summary>Each herd's interval under the baseline.</summary>
    public required int[] BaselineMonths { get; init; }

    public required AfterBreakdownRisk AfterBreakdown { get; init; }

    /// <summary>The past years in which the records would not show most herds' breakdowns.</summary>
    public required int[] YearsOfUnknownTb { get; init; }

    /// <summary>Where the probability of introduction came from, in words.</summary>
    public required string IntroductionSource { get; init; }

    public required ComparisonSettings Settings { get; init; }

    public required ForecastPeriod[] Periods { get; init; }

    /// <summary>The index of the first period on record. Those before it are the burn-in.</summary>
    public required int FirstRecorded { get; init; }

    /// <summary>The index of the period that ends on the as-of date, counted from the first on record.</summary>
    public int TodayAmongRecorded => PastPeriods - 1 - FirstRecorded;

    /// <summary>The end of each year on record, the as-of date, and the end of each year ahead.</summary>
    public IEnumerable<DateOnly> CurveDays =>
        Periods[FirstRecorded..PastPeriods].Concat(Periods[^YearsAhead..]).Select(period => period.Last);

    public int HerdsWithCattleInListYear => HerdsWithCattleIn(Periods.Length - YearsAhead);

    private int PastPeriods => Periods.Count(period => period.IsPast);

    /// <summary>Makes the baseline's list, and each herd's timeline under both lists.</summary>
    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public static ForecastModel Prepare(
        TestList list,
        RuleSet baseline,
        ComparisonSettings settings,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        Population population = list.Window.Population;
        PlanYear plan = list.Plan;
        YearRange recorded = RecordedYears(list);
        int startOfBurnIn = recorded.First - settings.Model.Freedom.BurnInYears;
        int firstYear = Math.Max(startOfBurnIn, list.Window.Years.Last - MostYearsBack + 1);
        ForecastPeriod[] periods = ForecastPeriod.Of(new YearRange(firstYear, plan.Year + YearsAhead - 1), plan.AsOf);
        (Func<Herd, HerdYear, Probability> introduction, string source) = settings.Model.Introduction.Resolve(
            population,
            recorded,
            warn
        );

        FalseAlarmCheck.Run(population, recorded, settings, warn);
        var afterBreakdown = AfterBreakdownRisk.Of(settings.Model.Freedom, population, plan.AsOf);

        // The baseline is what that rule set would do by itself, with no override or published window.
        var byBaseline = TestList.Make(population, baseline, plan, warn: _ => { }, cancellation);
        var context = new ForecastContext(
            periods,
            plan,
            list.Window.Years,
            settings.Model.Eligible,
            introduction,
            afterBreakdown,
            [list.Windows, byBaseline.Windows]
        );
        var timelines = new HerdTimeline[byBaseline.Herds.Length];
        Parallel.For(0, timelines.Length, new ParallelOptions { CancellationToken = cancellation }, herd =>
        {
            timelines[herd] = HerdTimeline.Of(list.Herds[herd], byBaseline.Herds[herd], context);
        });

        int withoutSize = timelines.Count(timeline => !timeline.HasSize);
        if (withoutSize > 0)
        {
            warn(
                $"the size of {Wording.Count(withoutSize, "herd")} is unknown. "
                    + "The model takes each as one animal, the hardest to detect."
            );
        }

        return new ForecastModel
        {
            Timelines = timelines,
            BaselineMonths = Array.ConvertAll(byBaseline.Herds, herd => herd.Months),
            IntroductionSource = source,
            AfterBreakdown = afterBreakdown,
            YearsOfUnknownTb = UnknownTbYears.Find(population, recorded.First, plan.AsOf, warn),
            Settings = settings,
            Periods = periods,
            FirstRecorded = Array.FindIndex(periods, period => period.Year >= recorded.First),
        };
    }

    /// <summary>Runs the herds up to the as-of date, and reports the periods on record.</summary>
    public PlanDraws SimulateUpToToday(CancellationToken cancellation)
    {
        int reported = PastPeriods - FirstRecorded;
        return Simulate(..PastPeriods, reported, lists: 1, HerdDetail.Years, asIs => asIs, cancellation)[0].Draws;
    }

    /// <summary>Runs the herds through every period under both lists, and reports the years ahead.</summary>
    public SimulatedPlan[] SimulateYearsAhead(CancellationToken cancellation)
    {
        SimulatedPlan[] trials = Simulate(
            ..,
            reported: YearsAhead,
            HerdTimeline.Lists,
            HerdDetail.Years,
            asIs => asIs,
            cancellation
        );
        if (Settings.LongRunYears == 0)
        {
            return trials;
        }

        return [.. trials.Zip(SimulateLongRun(cancellation), (trial, longRun) => trial with { LongRun = longRun })];
    }

    /// <summary>The country's freedom under both lists, in each period from the first on record.</summary>
    public IReadOnlyList<NationalYear>[] FollowNationalFreedom(CancellationToken cancellation)
    {
        int reported = Periods.Length - FirstRecorded;
        SimulatedPlan[] trials = Simulate(
            FirstRecorded..,
            reported,
            HerdTimeline.Lists,
            HerdDetail.None,
            NationalFreedom.Alone,
            cancellation
        );
        (int Herds, int Found, double Length)[] country =
        [
            .. Enumerable.Range(FirstRecorded, reported).Select(CountryIn),
        ];
        int[] years = Array.ConvertAll(Periods[FirstRecorded..], period => period.Year);
        return Array.ConvertAll(trials, trial =>
            Settings.Model.National.Follow(trial.Draws, country, years, IsOnRecord)
        );

        bool IsOnRecord(int index) =>
            !Periods[FirstRecorded + index].IsPast || !YearsOfUnknownTb.Contains(years[index]);
    }

    /// <summary>The model for a run over some periods, of which the first few are not reported.</summary>
    public FreedomModel ModelOver(int discarded) =>
        Settings.Model.Freedom with
        {
            BurnInYears = 0,
            DiscardYears = discarded,
            AfterBreakdown = new Probability(AfterBreakdown.Chance.Mean),
        };

    /// <summary>The complete years that the introduction is taken from.</summary>
    private static YearRange RecordedYears(TestList list)
    {
        YearRange lookBack = list.Window.Years;
        if (!list.Herds.Any(herd => lookBack.Each.Any(year => herd.Herd.In(year).HasCattle)))
        {
            throw PastYears.NoCattle(lookBack);
        }

        int first = Math.Max(list.Window.Population.Years!.First, lookBack.Last - MostYearsBack + 1);
        return new YearRange(first, lookBack.Last);
    }

    /// <summary>
    /// Keeps each herd as in the last year ahead, on the routine interval that the rules give it today.
    /// </summary>
    private LongRunDraws[] SimulateLongRun(CancellationToken cancellation)
    {
        var herds = new ProjectedList<HerdTimeline, HerdExposure[]>(Timelines, timeline =>
            [.. Enumerable.Repeat(timeline.Exposures[^1], YearsAhead)]
        );
        TestPlan[] plans =
        [
            (herd, _) => Testing.Every(Timelines[herd].Listed.Assignment.Decision.Interval.Months),
            (herd, _) => Testing.Every(BaselineMonths[herd]),
        ];
        FreedomModel model = Settings.Model.Freedom with { DiscardYears = 0 };
        return new LongRun(model, herds, Settings, cancellation).Run(plans, byHerd: false);
    }

    /// <param name="span">The periods to run through.</param>
    /// <param name="reported">How many of the last of those to report.</param>
    /// <param name="lists">1 for the list alone, or 2 for the baseline's too.</param>
    /// <param name="detail">What to keep of each herd.</param>
    /// <param name="change">Is applied to each herd in each period first.</param>
    /// <param name="cancellation">Stops the run.</param>
    private SimulatedPlan[] Simulate(
        Range span,
        int reported,
        int lists,
        HerdDetail detail,
        Func<HerdExposure, HerdExposure> change,
        CancellationToken cancellation
    )
    {
        (int offset, int length) = span.GetOffsetAndLength(Periods.Length);
        HerdTimeline[] timelines = Timelines;
        FreedomModel model = ModelOver(discarded: length - reported);
        var herds = new ProjectedList<HerdTimeline, HerdExposure[]>(timelines, timeline =>
            Array.ConvertAll(timeline.Exposures[span], change.Invoke)
        );
        var simulation = new FreedomSimulation(model, herds) { Helpers = Settings.Helpers };
        TestPlan[] plans = [.. Enumerable.Range(0, lists).Select(PlanOf)];
        int[] years = Array.ConvertAll(Periods[span][^reported..], period => period.Year);
        return
        [
            .. simulation.Sample(plans, Settings.Iterations, Settings.Seed, detail, cancellation).Zip(plans, TrialOf),
        ];

        TestPlan PlanOf(int list) => (herd, period) => timelines[herd].TestsIn(offset + period, list);

        SimulatedPlan TrialOf(PlanDraws draws, TestPlan plan) =>
            new(simulation, plan, draws, years, Settings.Model.Costs) { AveragesEffort = true };
    }

    private int HerdsWithCattleIn(int period) => Timelines.Count(timeline => timeline.Exposures[period].Animals > 0);

    /// <summary>A period's herds with cattle, the breakdowns found in it, and its length in years.</summary>
    private (int Herds, int Found, double Length) CountryIn(int index)
    {
        ForecastPeriod period = Periods[index];
        int found = 0;
        if (period.IsPast)
        {
            found = Timelines.Count(timeline => timeline.Breakdowns.LastFoundIn(period) is not null);
        }

        return (HerdsWithCattleIn(index), found, period.Length);
    }
}
