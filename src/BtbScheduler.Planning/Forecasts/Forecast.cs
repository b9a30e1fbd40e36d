using BtbScheduler.Epidemiology;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Rules;

namespace BtbScheduler.Planning.Forecasts;

/// <summary>
/// Each herd's freedom from infection today, and the four years that a list leads to, beside the baseline's.
/// </summary>
public sealed class Forecast
{
    public const int YearsAhead = 4;
    public const int DefaultRiskiest = 10;

    private readonly ForecastModel model;
    private readonly PlanDraws today;
    private readonly PlanDraws ahead;
    private readonly NationalYear countryToday;

    /// <summary>Runs the freedom model on a list's herds, up to the as-of date and through the years ahead.</summary>
    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public Forecast(
        TestList list,
        RuleSet baseline,
        ComparisonSettings settings,
        Action<string> warn,
        CancellationToken cancellation = default
    )
    {
        model = ForecastModel.Prepare(list, baseline, settings, warn, cancellation);
        today = model.SimulateUpToToday(cancellation);
        SimulatedPlan[] trials = model.SimulateYearsAhead(cancellation);
        IReadOnlyList<NationalYear>[] national = model.FollowNationalFreedom(cancellation);
        IReadOnlyList<PlanDraws> open = OpenIncidentRun.Simulate(model, cancellation);

        SimulatedPlan underList = trials[0];
        SimulatedPlan underBaseline = trials[1];
        ahead = underList.Draws;
        List = list;
        Settings = settings;
        Years = new YearRange(list.Plan.Year, list.Plan.Year + YearsAhead - 1);
        Introduction = model.IntroductionSource;
        CurveDays = [.. model.CurveDays];
        LatentToday = today.LatentIn(^1);
        DesignHerds = settings.Model.National.InfectedOf(model.HerdsWithCattleInListYear);
        countryToday = AccountOfToday().Check(national[0][model.TodayAmongRecorded]);
        Plan = new Outlook(
            RuleSetResult.Of(list.Rules, list.Herds.Select(herd => herd.Months), underList, underBaseline),
            CheckedYearsAhead(national[0], underList.Draws, open.ElementAtOrDefault(0))
        );
        Baseline = new Outlook(
            RuleSetResult.Of(baseline, model.BaselineMonths, underBaseline, underBaseline),
            CheckedYearsAhead(national[1], underBaseline.Draws, open.ElementAtOrDefault(1))
        );
        Herds = RankHerds();
        MissedTargets = [.. settings.Model.Targets.MissedBy(Plan.Result, Plan.Sensitivity, Plan.National[^1])];
    }

    public TestList List { get; }

    public ComparisonSettings Settings { get; }

    /// <summary>The list's year, and the three after it.</summary>
    public YearRange Years { get; }

    /// <summary>Where the probability of introduction came from, in words.</summary>
    public string Introduction { get; }

    /// <summary>Herds with undetected infection at the as-of date.</summary>
    public Estimate LatentToday { get; }

    /// <summary>The probability at the as-of date that the country is below the design prevalence.</summary>
    /// <remarks>It is 0 where it is withheld.</remarks>
    public Estimate FreedomToday => countryToday.Freedom;

    /// <summary>Whether the herds' own probabilities contradict that one.</summary>
    public bool IsFreedomTodayWithheld => countryToday.IsFreedomWithheld;

    /// <summary>The probability, from the herds' own, that fewer than the design number are infected today.</summary>
    /// <remarks>A herd with an open breakdown counts as infected.</remarks>
    public double BelowDesignToday => countryToday.BelowDesign ?? 0;

    public Outlook Plan { get; }

    public Outlook Baseline { get; }

    /// <summary>The likeliest to hide infection first; those with an open breakdown last.</summary>
    public IReadOnlyList<HerdFreedom> Herds { get; }

    /// <summary>A phrase for each target that the list misses.</summary>
    public IReadOnlyList<string> MissedTargets { get; }

    /// <summary>The design prevalence as a number of herds, in the list's year.</summary>
    public int DesignHerds { get; }

    internal AfterBreakdownRisk AfterBreakdown => model.AfterBreakdown;

    /// <summary>The end of each year on record, the as-of date, and the end of each year ahead.</summary>
    internal IReadOnlyList<DateOnly> CurveDays { get; }

    /// <summary>The herds most likely to hide infection today.</summary>
    public IReadOnlyList<HerdFreedom> Riskiest(int count) =>
        [.. Herds.Take(count).Where(herd => herd is { BreakdownSince: null, FreeToday: < 1 })];

    /// <summary>The probability that one of the list's herds is free, on each of <see cref="CurveDays"/>.</summary>
    internal IEnumerable<double> CurveOf(int herd)
    {
        float[] latent = [.. today.LatentOf(herd), .. ahead.LatentOf(herd)];
        return latent.Select(chance => 1.0 - chance);
    }

    private HerdsAccount AccountOfToday()
    {
        IEnumerable<double> chances = model.Timelines.Select(
            (timeline, herd) => timeline.Listed.BreakdownSince is null ? today.Herds[herd].LatentLast : 1
        );
        return HerdsAccount.Of([.. chances], DesignHerds);
    }

    /// <summary>The country's years ahead under one list, each set against the herds' own probabilities.</summary>
    private NationalYear[] CheckedYearsAhead(IReadOnlyList<NationalYear> country, PlanDraws hidden, PlanDraws? open)
    {
        return [.. country.TakeLast(YearsAhead).Select((national, year) => AccountOf(year).Check(national))];

        HerdsAccount AccountOf(int year) =>
            HerdsAccount.Of([.. ChancesIn(hidden, year), .. ChancesIn(open, year)], DesignHerds);

        static IEnumerable<double> ChancesIn(PlanDraws? herds, int year) =>
            herds is null
                ? []
                : Enumerable.Range(0, herds.Herds.Count).Select(herd => (double)herds.LatentOf(herd)[year]);
    }

    private ProjectedList<int, HerdFreedom> RankHerds()
    {
        HerdTimeline[] timelines = model.Timelines;
        int[] order =
        [
            .. Enumerable
                .Range(0, timelines.Length)
                .OrderBy(herd => timelines[herd].Listed.BreakdownSince is not null)
                .ThenByDescending(herd => today.Herds[herd].LatentLast),
        ];
        return new ProjectedList<int, HerdFreedom>(order, herd => new HerdFreedom(
            timelines[herd].Listed,
            today.Herds[herd].LatentLast,
            ahead.Herds[herd].LatentLast
        ));
    }
}
