using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Planning.Nights;
using BtbScheduler.Planning.Owed;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Rules;
using BtbScheduler.Worker.Alerts;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Nights;

/// <summary>One run's work: import the inbox, plan, evaluate and write. Any part of it can be done twice without harm.</summary>
internal sealed class PlanRun(
    WorkerOptions options,
    Plan plan,
    Store store,
    Alarm alarm,
    TimeProvider clock,
    ILogger logger
)
{
    private readonly List<string> warnings = [];

    public PartRunner? Helpers { get; init; }

    public string Warnings => string.Join(' ', warnings);

    public static string DescribeChanges(Run run) =>
        run.VerdictBefore is null
            ? "There is no earlier list to compare with."
            : $"Since the last run: {Wording.Count(run.IntervalsChanged ?? 0, "interval")} changed, "
                + $"{Wording.Count(run.NewlyOverdue ?? 0, "herd")} newly overdue"
                + (run.VerdictBefore == run.Verdict ? "." : $", and the verdict was {run.VerdictBefore}.");

    public void Do(Run run, CancellationToken cancellation)
    {
        using (store.Lock("inbox", shared: false, cancellation))
        {
            new Inbox(options).Take(store, clock, alarm, logger, Warn, cancellation);
        }

        Population population = store.ReadPopulation(out IReadOnlyList<PastImport> imports, cancellation);
        alarm.CheckFreshness(imports, plan.DayAt(Timestamp.Read(run.ScheduledFor)));
        Forecast forecast = PlanAndEvaluate(run, population, cancellation);
        Array.ForEach([.. ForecastReport.Warnings(forecast)], Warn);
        logger.Writing(run.RunId, plan.Name);
        new Outbox(options.Outbox, plan, forecast.Years.First).Write(forecast.List, forecast);
        alarm.CheckTargets(run, forecast.MissedTargets);
        Record(run, forecast, cancellation);
    }

    private void Warn(string warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
            logger.Warned(warning);
        }
    }

    private Forecast PlanAndEvaluate(Run run, Population population, CancellationToken cancellation)
    {
        (var files, WorkerOptions own, DateOnly today) = (
            new RuleFiles(store.RegisterColumns()),
            plan.Options,
            plan.DayAt(clock.GetUtcNow())
        );
        (RuleSet rules, RuleSet baseline, ModelSettings model) = (
            files.Load(plan.Source),
            files.Load(own.Baseline),
            plan.LoadModel()
        );
        int listYear = own.Year ?? PlanYear.Next(population, rules, today, Warn).Year;
        PlanYear year = store.PlanYearFor(listYear, asOf: null, today);
        KeepThisYearRight(
            population,
            rules,
            model,
            today,
            writesList: own.Year is null && listYear > today.Year,
            cancellation
        );
        var list = TestList.Make(population, rules, year, SettingsFor(year, rules, model), Warn, cancellation);
        logger.Listed(run.RunId, plan.Name);
        store.Reviews.Replace(plan.Name, list.Review);
        if (list.Review.Count > 0)
        {
            Warn($"{ReviewReports.Summary(list.Review)} They are in {plan.FileName}-{year.Year}-review.csv.");
        }

        var settings = new ComparisonSettings
        {
            Model = model,
            Iterations = own.Iterations,
            Seed = own.Seed,
            Helpers = (long)population.Herds.Count * own.Iterations >= options.ShareFrom ? Helpers : null,
        };
        try
        {
            return new Forecast(list, baseline, settings, Warn, cancellation);
        }
        catch (BadInputException error)
        {
            // Records too thin for the model are no reason to leave vets without a list.
            new Outbox(options.Outbox, plan, year.Year).Write(list, evaluation: null);
            throw new BadInputException($"the list was written, but cannot be evaluated: {error.Message}", error);
        }
    }

    /// <summary>This comes first, so that no fault in next year's draft leaves today's overdue tests unseen.</summary>
    private void KeepThisYearRight(
        Population population,
        RuleSet rules,
        ModelSettings model,
        DateOnly today,
        bool writesList,
        CancellationToken cancellation
    )
    {
        ListSettings settings = SettingsFor(new PlanYear(today.Year, today), rules, model);
        var due = DueList.Make(population, rules, today, DueList.DefaultDays, settings, Warn, cancellation);
        var outbox = new Outbox(options.Outbox, plan, today.Year);
        outbox.WriteDue(due);
        store.Due.Replace(plan.Name, due, cancellation);
        if (writesList)
        {
            outbox.WriteList(due.ListOfItsYear(Warn, cancellation));
        }
    }

    private ListSettings SettingsFor(PlanYear year, RuleSet rules, ModelSettings model) =>
        store.ListSettings(year, rules.Name) with
        {
            Capacity = CapacityFile.Load(plan.Options.CapacityFile),
            HerdTest = model.Freedom.HerdTest,
        };

    private void Record(Run run, Forecast forecast, CancellationToken cancellation)
    {
        (TestList list, RuleSetResult result, DateTimeOffset now) = (
            forecast.List,
            forecast.Plan.Result,
            clock.GetUtcNow()
        );
        (var tonight, ListOverview? before) = (
            new NightlyList(forecast, run.RunId, now),
            store.Lists.Overview(plan.Name)
        );
        IReadOnlyList<NightlyChange>? changes = before is null
            ? null
            : NightlyChange.Between(store.Lists.Keys(plan.Name), tonight.Keys);
        run = run with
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
            Message = warnings.Count > 0 ? Wording.OneLine(Warnings) : null,
        };
        store.Lists.Replace(run, tonight, changes ?? [], cancellation);
        (string totals, string changed) = (TestListReports.Summary(list), DescribeChanges(run));
        logger.Succeeded(run.RunId, totals, run.Verdict, changed);
    }
}
