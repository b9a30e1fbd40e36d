using System.Data.Common;
using BtbScheduler.Planning.Evaluation;
using BtbScheduler.Planning.Forecasts;
using BtbScheduler.Planning.History;
using BtbScheduler.Planning.Lists;
using BtbScheduler.Records.Importing;
using BtbScheduler.Records.Settings;
using BtbScheduler.Records.Storage;
using BtbScheduler.Reports;
using BtbScheduler.Reports.Modelling;
using BtbScheduler.Rules;
using BtbScheduler.Rules.Input;
using Microsoft.Extensions.Logging;

namespace BtbScheduler.Worker.Nights;

/// <summary>One night's runs, and the error of each that failed.</summary>
public sealed record NightResult(IReadOnlyList<Run> Runs, IReadOnlyList<Exception> Failures)
{
    /// <summary>Whether any list missed a target of the model file. Its run has still succeeded.</summary>
    public bool MissedTarget { get; init; }
}

/// <summary>One night's work: import the inbox, then plan and evaluate each rule set. Doing it twice does no harm.</summary>
internal sealed class Night(WorkerOptions options, IReadOnlyList<Policy> policies, TimeProvider clock, ILogger<Night> logger)
{
    /// <param name="scheduledFor">When the night was due.</param>
    /// <param name="resuming">The night was cut short before, so rule sets that it finished are passed over.</param>
    /// <param name="cancellation">Stops the work, and marks the run in hand as failed.</param>
    public async Task<NightResult> RunAsync(DateTimeOffset scheduledFor, bool resuming, CancellationToken cancellation)
    {
        using var store = Store.OpenOrCreate(options.Database);
        using FileStream turn = await StoreLock.ForNightAsync(options.Database, cancellation);
        store.Runs.FailUnfinished();

        // Quartz gives a late recovery a time of its own, so the night's is taken from the run log.
        scheduledFor = (resuming ? store.Runs.InterruptedNight() : null) ?? scheduledFor;

        // Done within the first run, so that a failure to import is on record; later runs share the result or the error.
        var intake = new Warnings(logger);
        var population = new Lazy<Population>(() => TakeInbox(store, intake.Add, cancellation));
        List<long> ids = [];
        List<Exception> failures = [];
        bool missedTarget = false;
        foreach (Policy policy in policies.Where(policy => !(resuming && store.Runs.HasSucceeded(scheduledFor, policy.Name))))
        {
            long id = store.Runs.Start(scheduledFor, policy.Name, clock.GetUtcNow());
            ids.Add(id);
            try
            {
                var warnings = new Warnings(logger);
                Forecast forecast = PlanAndEvaluate(policy, population.Value, store, warnings.Add, cancellation);
                (TestList list, RuleSetResult result) = (forecast.List, forecast.Plan.Result);
                missedTarget |= forecast.MissedTargets.Count > 0;
                var summary = new RunSummary(
                    list.Plan.Year, list.Tests.Count, list.Exempt.Count, result.Outcome.LatentMean.Mean, $"{result.Verdict}");
                store.Runs.Succeed(id, summary, $"{intake} {warnings}".Trim() is [_, ..] notes ? notes : null, clock.GetUtcNow());
                string totals = TestListReports.Summary(list);
                logger.Succeeded(id, totals, summary.Verdict);
            }
            catch (OperationCanceledException)
            {
                store.Runs.FailUnfinished();
                throw;
            }
            catch (Exception error)
            {
                store.Runs.Fail(id, $"{error.Message} {intake}".Trim(), clock.GetUtcNow());
                bool expected = error is BadInputException or IOException or UnauthorizedAccessException or DbException;
                logger.Failed(expected ? null : error, id, policy.Name, error.Message);
                failures.Add(error);
            }
        }

        return new NightResult([.. store.Runs.All().Where(run => ids.Contains(run.RunId))], failures) { MissedTarget = missedTarget };
    }

    private Population TakeInbox(Store store, Action<string> warn, CancellationToken cancellation)
    {
        foreach (ImportResult file in new Inbox(options).Take(store, clock, warn, cancellation))
        {
            logger.Imported(file.File, file.Kind.Name, file.Added, file.Duplicates, file.Rejected.Count);
        }

        return store.ReadPopulation(cancellation);
    }

    private Forecast PlanAndEvaluate(
        Policy policy, Population population, Store store, Action<string> warn, CancellationToken cancellation)
    {
        var ruleFiles = new RuleFiles(store.RegisterColumns());
        RuleSet rules = ruleFiles.Load(policy.Source), baseline = ruleFiles.Load(options.Baseline);
        ModelSettings model = ModelFile.Load(options.ModelFile);
        var today = DateOnly.FromDateTime(clock.GetLocalNow().DateTime);
        PlanYear plan = options.Year is { } year ? PlanYear.For(year, asOf: null, today) : PlanYear.Next(population, rules, today, warn);

        ListSettings shape = store.ListSettings(plan.Year) with
        {
            Capacity = CapacityFile.Load(options.CapacityFile),
            HerdTest = model.Freedom.HerdTest,
        };
        var list = TestList.Make(population, rules, plan, shape, warn, cancellation);
        var outbox = new Outbox(options.Outbox, policy, plan.Year);
        var settings = new ComparisonSettings { Model = model, Iterations = options.Iterations, Seed = options.Seed };
        try
        {
            var forecast = new Forecast(list, baseline, settings, warn, cancellation);
            outbox.Write(list, forecast);
            Array.ForEach([.. ForecastReport.Warnings(forecast)], warn);
            return forecast;
        }
        catch (BadInputException error)
        {
            // Records too thin for the model are no reason to leave vets without a list.
            outbox.Write(list, evaluation: null);
            throw new BadInputException($"the list was written, but cannot be evaluated: {error.Message}", error);
        }
    }

    /// <summary>Logs each warning once, and keeps them for the run's record.</summary>
    private sealed class Warnings(ILogger logger)
    {
        private readonly List<string> seen = [];

        public void Add(string warning)
        {
            if (!seen.Contains(warning))
            {
                seen.Add(warning);
                logger.Warned(warning);
            }
        }

        public override string ToString() => string.Join(' ', seen);
    }
}
