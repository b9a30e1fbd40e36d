using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Lists;
using BtbScheduler.Application.Modelling;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Rules;

namespace BtbScheduler.Application.Nights;

/// <summary>
/// The steps of one plan's night, once the inbox is imported. Each is the use case that the matching command runs, and
/// each can be done twice without harm.
/// </summary>
internal sealed class NightlyPlanning
{
    private readonly StoreContext context;
    private readonly NightlyPlan plan;
    private readonly RuleSet baseline;
    private readonly ComparisonSettings settings;
    private readonly ListRequest draft;

    private NightlyPlanning(
        StoreContext context,
        NightlyPlan plan,
        RuleSet baseline,
        ComparisonSettings settings,
        ListRequest draft
    )
    {
        this.context = context;
        this.plan = plan;
        this.baseline = baseline;
        this.settings = settings;
        this.draft = draft;
    }

    /// <summary>Whether this year's list is kept up to date as well as a later year's draft.</summary>
    public bool ListsThisYearToo => plan.Options.Year is null && draft.Year > context.Today.Year;

    /// <summary>
    /// Reads the plan's files afresh, so that a faulty one stops the run before any result is replaced.
    /// </summary>
    public static NightlyPlanning Begin(StoreContext context, NightlyPlan plan)
    {
        var choice = new RuleChoice(plan.Source);
        RuleSet rules = context.Load(choice);
        RuleSet baseline = context.RuleFiles.Load(plan.Options.Baseline);
        ComparisonSettings settings = plan.Model.Load();
        var draft = new ListRequest(choice)
        {
            Year = plan.Options.Year ?? PlanList.NextYear(context, rules).Year,
            Shape = new ListShape
            {
                CapacityFile = plan.Options.CapacityFile,
                HerdTest = settings.Model.Freedom.HerdTest,
            },
        };
        return new NightlyPlanning(context, plan, baseline, settings, draft);
    }

    /// <summary>
    /// Works out the tests that are owed today and the incidents behind them, and keeps both for the pages.
    /// </summary>
    public DueList FindTestsDue()
    {
        DueList due = ListTestsDue.Run(context, draft.Rules, context.Today, DueList.DefaultDays, draft.Shape);
        context.Store.Due.Replace(plan.Name, due, context.Cancellation);
        context.Store.Incidents.Replace(plan.Name, IncidentCases.Of(due));
        return due;
    }

    /// <summary>Drafts the list, and keeps its review for the pages.</summary>
    public TestList DraftList()
    {
        TestList list = PlanList.Run(context, draft);
        context.Store.Reviews.Replace(plan.Name, list.Review);
        return list;
    }

    /// <param name="list">The draft.</param>
    /// <param name="helpers">Other workers that take parts of the evaluation; null to do it all here.</param>
    /// <exception cref="BadInputException">The records are too few for the model.</exception>
    public Forecast Evaluate(TestList list, PartRunner? helpers) =>
        EvaluateList.Run(context, list, baseline, settings with { Helpers = helpers });

    /// <summary>
    /// Stores the list, what has changed since the last one, and the run's success, in one transaction.
    /// </summary>
    /// <returns>The run as it is now on record.</returns>
    public Run Record(Run run, Forecast forecast, string? warnings)
    {
        Store store = context.Store;
        DateTimeOffset now = context.Now;
        var tonight = new NightlyList(forecast, run.RunId, now);
        ListOverview? before = store.Lists.Overview(plan.Name);
        IReadOnlyList<NightlyChange>? changes = before is null
            ? null
            : NightlyChange.Between(store.Lists.Keys(plan.Name), tonight.Keys);
        TestList list = forecast.List;
        RuleSetResult result = forecast.Plan.Result;
        Run finished = run with
        {
            Status = Run.Succeeded,
            RuleSet = list.Rules.Name,
            FinishedAt = Timestamp.Write(now),
            Year = list.Plan.Year,
            TestsListed = list.Tests.Count,
            HerdsExempt = list.Exempt.Count,
            LatentMean = result.Outcome.LatentMean.Mean,
            Verdict = $"{result.Verdict}",
            Targets = ForecastReport.TargetStatus(forecast),
            VerdictBefore = before?.Figures.Verdict,
            IntervalsChanged = changes?.Count(change => change.Change == NightlyChange.Interval),
            NewlyOverdue = changes?.Count(change => change.Change == NightlyChange.Overdue),
            Message = warnings,
        };
        store.Lists.Replace(finished, tonight, changes ?? [], context.Cancellation);
        return finished;
    }
}
