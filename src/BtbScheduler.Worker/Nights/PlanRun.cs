using BtbScheduler.Application.Inputs;
using BtbScheduler.Application.Nights;
using BtbScheduler.Epidemiology.Freedom;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Lists;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Worker.Alerts;
using BtbScheduler.Worker.Logging;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Nights;

/// <summary>
/// One run's work: import the inbox, plan, evaluate and write. Any part of it can be done twice without harm.
/// </summary>
internal sealed class PlanRun(
    WorkerOptions options,
    NightlyPlan plan,
    Store store,
    AlertRaiser alerts,
    TimeProvider clock,
    ILogger logger
)
{
    private readonly List<string> warnings = [];

    /// <summary>Null where there are no other workers.</summary>
    public PartRunner? Helpers { get; init; }

    public string Warnings => string.Join(' ', warnings);

    public void Do(Run run, CancellationToken cancellation)
    {
        using (store.Lock("inbox", shared: false, cancellation))
        {
            new InboxImport(options, ContextNow(cancellation), alerts, logger).Run();
        }

        // The import may have taken us past midnight, so today is asked for again.
        StoreContext context = ContextNow(cancellation);
        alerts.CheckFreshness(context.Imports, plan.DayAt(Timestamp.Read(run.ScheduledFor)));
        var planning = NightlyPlanning.Begin(context, plan);

        // This comes first, so that no fault in next year's draft leaves today's overdue tests unseen.
        KeepThisYearRight(planning, context);
        TestList list = Draft(planning, run);
        var outbox = new Outbox(options.Outbox, plan, list.Plan.Year);
        Forecast forecast = Evaluate(planning, list, outbox);

        logger.Writing(run.RunId, plan.Name);
        outbox.Write(list, forecast);
        alerts.CheckTargets(run, forecast.MissedTargets);
        Run finished = planning.Record(run, forecast, warnings.Count > 0 ? Wording.OneLine(Warnings) : null);
        string totals = TestListReports.Summary(list);
        string changes = RunChanges.Describe(finished);
        logger.Succeeded(finished.RunId, totals, Verdict.WordsFor(finished.Verdict), changes);
    }

    private StoreContext ContextNow(CancellationToken cancellation) =>
        new(store, new Caller(clock, plan.DayAt(clock.GetUtcNow()), Warn, cancellation));

    private void Warn(string warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
            logger.Warned(warning);
        }
    }

    private void KeepThisYearRight(NightlyPlanning planning, StoreContext context)
    {
        DueList due = planning.FindTestsDue();
        var outbox = new Outbox(options.Outbox, plan, context.Today.Year);
        outbox.WriteDue(due);
        if (planning.ListsThisYearToo)
        {
            outbox.WriteList(due.ListOfItsYear(Warn, context.Cancellation));
        }
    }

    private TestList Draft(NightlyPlanning planning, Run run)
    {
        TestList list = planning.DraftList();
        logger.Listed(run.RunId, plan.Name);
        if (list.Review.Count > 0)
        {
            Warn($"{ReviewReports.Summary(list.Review)} They are in {plan.FileName}-{list.Plan.Year}-review.csv.");
        }

        return list;
    }

    private Forecast Evaluate(NightlyPlanning planning, TestList list, Outbox outbox)
    {
        long size = (long)list.Window.Population.Herds.Count * plan.Options.Iterations;
        Forecast forecast;
        try
        {
            forecast = planning.Evaluate(list, size >= options.ShareFrom ? Helpers : null);
        }
        catch (BadInputException error)
        {
            // Records too thin for the model are no reason to leave vets without a list.
            outbox.Write(list, evaluation: null);
            throw new BadInputException($"the list was written, but cannot be evaluated: {error.Message}", error);
        }

        foreach (string warning in ForecastReport.Warnings(forecast))
        {
            Warn(warning);
        }

        return forecast;
    }
}
