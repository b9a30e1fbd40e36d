using BtbScheduler.Records.Storage;
using BtbScheduler.Worker.Web.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Prometheus;
using Quartz;

namespace BtbScheduler.Worker.Web;

/// <summary>The routes for machines that watch the worker: health, readiness and Prometheus metrics.</summary>
internal static class Probes
{
    private const string Health = "/healthz";
    private const string Readiness = "/readyz";

    private static readonly (string Name, string Help, Func<PlanState, double?> Value)[] OfPlans =
    [
        ("last_run_failed", "1 if the plan's latest run failed.", plan =>
            plan.Last is null ? null : OneIf(plan.Last.Status == Run.Failed)
        ),
        ("run_in_progress", "1 while a run is under way.", plan => OneIf(plan.Last?.Status == Run.Running)),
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

    private static double OneIf(bool holds) => holds ? 1 : 0;

    private static double? Seconds(string? time) => time is null ? null : Timestamp.Read(time).ToUnixTimeSeconds();

    private static async Task<IResult> ReadyAsync(
        PlanReadModel plans,
        ISchedulerFactory schedulers,
        CancellationToken cancellation
    )
    {
        // This fails, and the middleware answers 503, if the store cannot be read.
        plans.Read(store => store.Runs.Latest(1));
        return (await schedulers.GetScheduler(cancellation)).Status == SchedulerStatus.Running
            ? Results.Text("ready\n")
            : Results.Text("The schedule is not running.\n", statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    private static async Task MetricsAsync(PlanReadModel plans, HttpContext context)
    {
        CollectorRegistry registry = Metrics.NewCustomRegistry();
        MetricFactory metrics = Metrics.WithCustomRegistry(registry);
        (IReadOnlyList<PlanState> states, PastImport? import, int unsent) = plans.Read(store =>
            (
                plans.States(store),
                store.Imports.All().LastOrDefault(each => each.UndoneAt is null),
                store.Alerts.Waiting().Count
            )
        );
        foreach ((string name, string help, Func<PlanState, double?> value) in OfPlans)
        {
            Gauge gauge = metrics.CreateGauge($"btb_{name}", help, "plan");
            foreach (PlanState plan in states)
            {
                if (value(plan) is { } figure)
                {
                    gauge.WithLabels(plan.Name).Set(figure);
                }
            }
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
