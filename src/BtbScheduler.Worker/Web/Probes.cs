using BtbScheduler.Records.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Prometheus;
using Quartz;

namespace BtbScheduler.Worker.Web;

/// <summary>The routes for machines that watch the worker: health, readiness and Prometheus metrics.</summary>
internal static class Probes
{
    private const string Health = "/healthz",
        Readiness = "/readyz";

    private static readonly (string Name, string Help, Func<PlanState, double?> Value)[] OfPlans =
    [
        ("last_run_failed", "1 if the plan's latest run failed.", plan => plan.Last is null ? null
            : plan.Last.Status == Run.Failed ? 1
            : 0),
        ("run_in_progress", "1 while a run is under way.", plan => plan.Last?.Status == Run.Running ? 1 : 0),
        ("last_success_timestamp_seconds", "When the last good run ended.", plan => Seconds(plan.LastGood?.FinishedAt)),
        ("last_success_duration_seconds", "How long it took.", plan =>
            Seconds(plan.LastGood?.FinishedAt) - Seconds(plan.LastGood?.StartedAt)
        ),
        ("tests_listed", "Herd tests on its list.", plan => plan.LastGood?.TestsListed),
        ("herds_exempt", "Herds that it exempts.", plan => plan.LastGood?.HerdsExempt),
        ("herds_newly_overdue", "Herds that became overdue in it.", plan => plan.LastGood?.NewlyOverdue),
        ("latent_herds", "Its mean of herds with undetected infection.", plan => plan.LastGood?.LatentMean),
        ("targets_missed", "Targets that it misses.", plan => plan.List?.MissedTargets.Count),
    ];

    /// <summary>These tell nothing of any herd, and need no token.</summary>
    public static bool IsPublic(PathString path) => path == Health || path == Readiness;

    public static void AddTo(WebApplication site)
    {
        site.MapGet(Health, () => "ok\n").ExcludeFromDescription();
        site.MapGet(Readiness, ReadyAsync).ExcludeFromDescription();
        site.MapGet("/metrics", MetricsAsync).ExcludeFromDescription();
    }

    private static double? Seconds(string? time) => time is null ? null : Timestamp.Read(time).ToUnixTimeSeconds();

    private static async Task<IResult> ReadyAsync(
        Shelf shelf,
        ISchedulerFactory schedulers,
        CancellationToken cancellation
    )
    {
        shelf.Read(store => store.Runs.Latest(1));
        return (await schedulers.GetScheduler(cancellation)).Status == SchedulerStatus.Running
            ? Results.Text("ready\n")
            : Results.Text("The schedule is not running.\n", statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    private static async Task MetricsAsync(Shelf shelf, HttpContext context)
    {
        CollectorRegistry registry = Metrics.NewCustomRegistry();
        MetricFactory metrics = Metrics.WithCustomRegistry(registry);
        (IReadOnlyList<PlanState> plans, PastImport? import, int unsent) = shelf.Read(store =>
            (
                shelf.States(store),
                store.Imports.All().LastOrDefault(each => each.UndoneAt is null),
                store.Alerts.Waiting().Count
            )
        );
        foreach ((string name, string help, Func<PlanState, double?> value) in OfPlans)
        {
            Gauge gauge = metrics.CreateGauge($"btb_{name}", help, "plan");
            Array.ForEach([.. plans.Where(plan => value(plan) is not null)], plan =>
                gauge.WithLabels(plan.Name).Set(value(plan)!.Value)
            );
        }

        metrics
            .CreateGauge("btb_last_import_timestamp_seconds", "When records last came; 0 if none has.")
            .Set(Seconds(import?.ImportedAt) ?? 0);
        metrics.CreateGauge("btb_alerts_unsent", "Alerts that wait for the webhook.").Set(unsent);
        DotNetStats.Register(registry);
        context.Response.ContentType = PrometheusConstants.TextContentTypeWithVersionAndEncoding;
        await registry.CollectAndExportAsTextAsync(context.Response.Body, context.RequestAborted);
    }
}
